package io.heopack.engine.oldlp;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What remains to be packed at a node, and under which decisions. Tallies and demands count only the bins that are not fixed yet. */
final class Restrictions {
    /** How many pieces of a class the one bin of a type has. */
    record Range(int least, int most) {
        static final Range ANY = new Range(0, Integer.MAX_VALUE);
    }

    final long[] demand;
    final long[] least;
    final long[] most;
    /** The LP's cost of the fixed columns. */
    long spent;

    private final Instance instance;
    private final Tallies tallies;
    /** The pieces of each class that the ranges have promised to some type. */
    private final long[] promised;

    private final Map<Integer, Map<Integer, Range>> rangesOfType = new HashMap<>();
    private final Map<Integer, Set<Pattern>> forbiddenOfType = new HashMap<>();
    private final List<SideMaster.Share> fixed = new ArrayList<>();

    /** The root, where only the pins and the fewest bins of each family are known. */
    Restrictions(Instance instance, Tallies tallies, long[] binsOfFamily) {
        this.instance = instance;
        this.tallies = tallies;
        demand = instance.copyOfDemands();
        promised = new long[demand.length];
        least = new long[tallies.count];
        most = tallies.mostAtTheRoot();
        for (int family = 0; family < binsOfFamily.length && tallies.ofFamily(family) != Tallies.NONE; family++) {
            least[tallies.ofFamily(family)] = binsOfFamily[family];
        }
        Holdings holdings = instance.holdings();
        for (int type = 0; type < instance.typeCount(); type++) {
            for (int entry = holdings.start(type); entry < holdings.end(type); entry++) {
                if (holdings.pinned(entry) > 0) {
                    narrow(type, holdings.item(entry), holdings.pinned(entry), Integer.MAX_VALUE);
                }
            }
        }
    }

    void narrow(int tally, long atLeast, long atMost) {
        least[tally] = Math.max(least[tally], atLeast);
        most[tally] = Math.min(most[tally], atMost);
    }

    /** The type must have a stock of 1. */
    void narrow(int type, int item, int atLeast, int atMost) {
        Range old = rangeOf(type, item);
        Range range = new Range(Math.max(old.least(), atLeast), Math.min(old.most(), atMost));
        rangesOfType.computeIfAbsent(type, unused -> new TreeMap<>()).put(item, range);
        promised[item] += range.least() - old.least();
        narrow(type, Math.min(1, atLeast), 1);
    }

    void forbid(Pattern pattern) {
        forbiddenOfType
                .computeIfAbsent(pattern.type(), unused -> new HashSet<>())
                .add(pattern);
    }

    /** The column must be admitted that many times. */
    void fix(Column column, long bins) {
        Pattern pattern = column.pattern();
        for (int entry = 0; entry < pattern.entries(); entry++) {
            demand[pattern.item(entry)] -= bins * pattern.quantity(entry);
        }
        for (int at = 0; at < column.tallies().length; at++) {
            least[column.tallies()[at]] = Math.max(0, least[column.tallies()[at]] - bins * column.amounts()[at]);
            most[column.tallies()[at]] -= bins * column.amounts()[at];
        }
        rangesOf(pattern.type()).forEach((item, range) -> promised[item] -= range.least());
        rangesOfType.remove(pattern.type());
        spent = Saturating.add(spent, Saturating.multiply(bins, column.cost()));
        fixed.add(new SideMaster.Share(column, (double) bins));
    }

    /** How many bins of the column a plan below the node can have. It leaves the limit on moves to the LP, as pricing does. */
    long timesAdmitted(Column column) {
        Pattern pattern = column.pattern();
        long times = Long.MAX_VALUE;
        for (int at = 0; at < column.tallies().length; at++) {
            times = column.tallies()[at] == tallies.arrivals
                    ? times
                    : Math.min(times, most[column.tallies()[at]] / column.amounts()[at]);
        }
        Map<Integer, Range> ranges = rangesOf(pattern.type());
        for (int entry = 0; entry < pattern.entries() && times > 0; entry++) {
            int item = pattern.item(entry);
            times = Math.min(
                    times,
                    (unpromised(item)
                                    + (ranges.isEmpty()
                                            ? 0
                                            : rangeOf(pattern.type(), item).least()))
                            / pattern.quantity(entry));
        }
        return times > 0 && keepsTo(pattern, ranges) && !isForbidden(pattern) ? times : 0;
    }

    /** Whether the tallies leave room for a further bin of the type. */
    boolean mayUse(int type) {
        return IntStream.of(type, tallies.allBins, tallies.ofLevel(type))
                .allMatch(tally -> tally == Tallies.NONE || most[tally] > 0);
    }

    long unpromised(int item) {
        return demand[item] - promised[item];
    }

    Map<Integer, Range> rangesOf(int type) {
        return rangesOfType.isEmpty() ? Map.of() : rangesOfType.getOrDefault(type, Map.of());
    }

    Range rangeOf(int type, int item) {
        return rangesOf(type).getOrDefault(item, Range.ANY);
    }

    boolean isForbidden(Pattern pattern) {
        return forbidsSome(pattern.type())
                && forbiddenOfType.getOrDefault(pattern.type(), Set.of()).contains(pattern);
    }

    boolean forbidsSome(int type) {
        return !forbiddenOfType.isEmpty() && forbiddenOfType.containsKey(type);
    }

    /** Whether counting alone shows that no plan keeps to it. */
    boolean isContradictory() {
        return IntStream.range(0, most.length).anyMatch(tally -> least[tally] > most[tally])
                || IntStream.range(0, demand.length).anyMatch(item -> unpromised(item) < 0);
    }

    long piecesLeft() {
        return Arrays.stream(demand).sum();
    }

    /** The fixed bins, and then the whole bins of these shares. They may hold more pieces than there are. */
    Plan binsWith(List<SideMaster.Share> shares) {
        PlanBuilder plan = new PlanBuilder(instance, fixed.size() + shares.size());
        Stream.concat(fixed.stream(), shares.stream())
                .filter(share -> !share.column().pattern().isOmission())
                .forEach(share -> {
                    share.column().pattern().copyTo(plan);
                    plan.close(share.column().pattern().type(), (long) share.bins());
                });
        return plan.build();
    }

    private static boolean keepsTo(Pattern pattern, Map<Integer, Range> ranges) {
        for (Map.Entry<Integer, Range> range : ranges.entrySet()) {
            int quantity = pattern.quantityOf(range.getKey());
            if (quantity < range.getValue().least()
                    || quantity > range.getValue().most()) {
                return false;
            }
        }
        return true;
    }
}

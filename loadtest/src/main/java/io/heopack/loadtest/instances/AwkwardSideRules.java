package io.heopack.loadtest.instances;

import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.Held;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds bins that exist, zones, families, a trim and unequal workers to an awkward job. Each is drawn independently. */
public final class AwkwardSideRules {
    private static final int MOST_EXISTING_BINS = 20_000;

    /** With side rules every piece may need a bin, and the total must still fit 64 bits. */
    private static final long DEAREST_BIN = 1_000_000_000;

    private final SplittableRandom random;
    private final Problem base;
    private final Problem.Builder builder = Problem.builder().leaveOutOversize(true);
    private final StringJoiner description = new StringJoiner(", ");
    private final boolean balanced;
    private final long capacity;
    private final int zones;
    private final int families;
    private final long trim;
    private final long costUnit;

    private AwkwardSideRules(AwkwardJobs.Job job, long seed) {
        random = new SplittableRandom(~seed);
        base = job.problem();
        balanced = base.objective() == Objective.BALANCE;
        capacity = base.largestCapacity();
        zones = random.nextInt(3) == 0 ? random.nextInt(2, 6) : 1;
        families = random.nextBoolean() ? 1 + (int) StrictMath.pow(base.rowCount(), random.nextDouble()) : 0;
        trim = random.nextInt(4) == 0 ? capacity / 200 : 0;
        costUnit = balanced
                ? 1
                : 1
                        + base.binTypes().stream()
                                        .mapToLong(type -> Objects.requireNonNullElse(type.cost(), type.capacity()))
                                        .max()
                                        .orElseThrow()
                                / DEAREST_BIN;
        description.add(job.description()).add(zones + " zones").add(families + " families");
    }

    public static AwkwardJobs.Job addTo(AwkwardJobs.Job job, long seed) {
        AwkwardSideRules rules = new AwkwardSideRules(job, seed);
        rules.copyOptions();
        rules.addRows();
        rules.addTypes();
        return new AwkwardJobs.Job(rules.builder.build(), rules.description.toString());
    }

    private void copyOptions() {
        builder.objective(base.objective())
                .prefer(base.preference())
                .kerf(base.kerf())
                .maxItemsPerBin(base.maxItemsPerBin())
                .minOffcut(capacity / 10);
        IntStream.range(0, base.conflictCount()).forEach(list -> builder.addConflict(base.conflict(list)));
        if (families > 0 && !balanced && random.nextInt(3) == 0) {
            builder.maxFamiliesPerBin(random.nextInt(1, 6));
        }
    }

    private void addRows() {
        long dearestMove = balanced ? 0 : (base.cost(0) / costUnit) >> random.nextInt(12);
        Set<String> used = new TreeSet<>();
        for (int each = 0; each < base.rowCount(); each++) {
            int row = each;
            String family = families == 0 ? "" : "f" + random.nextInt(families);
            used.add(family);
            ItemRow item =
                    base.row(row).withMoveCost(random.nextLong(dearestMove + 1)).inFamily(family);
            builder.addItem(
                    zones > 1 && random.nextInt(3) == 0
                            ? item.withMaxPerZone((int) (1 + base.quantity(row) / 2))
                            : item);
        }
        long largestSetup = random.nextBoolean() ? base.size(0) / 4 : 0;
        long dearestSetup = !balanced && random.nextBoolean() ? base.cost(0) / costUnit / 4 : 0;
        int togetherOneIn = random.nextInt(8) == 0 ? 10 : Integer.MAX_VALUE;
        used.stream()
                .filter(name -> !name.isEmpty())
                .forEach(name -> builder.addFamily(new Family(
                        name,
                        random.nextLong(largestSetup + 1),
                        random.nextLong(dearestSetup + 1),
                        random.nextInt(togetherOneIn) == 0)));
    }

    /** Each zone has the first type, which takes everything. The workers of a balance differ by zone. */
    private void addTypes() {
        BinType first = base.binTypes().get(0);
        for (int zone = 0; zone < zones; zone++) {
            Long stock = balanced ? (Long) (1 + base.stock(0) / zones) : first.stock();
            long size = balanced ? capacity - capacity / 8 * zone : capacity;
            builder.addBinType(new BinType(
                    size, costOf(first), stock, first.limits(), "", first.tags(), "z" + zone, trim, List.of()));
        }
        base.binTypes().stream()
                .skip(1)
                .forEach(type -> builder.addBinType(new BinType(
                        type.capacity(),
                        costOf(type),
                        type.stock(),
                        type.limits(),
                        type.group(),
                        type.tags(),
                        anyZone(),
                        Math.min(trim, type.capacity()),
                        List.of())));
        if (random.nextInt(3) > 0) {
            addExistingBins(first);
        }
    }

    /** They hold the first rows by size alone, so that some break other rules. One in fifty is drained. */
    private void addExistingBins(BinType like) {
        List<Held> holds = new ArrayList<>();
        double fill = random.nextDouble(0.3, 1);
        long room = (long) (fill * capacity);
        int bins = 0;
        for (int row = 0; row < base.rowCount() * 9 / 10 && bins < MOST_EXISTING_BINS; row++) {
            long pieces = Math.min(base.quantity(row), Math.min(3, base.maxPerBin(row)));
            holds.add(new Held(row, pieces, false));
            room -= pieces * base.size(row);
            if (room < base.size(row + 1) || holds.size() == Math.min(300, base.maxItemsPerBin())) {
                builder.addBinType(new BinType(
                        capacity,
                        costOf(like),
                        random.nextInt(50) == 0 ? 0L : 1L,
                        like.limits(),
                        "",
                        like.tags(),
                        anyZone(),
                        trim,
                        holds));
                holds.clear();
                room = (long) (fill * capacity);
                bins++;
            }
        }
        description.add(bins + " existing bins");
    }

    /** Without a cost of its own, one of several types costs its capacity. */
    private @Nullable Long costOf(BinType type) {
        return costUnit == 1
                ? type.cost()
                : (Long) (Objects.requireNonNullElse(type.cost(), type.capacity()) / costUnit);
    }

    private String anyZone() {
        return "z" + random.nextInt(zones);
    }
}

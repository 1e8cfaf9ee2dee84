package io.heopack.engine.bound;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Lower bounds on what must leave an existing bin in every plan, because the bin is drained or overloaded, or holds pieces against a rule. */
public final class ForcedMoves {
    private final Instance instance;
    private final ItemClasses itemClasses;
    private final Families families;
    private final Holdings holdings;
    /** What is lost with one piece of an entry. */
    private final IntToLongFunction ofEntry;

    private ForcedMoves(Instance instance, IntToLongFunction ofEntry) {
        this.instance = instance;
        this.ofEntry = ofEntry;
        itemClasses = instance.classes();
        families = instance.families();
        holdings = instance.holdings();
    }

    /** The fewest moves of any plan. */
    public static long count(Instance instance) {
        return Arrays.stream(new ForcedMoves(instance, instance.holdings()::savedMoves).byType())
                .sum();
    }

    /** For each type, the least that the moves out of it cost. */
    static long[] costs(Instance instance) {
        return new ForcedMoves(instance, instance.holdings()::savedCost).byType();
    }

    private long[] byType() {
        return IntStream.range(0, instance.typeCount()).mapToLong(this::lossOf).toArray();
    }

    /** What could not stay even alone must go. Among the other pieces, the rule that costs most decides. */
    private long lossOf(int type) {
        int first = holdings.start(type);
        long[] keepable = new long[holdings.end(type) - first];
        long barred = 0;
        for (int at = 0; at < keepable.length; at++) {
            int held = holdings.quantity(first + at);
            keepable[at] = instance.stock(type) == 0
                    ? 0
                    : instance.rules().mostInEmptyBin(type, holdings.item(first + at), held);
            barred += (held - keepable[at]) * ofEntry.applyAsLong(first + at);
        }
        long loss = itemClasses.hasGroups() ? ofAllKindsBut(1, itemClasses::group, first, keepable) : 0;
        if (families.areLimited()) {
            loss = Math.max(loss, ofAllKindsBut(families.mostPerBin(), families::of, first, keepable));
        }
        loss = Math.max(loss, ofExcess(first, keepable, item -> 1, instance.maxItems()));
        for (int each = 0; each < itemClasses.resources(); each++) {
            int resource = each;
            long limit = instance.types().limit(resource, type);
            loss = Math.max(loss, ofExcess(first, keepable, item -> itemClasses.use(resource, item), limit));
        }
        return barred + loss;
    }

    /** At best the most valuable groups or families stay. Pieces without a family count towards no limit. */
    private long ofAllKindsBut(int kept, IntUnaryOperator kindOf, int first, long[] keepable) {
        Map<Integer, Long> ofKind = new HashMap<>();
        for (int at = 0; at < keepable.length; at++) {
            ofKind.merge(
                    kindOf.applyAsInt(holdings.item(first + at)),
                    keepable[at] * ofEntry.applyAsLong(first + at),
                    Long::sum);
        }
        ofKind.remove(Families.NONE);
        return ofKind.size() <= kept
                ? 0
                : ofKind.values().stream()
                        .mapToLong(Long::longValue)
                        .sorted()
                        .limit(ofKind.size() - kept)
                        .sum();
    }

    /** The pieces that leave must take with them all use beyond the limit. */
    private long ofExcess(int first, long[] keepable, IntToLongFunction useOf, long limit) {
        long excess = -limit;
        for (int at = 0; at < keepable.length; at++) {
            excess += keepable[at] * useOf.applyAsLong(holdings.item(first + at));
        }
        if (excess <= 0) {
            return 0;
        }
        List<CoverOption> leaving = new ArrayList<>();
        for (int at = 0; at < keepable.length; at++) {
            long use = useOf.applyAsLong(holdings.item(first + at));
            if (use > 0) {
                leaving.add(new CoverOption(ofEntry.applyAsLong(first + at), use, keepable[at]));
            }
        }
        leaving.sort(CoverOption.BY_COST_PER_VALUE);
        return CoverOption.cover(leaving, excess, 0).cost();
    }
}

package io.heopack.engine.pricing.bytype;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import io.heopack.engine.rule.Families;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Depth-first search for the most valuable pattern, under all rules of a bin. It tries first the item that the tables rate highest. */
final class PatternSearch {
    private final Instance instance;
    private final PricingItems items;
    private final WorkBudget budget;
    private final int mostFamilies;
    /** Each bounds the value on its own. The first has the weight of all resources. */
    private SetupTable[] tables = new SetupTable[0];
    /** A stack of the choices that are still open at each depth: the position of an item, how many pieces, and the most that it can lead to. */
    private int[] positions = new int[256];

    private int[] pieces = new int[256];
    private long[] promises = new long[256];
    private int choices;
    private Predicate<Pattern> isTheBestSoFar = pattern -> true;
    private long threshold;
    private long tolerance;
    private long stepsLeft;
    private @Nullable Pattern best;

    PatternSearch(Instance instance, PricingItems items, WorkBudget budget) {
        this.instance = instance;
        this.items = items;
        this.budget = budget;
        mostFamilies = instance.families().mostPerBin();
    }

    /** The test hears of each pattern above the threshold, and one that passes it raises the threshold. Values closer than the tolerance count as equal. */
    void prepare(Predicate<Pattern> test, long itsTolerance) {
        isTheBestSoFar = test;
        tolerance = itsTolerance;
    }

    void use(SetupTable[] built) {
        tables = built;
    }

    /** The best pattern found that extends the bin by items from that position on, and is worth more than {@code above}. */
    @Nullable
    Pattern run(Bin bin, long value, int from, long above, long steps) {
        threshold = above;
        stepsLeft = steps;
        best = null;
        extend(bin, value, from);
        return best;
    }

    /** No pattern of the last search is worth more, unless it was cut short. */
    long bound() {
        return threshold;
    }

    /** It is 0 or less if the last search was cut short. */
    long stepsLeft() {
        return stepsLeft;
    }

    void giveUp() {
        stepsLeft = 0;
    }

    /** The tables' bound for a bin that goes on from that position. */
    long mostValue(Bin bin, int from) {
        long most = Long.MAX_VALUE;
        for (SetupTable table : tables) {
            most = Math.min(most, table.from(from, isSetUp(bin, from), layerOf(bin)));
        }
        return most;
    }

    /** Fills the bin as the first table would, whatever the other rules say. The tables must be built anew afterwards. */
    void fillByWeight(Bin bin) {
        tables = Arrays.copyOf(tables, 1);
        threshold = 0;
        for (int from = 0; ; ) {
            stepsLeft = Integer.MAX_VALUE;
            listChoices(bin, 0, from);
            int choice = mostPromising(0);
            choices = 0;
            if (choice < 0) {
                return;
            }
            tables[0].room -= tables[0].weightOf(positions[choice], pieces[choice], paysSetup(bin, positions[choice]));
            bin.change(items.item[positions[choice]], pieces[choice]);
            from = positions[choice] + 1;
        }
    }

    private void extend(Bin bin, long value, int from) {
        int first = choices;
        listChoices(bin, value, from);
        for (int choice = mostPromising(first); choice >= 0 && stepsLeft > 0; choice = mostPromising(first)) {
            promises[choice] = Long.MIN_VALUE;
            take(bin, value, positions[choice], pieces[choice]);
        }
        choices = first;
        if (value > threshold && !bin.isEmpty()) {
            record(bin, value);
        }
    }

    private void take(Bin bin, long value, int at, int count) {
        stepsLeft -= 10;
        budget.spend(90);
        int item = items.item[at];
        if (bin.fitting(item, count) == count) {
            boolean pays = paysSetup(bin, at);
            changeRooms(at, count, pays, -1);
            bin.change(item, count);
            extend(bin, value + count * items.value[at] - (pays ? items.charge[at] : 0), at + 1);
            bin.change(item, -count);
            changeRooms(at, count, pays, 1);
        }
    }

    private void changeRooms(int at, int count, boolean paysSetup, int sign) {
        for (SetupTable table : tables) {
            table.room += sign * table.weightOf(at, count, paysSetup);
        }
    }

    /** Only the family of the last item taken can be set up already, and its items come first. */
    private void listChoices(Bin bin, long value, int from) {
        long stepsBefore = stepsLeft;
        boolean isSetUp = isSetUp(bin, from);
        int layer = layerOf(bin);
        for (int at = from;
                at < items.size && stepsLeft-- > 0 && value + tables[0].from(at, isSetUp, layer) > threshold;
                at++) {
            boolean pays = items.family[at] != Families.NONE && !isSetUp;
            if (!pays || bin.familyCount() < mostFamilies) {
                listCounts(at, pays ? value - items.charge[at] : value, pays, pays ? Math.max(0, layer - 1) : layer);
            }
            isSetUp &= items.sharesSetupWithNext(at);
        }
        budget.spend(20 + 6 * (stepsBefore - stepsLeft));
    }

    private void listCounts(int at, long value, boolean paysSetup, int layer) {
        for (int count = tables[0].fitting(at); count > 0 && stepsLeft-- > 0; count--) {
            long taken = value + count * items.value[at];
            long promise = Long.MAX_VALUE;
            for (int table = 0; table < tables.length && promise > threshold; table++) {
                promise = Math.min(promise, taken + tables[table].after(at, count, paysSetup, layer));
            }
            if (promise > threshold) {
                push(at, count, promise);
            }
        }
    }

    private void push(int at, int count, long promise) {
        if (choices == positions.length) {
            positions = Arrays.copyOf(positions, 2 * choices);
            pieces = Arrays.copyOf(pieces, 2 * choices);
            promises = Arrays.copyOf(promises, 2 * choices);
        }
        positions[choices] = at;
        pieces[choices] = count;
        promises[choices++] = promise;
    }

    /** The open choice from that one on that promises most, if that is above the threshold; else -1. */
    private int mostPromising(int first) {
        int found = -1;
        long most = threshold;
        for (int choice = first; choice < choices; choice++) {
            found = promises[choice] > most ? choice : found;
            most = Math.max(most, promises[choice]);
        }
        stepsLeft -= (choices - first) / 4;
        budget.spend(choices - first);
        return found;
    }

    private void record(Bin bin, long value) {
        Pattern pattern = Pattern.of(instance, bin);
        budget.spend(200);
        if (isTheBestSoFar.test(pattern)) {
            best = pattern;
            threshold = value + tolerance;
        }
    }

    private boolean paysSetup(Bin bin, int at) {
        return items.family[at] != Families.NONE && bin.needsSetup(items.item[at]);
    }

    private boolean isSetUp(Bin bin, int at) {
        return at < items.size && items.family[at] != Families.NONE && !bin.needsSetup(items.item[at]);
    }

    private int layerOf(Bin bin) {
        return tables[0].layerFor(mostFamilies - bin.familyCount());
    }
}

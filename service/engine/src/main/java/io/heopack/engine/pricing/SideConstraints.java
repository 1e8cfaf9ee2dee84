package io.heopack.engine.pricing;

import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.LinkingRule;
import io.heopack.engine.support.Divisors;
import io.heopack.engine.support.IndexSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongBiFunction;
import java.util.stream.IntStream;

/**
 * The sums over a plan's bins that have rows in the master LP, beside those of the classes. In the order of their numbers, they count
 * the bins of each type, all bins, those of each cost and those with each family. The rows of the linking rules follow.
 */
public final class SideConstraints {
    public static final int NONE = -1;

    /** Among more types than this, only the bins that exist are branched on. */
    private static final int MOST_TYPES_TO_BRANCH_ON = 64;

    private static final int MOST_COST_LEVELS = 12;
    private static final int MOST_FAMILIES = 120;

    public final Instance instance;
    public final int count;
    public final int allBins;

    /** What the columns of a plan cost more than the plan. */
    public final long constantCost;

    /** Any two plans with the same number of bins differ in cost by a multiple of this. */
    public final long costStep;

    /** No plan pays more for its set-ups and moves, as the LP counts them. */
    final long mostFurtherCost;

    /** No constraint's sum is higher in any plan. */
    final double largestSum;

    private final List<LinkingRule> rules;
    private final int[] firstOfRule;
    private final long[] costLevels;
    private final int firstLevel;
    private final int firstFamily;
    private final long[] leastSums;
    private final long[] sums;
    private final IndexSet touched;

    /** Hears what one bin of a pattern adds to a constraint. */
    public interface Terms {
        void add(int constraint, long amount);
    }

    /** The linking rules must have few enough rows for an LP. */
    public SideConstraints(Instance instance) {
        this.instance = instance;
        int types = instance.typeCount();
        long[] levels = IntStream.range(0, types)
                .mapToLong(instance::cost)
                .distinct()
                .sorted()
                .toArray();
        costLevels = levels.length > 1 && levels.length < Math.min(types, MOST_COST_LEVELS) ? levels : new long[0];
        allBins = types > 1 ? types : NONE;
        firstLevel = types > 1 ? types + 1 : types;
        firstFamily = firstLevel + costLevels.length;
        rules = instance.side().linking().stream()
                .filter(rule -> rule.rowCount() > 0)
                .toList();
        firstOfRule = new int[rules.size() + 1];
        firstOfRule[0] = firstFamily
                + (instance.families().count() <= MOST_FAMILIES
                        ? instance.families().count()
                        : 0);
        IntStream.range(0, rules.size())
                .forEach(at -> firstOfRule[at + 1] =
                        firstOfRule[at] + (int) rules.get(at).rowCount());
        count = firstOfRule[rules.size()];
        sums = new long[count];
        leastSums = ofEachRow(LinkingRule::least, each -> 0);
        constantCost = instance.side().moves().constantCost();
        costStep = instance.classes().hasOptional() || instance.hasSideRules()
                ? 1
                : Arrays.stream(levels).map(level -> level - levels[0]).reduce(0, Divisors::gcd);
        touched = new IndexSet(count);
        mostFurtherCost = instance.hasSideRules() ? overAllPieces(this::mostFurtherCostOf) : 0;
        largestSum = (double) instance.pieces()
                + rules.stream()
                        .mapToLong(rule -> overAllPieces(item -> rule.amountOf(item, Holdings.NONE)))
                        .sum();
    }

    /** The most rows that the counts of so many types take. */
    public static long mostRowsFor(int types) {
        return types == 1
                ? 0
                : (types > MOST_TYPES_TO_BRANCH_ON ? types : 2L * types) + 2L * Math.min(types, MOST_COST_LEVELS);
    }

    /** Whether it may be branched on. With one type and no other choice, the count decides nothing. */
    public boolean isBranchable(int constraint) {
        if (constraint >= instance.typeCount()) {
            return constraint < firstOfRule[0];
        }
        return instance.typeCount() > MOST_TYPES_TO_BRANCH_ON
                ? instance.holdings().holdsAny(constraint)
                : instance.typeCount() > 1 || instance.classes().hasOptional() || instance.hasSideRules();
    }

    /** Whether it has a row for a least sum. */
    public boolean hasLeast(int constraint) {
        return isBranchable(constraint) || leastSums[constraint] > 0;
    }

    /** Whether it has a row for a most sum. */
    public boolean isLimited(int constraint) {
        if (constraint >= instance.typeCount()) {
            return leastSums[constraint] == 0;
        }
        return isBranchable(constraint) || (instance.typeCount() > 1 && instance.stock(constraint) < instance.pieces());
    }

    public int rowCount() {
        return IntStream.range(0, count)
                .map(each -> (hasLeast(each) ? 1 : 0) + (isLimited(each) ? 1 : 0))
                .sum();
    }

    /** The constraint that counts the bins which cost as much as those of the type. */
    public int ofLevel(int type) {
        return costLevels.length == 0 ? NONE : firstLevel + Arrays.binarySearch(costLevels, instance.cost(type));
    }

    public int ofFamily(int family) {
        return family == Families.NONE || firstOfRule[0] == firstFamily ? NONE : firstFamily + family;
    }

    /** The family that a constraint counts, if any. */
    public int familyOf(int constraint) {
        return constraint >= firstFamily && constraint < firstOfRule[0] ? constraint - firstFamily : Families.NONE;
    }

    /** How many linking rules have rows. */
    int ruleCount() {
        return rules.size();
    }

    /** The constraint of that linking rule which a piece counts towards, in a bin of the type. */
    int ofPiece(int rule, int item, int type) {
        int row = rules.get(rule).rowOf(item, type);
        return row == LinkingRule.NO_ROW ? NONE : firstOfRule[rule] + row;
    }

    long amountOf(int rule, int item, int keptEntry) {
        return rules.get(rule).amountOf(item, keptEntry);
    }

    /** The least of each sum in any plan. */
    long[] leastSums() {
        return leastSums.clone();
    }

    /** The most of each sum in any plan. */
    long[] limits() {
        return ofEachRow(
                LinkingRule::most, each -> each < instance.typeCount() ? instance.stock(each) : instance.pieces());
    }

    private long[] ofEachRow(ToLongBiFunction<LinkingRule, Integer> ofARule, IntToLongFunction ofACount) {
        long[] values = IntStream.range(0, count).mapToLong(ofACount).toArray();
        for (int rule = 0; rule < rules.size(); rule++) {
            for (int each = firstOfRule[rule]; each < firstOfRule[rule + 1]; each++) {
                values[each] = ofARule.applyAsLong(rules.get(rule), each - firstOfRule[rule]);
            }
        }
        return values;
    }

    /** The most that a piece of the class adds to a column's cost. */
    public long mostFurtherCostOf(int item) {
        return instance.side().moves().costOf(item, Holdings.NONE)
                + instance.families().setupCost(instance.families().of(item));
    }

    /** The cost of the pattern's column, with its set-ups and its moves. */
    public long costOf(Pattern pattern) {
        long cost = pattern.cost(instance) + pattern.setupCost(instance);
        for (int entry = 0; instance.side().moves().binds() && entry < pattern.entries(); entry++) {
            int item = pattern.item(entry);
            cost += overPieces(pattern, entry, kept -> instance.side().moves().costOf(item, kept));
        }
        return cost;
    }

    public int mostTermsOf(Pattern pattern) {
        return 3 + (count > firstFamily ? pattern.entries() * (1 + rules.size()) : 0);
    }

    /** Tells of each constraint that the pattern counts towards, once. */
    public void forEachTerm(Pattern pattern, Terms terms) {
        if (!pattern.isOmission()) {
            note(pattern.type(), 1);
            note(allBins, 1);
            note(ofLevel(pattern.type()), 1);
        }
        for (int entry = 0; count > firstFamily && entry < pattern.entries(); entry++) {
            notePieces(pattern, entry);
        }
        for (int at = 0; at < touched.size(); at++) {
            terms.add(touched.get(at), sums[touched.get(at)]);
            sums[touched.get(at)] = 0;
        }
        touched.clear();
    }

    private void notePieces(Pattern pattern, int entry) {
        int item = pattern.item(entry);
        int ofFamily =
                pattern.isOmission() ? NONE : ofFamily(instance.families().of(item));
        note(ofFamily, ofFamily == NONE ? 0 : 1 - sums[ofFamily]);
        for (int rule = 0; rule < rules.size(); rule++) {
            LinkingRule each = rules.get(rule);
            note(ofPiece(rule, item, pattern.type()), overPieces(pattern, entry, kept -> each.amountOf(item, kept)));
        }
    }

    private void note(int constraint, long amount) {
        if (constraint != NONE && amount != 0) {
            sums[constraint] += amount;
            touched.set(constraint, true);
        }
    }

    /** Adds something up over the pieces of a pattern's entry. It is given their entry in the holdings if they are kept. */
    long overPieces(Pattern pattern, int entry, IntToLongFunction ofPiece) {
        int held = pattern.isOmission() ? Holdings.NONE : instance.holdings().find(pattern.type(), pattern.item(entry));
        long kept = Math.min(pattern.quantity(entry), instance.holdings().quantity(held));
        long arrived = pattern.quantity(entry) - kept;
        return (kept == 0 ? 0 : kept * ofPiece.applyAsLong(held))
                + (arrived == 0 ? 0 : arrived * ofPiece.applyAsLong(Holdings.NONE));
    }

    private long overAllPieces(IntToLongFunction ofPiece) {
        return IntStream.range(0, instance.classCount())
                .mapToLong(item -> ofPiece.applyAsLong(item) * instance.demand(item))
                .sum();
    }
}

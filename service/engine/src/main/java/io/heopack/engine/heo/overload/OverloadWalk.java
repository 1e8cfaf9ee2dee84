package io.heopack.engine.heo.overload;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.heo.core.Walk;
import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Extremal optimisation by overloads. An attempt replaces wasteful bins by cheaper ones or by none, lets their pieces overload the other
 * bins, and then repairs that. An attempt that fails is undone. Its work does not grow with the plan. Where pieces are missing or left out, an attempt may force one of those in.
 */
public final class OverloadWalk extends SearchComponent implements Walk {
    /** It moves one piece at a time, and holds an array for each class. */
    private static final int MOST_PIECES_IN_A_BIN = 5_000;

    private static final int MOST_USES = 1_000_000;
    private static final int LEAST_PATIENCE = 20;
    private static final int MOST_DOUBLINGS = 10;
    private static final int FAILURES_PER_STEP_OF_PATIENCE = 10;
    private static final int OPTIONAL_PIECES_DRAWN = 6;
    private static final int CHANGES_PER_TIE = 4;
    private static final int FAILURES_BEFORE_RISING = 50;
    private static final int FAILURES_BEFORE_MORE_TIES = 1_000;
    private static final double MOST_RISE = 0.1;

    /** Turning the bins into a plan takes about this much work for each entry. */
    private static final long PLAN_WORK = 100;

    private final Placement placement;
    private final Overloads overloads;
    private final TypeChanges changes;
    private final Repair repair;
    private long failures;
    private long record;

    /** Whether the placement is at a record that it has not offered yet. */
    private boolean holdsNewRecord;

    private long offeredAt;

    private OverloadWalk(SearchContext context, Placement placement, Dimensions dimensions) {
        super(context);
        this.placement = placement;
        overloads = new Overloads(placement, dimensions);
        changes = new TypeChanges(
                placement, overloads, new PowerLaw(context.options().tau(), random), budget, random);
        repair = new Repair(placement, overloads, budget, random);
        record = placement.isFeasible() ? placement.cost() : Incumbent.INFINITE;
        offeredAt = budget.work();
        placement.commit();
    }

    public static boolean appliesTo(Instance instance, Plan plan) {
        return instance.pieces() / MOST_PIECES_IN_A_BIN <= plan.binCount()
                && (long) instance.classCount() * instance.classes().resources() <= MOST_USES;
    }

    /** Makes walks on placements of the context's instance. */
    public static Function<Placement, Walk> maker(SearchContext context) {
        Dimensions dimensions = new Dimensions(context.incumbent().instance());
        context.budget().spend(20L * dimensions.uses.length * dimensions.count);
        return placement -> new OverloadWalk(context, placement, dimensions);
    }

    @Override
    public void advance(long work) {
        for (long until = Saturating.add(budget.work(), Math.max(0, work)); budget.work() < until; ) {
            budget.iterate();
            budget.spend(300);
            long lastWork = Saturating.add(until, Math.max(0, work));
            if (attempt(lastWork)) {
                placement.commit();
            } else {
                budget.spend(60L * placement.mark());
                placement.rollBack(0);
            }
            overloads.reset();
            noteOutcome();
        }
        offer();
    }

    @Override
    public long cost() {
        return record;
    }

    @Override
    public int missing() {
        return placement.missing().size();
    }

    private boolean attempt(long untilWork) {
        if (placement.missing().size() > 0) {
            return forceOneIn(untilWork);
        }
        if (placement.usedCount() == 0) {
            return false;
        }
        boolean adds = placement.leftOut().size() > 0 && random.nextInt(4) > 0;
        return adds ? addAnOptionalPiece(untilWork) : changeBins(untilWork);
    }

    /** Of a few pieces that are left out, it tries the one with the highest penalty for its volume that all room together can take. */
    private boolean addAnOptionalPiece(long untilWork) {
        int best = Bin.NO_ITEM;
        double highest = 0;
        for (int drawn = 0; drawn < OPTIONAL_PIECES_DRAWN; drawn++) {
            int item =
                    placement.leftOut().get(random.nextInt(placement.leftOut().size()));
            double worth = instance.classes().penalty(item) / (placement.volumes.ofPiece(item) + 1e-12);
            if (worth > highest && overloads.hasSlackFor(item)) {
                best = item;
                highest = worth;
            }
        }
        long cost = placement.cost();
        long breach = placement.breach();
        repair.begin(List.of());
        return best != Bin.NO_ITEM
                && repair.insert(best)
                && repair.run(patience(), untilWork)
                && placement.cost() <= cost
                && placement.breach() <= breach;
    }

    private void noteOutcome() {
        boolean isRecord = placement.isFeasible() && placement.cost() < record;
        failures = isRecord ? failures / 2 : failures + 1;
        record = isRecord ? placement.cost() : record;
        holdsNewRecord |= isRecord;
        if (record <= incumbent.bound() || budget.work() - offeredAt > 4 * PLAN_WORK * placement.entries()) {
            offer();
        }
    }

    private void offer() {
        if (holdsNewRecord) {
            holdsNewRecord = false;
            incumbent.offer(placement.toPlan(), Method.HEO);
            budget.spend(PLAN_WORK * placement.entries());
            offeredAt = budget.work();
        }
    }

    /** The piece goes into a new bin if one in stock takes it. */
    private boolean forceOneIn(long untilWork) {
        int item = placement.missing().get(random.nextInt(placement.missing().size()));
        int type = instance.rules()
                .anyTypeFor(item, each -> placement.stockLeft(each) > 0 && placement.roomFor(each, item) > 0, budget);
        repair.begin(type < 0 ? List.of() : List.of(placement.newBin(type)));
        long breach = placement.breach();
        return repair.insert(item) && repair.run(patience(), untilWork) && placement.breach() <= breach;
    }

    private boolean changeBins(long untilWork) {
        double gap = Math.max(1, placement.cost() - incumbent.bound());
        long mostExtra = mostExtraCost(gap);
        long ceiling = Saturating.add(Math.max(0, placement.cost() + Math.min(0, mostExtra)), Math.max(0, mostExtra));
        long breach = placement.breach();
        TypeChanges.Change change = changes.propose(mostExtra, gap / overloads.dimensions.count);
        int[] pieces = change == null ? null : empty(change.closing());
        if (change == null || pieces == null) {
            return false;
        }
        repair.begin(Arrays.stream(change.opening()).mapToObj(placement::newBin).toList());
        return Arrays.stream(pieces).allMatch(repair::insert)
                && repair.run(patience(), untilWork)
                && placement.cost() <= ceiling
                && placement.breach() <= breach;
    }

    /** Returns the class of each piece that it has taken out, the heaviest first; null if it cannot. */
    private int @Nullable [] empty(List<PlacedBin> closing) {
        IntStream.Builder pieces = IntStream.builder();
        for (PlacedBin equal : closing) {
            PlacedBin bin = instance.maxItems() - equal.slots() > MOST_PIECES_IN_A_BIN ? null : placement.single(equal);
            if (bin == null) {
                return null;
            }
            while (!bin.isEmpty()) {
                int item = bin.item(bin.entries() - 1);
                IntStream.range(0, bin.quantityOf(item)).forEach(copy -> pieces.add(item));
                placement.change(bin, item, -bin.quantityOf(item));
            }
        }
        budget.spend(100L * placement.mark());
        return pieces.build().sorted().toArray();
    }

    /**
     * Most changes must beat the record, and some may equal it. After many failures a few may exceed it by a part of a bin, which lets the
     * mix of types drift. That waits until the last record has been turned into a plan.
     */
    private long mostExtraCost(double gap) {
        if (record == Incumbent.INFINITE || (placement.cost() > record && random.nextBoolean())) {
            return -random.nextInt(2);
        }
        long toRecord = record - placement.cost();
        if (random.nextInt(CHANGES_PER_TIE) > (failures > FAILURES_BEFORE_MORE_TIES ? 1 : 0)) {
            return toRecord - 1;
        }
        boolean mayRise = !holdsNewRecord && failures > FAILURES_BEFORE_RISING;
        return toRecord
                + (mayRise
                        ? (long) (MOST_RISE
                                * random.nextDouble()
                                * Math.min(gap, (double) record / placement.usedCount()))
                        : 0);
    }

    /** It grows with the failures. Once in four to the power of n attempts, it is doubled n times. */
    private long patience() {
        int doublings = Integer.numberOfTrailingZeros(random.nextInt() | (1 << (2 * MOST_DOUBLINGS))) / 2;
        return (LEAST_PATIENCE + failures / FAILURES_PER_STEP_OF_PATIENCE) << doublings;
    }
}

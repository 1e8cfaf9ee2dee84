package io.heopack.engine.pooled;

import io.heopack.engine.construct.FurtherPlans;
import io.heopack.engine.construct.VectorFill;
import io.heopack.engine.construct.WorstFit;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.support.Saturating;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@link PooledLp} says which bins to open and what to put into each type, and gives a bound. It knows no side rule. */
public final class PooledSearch extends SearchComponent implements Subsolver {
    /** The LP has some coefficients for each pool in each type. */
    private static final int MOST_COEFFICIENTS = 200_000;

    private static final int STEPS_FOR_A_GUIDE = 400;
    private static final int STEPS_A_ROUND = 200;
    private static final int FIRST_ROUNDS = 2;
    private static final int LEAST_IDLE_ROUNDS = 10;
    private static final int MOST_ROUNDS = 100;
    private static final double SOLVED = 1e-7;

    /** The share by which the cost of a rough solution may fall short of the optimum. */
    private static final double INACCURACY = 0.004;

    private static final double LEAST_PROMISE = 0.5;
    private static final double PROMISE_FOR_THE_WHOLE_GAP = 8;

    private final PooledLp lp;
    private int rounds;
    private int lastGain;

    private PooledSearch(SearchContext context, ClassPools pools) {
        super(context);
        lp = new PooledLp(instance, pools, budget);
    }

    /** With one type and no choice of pieces, the totals give the same bound. */
    public static boolean appliesTo(Instance instance) {
        return FurtherPlans.applyTo(instance)
                && (instance.typeCount() > 1
                        || (instance.classes().hasOptional()
                                && instance.classes().resources() > 1));
    }

    /** Solves the LP roughly, and builds plans by that. Its turns then solve it for its bound. Null if the classes are too many even in pools. */
    public static @Nullable PooledSearch start(SearchContext context) {
        Instance instance = context.incumbent().instance();
        int most =
                MOST_COEFFICIENTS / instance.typeCount() / (instance.classes().resources() + 4);
        ClassPools pools = ClassPools.of(instance, instance.classCount() <= most ? most : most / 2, context.budget());
        PooledSearch search = pools == null ? null : new PooledSearch(context, pools);
        if (search != null) {
            search.buildPlans();
        }
        return search;
    }

    @Override
    public boolean advance(long work) {
        for (long until = Saturating.add(budget.work(), work); budget.work() < until; rounds++) {
            if (!mayGain()) {
                return false;
            }
            raiseBound(STEPS_A_ROUND);
        }
        return true;
    }

    /** After its first rounds, its solution shows how much of the gap its bound may still close. */
    @Override
    public double promise() {
        double share = (lp.objective() - incumbent.bound()) / Math.max(1, incumbent.cost() - incumbent.bound());
        return LEAST_PROMISE
                + PROMISE_FOR_THE_WHOLE_GAP * (rounds < FIRST_ROUNDS ? 1 : Math.max(0, Math.min(1, share)));
    }

    private boolean mayGain() {
        return rounds < 2 * lastGain + LEAST_IDLE_ROUNDS
                && rounds < MOST_ROUNDS
                && lp.residual() > SOLVED
                && lp.objective() * (1 + INACCURACY) > incumbent.bound();
    }

    private void buildPlans() {
        raiseBound(instance.classes().hasGroups() ? STEPS_A_ROUND : STEPS_FOR_A_GUIDE);
        phase(Method.WORST_FIT, !instance.classes().hasGroups(), () -> incumbent.suggest(fitWorst(), Method.WORST_FIT));
        phase(
                Method.TIGHT_FILL,
                VectorFill.appliesTo(instance),
                () -> new FurtherPlans(context).fillTightly(new TypeQuotas(instance, lp), 0));
    }

    private void raiseBound(int steps) {
        lp.iterate(steps);
        long bound = PooledBound.of(instance, lp, budget);
        lastGain = bound > incumbent.bound() ? rounds : lastGain;

        incumbent.raiseBound(bound, Method.POOLED_LP);
    }

    private Plan fitWorst() {
        long[] counts = IntStream.range(0, instance.typeCount())
                .mapToLong(type -> Math.min(instance.stock(type), Math.round(lp.bins(type))))
                .toArray();
        return WorstFit.pack(instance, counts, new TypeQuotas(instance, lp), budget);
    }

    /** What a piece of each class uses of all resources at the LP's prices, as a mean over the LP's bins. */
    public IntToDoubleFunction volumes() {
        double[] volumes = new double[instance.classCount()];
        for (int resource = 0; resource <= instance.classes().resources(); resource++) {
            double unitPrice = 0;
            for (int type = 0; type < instance.typeCount(); type++) {
                unitPrice += lp.bins(type)
                        * lp.price(resource, type)
                        / Math.max(1, ClassPools.limit(instance, resource, type));
            }
            for (int item = 0; item < volumes.length; item++) {
                volumes[item] += unitPrice * ClassPools.use(instance, resource, item);
            }
        }
        budget.spend(5L * volumes.length * (instance.classes().resources() + 1));
        return item -> volumes[item];
    }
}

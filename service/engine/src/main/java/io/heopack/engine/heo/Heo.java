package io.heopack.engine.heo;

import io.heopack.engine.context.Scheduler;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.onesize.OneSizeHeo;
import io.heopack.engine.heo.overload.OverloadWalk;
import io.heopack.engine.heo.recreate.BinExchange;
import io.heopack.engine.heo.recreate.RecreateWalk;
import io.heopack.engine.model.Instance;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** Chooses the walks of HEO that suit an instance. */
public final class Heo {
    /** HEO works alone for this long for each class before an LP starts. Most easy problems end within that. */
    private static final long PLAIN_HEAD_START = 4_000;

    private static final long HEAD_START_UNDER_RULES = 10_000;
    private static final long LONGEST_HEAD_START = 50_000_000;
    private static final int MANY_PIECES = 1_000;

    /** What is left of HEO's promise where a further core runs it. */
    private static final double PROMISE_WHEN_ASSISTED = 0.1;

    private Heo() {}

    /** Whether it is HEO, and seldom an LP, that finds the plans. */
    public static boolean findsThePlans(Instance instance, boolean fitsTheLp) {
        return !fitsTheLp || (!instance.isPlain() && (instance.pieces() > MANY_PIECES || instance.typeCount() > 8));
    }

    public static void addTo(
            Scheduler schedule, SearchContext context, boolean fitsTheLp, Supplier<IntToDoubleFunction> volumes) {
        Instance instance = context.incumbent().instance();
        boolean sharesCores = findsThePlans(instance, fitsTheLp);
        DoubleSupplier promise = () -> sharesCores && context.budget().isAssisted() ? PROMISE_WHEN_ASSISTED : 1;
        if (instance.isPlain()) {
            schedule.inTurns(
                    Method.HEO,
                    () -> true,
                    () -> new Turns(
                            new OneSizeHeo(context),
                            promise,
                            fitsTheLp ? PLAIN_HEAD_START * instance.classCount() : 0,
                            context));
            return;
        }

        long headStart = Math.min(LONGEST_HEAD_START, HEAD_START_UNDER_RULES * (instance.classCount() + 10));

        schedule.inTurns(
                Method.HEO,
                () -> OverloadWalk.appliesTo(instance, context.incumbent().start()),
                () -> new Turns(
                        new PlacementWalk(context, OverloadWalk.maker(context)),
                        () -> promise.getAsDouble() / 2,
                        0,
                        context));
        schedule.inTurns(
                Method.HEO,
                () -> (!instance.classes().conflicts().isEmpty()
                        || !context.incumbent().start().isFeasible()),
                () -> new Turns(
                        new PlacementWalk(context, placement -> new EjectionWalk(context, placement)),
                        () -> promise.getAsDouble(),
                        0,
                        context));
        schedule.inTurns(
                Method.HEO,
                () -> instance.classes().hasOptional(),
                () -> new Turns(
                        new PlacementWalk(context, placement -> new KnapsackWalk(context, placement, volumes.get())),
                        () -> promise.getAsDouble(),
                        0,
                        context));
        schedule.inTurns(
                Method.BIN_EXCHANGE,
                () -> instance.holdings().totalCost() > 0 && context.budget().isOn(Method.HEO),
                () -> new BinExchange(context));
        schedule.inTurns(
                Method.HEO,
                () -> true,
                () -> new Turns(
                        new PlacementWalk(context, placement -> new RecreateWalk(context, placement)),
                        () -> promise.getAsDouble() / 2,
                        headStart,
                        context));
    }

    /** A walk with its promise and its head start. */
    private static final class Turns extends SearchComponent implements Subsolver {
        private final Subsolver walk;
        private final DoubleSupplier promise;
        private long headStartLeft;

        Turns(Subsolver walk, DoubleSupplier promise, long headStart, SearchContext context) {
            super(context);
            this.walk = walk;
            this.promise = promise;
            headStartLeft = headStart;
        }

        @Override
        public boolean advance(long work) {
            long before = budget.work();
            boolean goesOn = walk.advance(headStartLeft > 0 ? Math.min(work, headStartLeft) : work);
            headStartLeft -= budget.work() - before;
            return goesOn;
        }

        @Override
        public double promise() {
            return promise.getAsDouble();
        }

        @Override
        public long leastTurn() {
            return walk.leastTurn();
        }

        @Override
        public boolean holdsBackLaterMethods() {
            return headStartLeft > 0;
        }
    }
}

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
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** Chooses the walks of HEO that suit an instance, and says how much each of them promises. */
public final class Heo extends SearchComponent {
    /** HEO works alone for this long for each class before an LP starts. Most easy problems end within that. */
    private static final long PLAIN_HEAD_START = 4_000;

    private static final long HEAD_START_UNDER_RULES = 10_000;
    private static final long LONGEST_HEAD_START = 50_000_000;
    private static final int MANY_PIECES = 1_000;
    private static final int MANY_IN_A_BIN = 12;

    /** What is left of HEO's promise where a further core runs it. */
    private static final double PROMISE_WHEN_ASSISTED = 0.1;

    private final Scheduler schedule;
    private final boolean fitsTheLp;

    public Heo(SearchContext context, Scheduler schedule, boolean fitsTheLp) {
        super(context);
        this.schedule = schedule;
        this.fitsTheLp = fitsTheLp;
    }

    /** Whether it is HEO, and seldom an LP, that finds the plans. */
    public boolean findsThePlans() {
        return !fitsTheLp || (!instance.isPlain() && (instance.pieces() > MANY_PIECES || instance.typeCount() > 8));
    }

    /** {@code volumes} gives what a piece of a class uses of all resources, at the best prices that are known by then. */
    public void addWalks(Supplier<IntToDoubleFunction> volumes) {
        if (instance.isPlain()) {
            add(
                    () -> true,
                    () -> new OneSizeHeo(context),
                    () -> 1,
                    fitsTheLp ? PLAIN_HEAD_START * instance.classCount() : 0);
            return;
        }
        add(
                () -> OverloadWalk.appliesTo(instance, incumbent.start()),
                () -> new PlacementWalk(context, OverloadWalk.maker(context)),
                this::promiseOfOverloads,
                0);
        add(
                () -> promiseOfEjections() > 0,
                () -> new PlacementWalk(context, placement -> new EjectionWalk(context, placement)),
                this::promiseOfEjections,
                0);
        add(
                instance.classes()::hasOptional,
                () -> new PlacementWalk(context, placement -> new KnapsackWalk(context, placement, volumes.get())),
                this::promiseOfExchanges,
                0);
        schedule.inTurns(
                Method.BIN_EXCHANGE,
                () -> instance.holdings().totalCost() > 0 && budget.isOn(Method.HEO),
                () -> new BinExchange(context));
        add(
                () -> true,
                () -> new PlacementWalk(context, placement -> new RecreateWalk(context, placement)),
                () -> 1 - promiseOfOverloads(),
                Math.min(LONGEST_HEAD_START, HEAD_START_UNDER_RULES * (instance.classCount() + 10)));
    }

    /** Overloads save whole bins, above all where many small pieces can settle into other types. They do little for the smaller costs of set-ups and moves. */
    private double promiseOfOverloads() {
        if (!incumbent.start().isFeasible()) {
            return 0.5;
        }
        if (!instance.hasSideRules()) {
            return instance.typeCount() > 1
                            && instance.pieces() / MANY_IN_A_BIN
                                    >= incumbent.start().binCount()
                    ? 0.8
                    : 0.5;
        }
        return incumbent.cost() - incumbent.bound() < instance.dearestCost() || instance.dearestCost() == 0 ? 0.1 : 0.5;
    }

    private double promiseOfEjections() {
        return instance.classes().conflicts().isEmpty() && incumbent.start().isFeasible() ? 0 : 1;
    }

    /** It works on one bin at a time, which is all that there is to do only where the bins are few. */
    private double promiseOfExchanges() {
        return Math.max(0.2, 1 / Math.sqrt(Math.max(1, incumbent.start().patternCount())));
    }

    private void add(BooleanSupplier applies, Supplier<Subsolver> walk, DoubleSupplier promise, long headStart) {
        schedule.inTurns(Method.HEO, applies, () -> new Turns(walk.get(), promise, headStart));
    }

    /** A walk with its promise and its head start. */
    private final class Turns implements Subsolver {
        private final Subsolver walk;
        private final DoubleSupplier promise;
        private long headStartLeft;

        Turns(Subsolver walk, DoubleSupplier promise, long headStart) {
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
            return promise.getAsDouble() * (budget.isAssisted() && findsThePlans() ? PROMISE_WHEN_ASSISTED : 1);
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

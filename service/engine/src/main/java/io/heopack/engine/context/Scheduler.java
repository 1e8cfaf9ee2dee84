package io.heopack.engine.context;

import io.heopack.engine.control.Method;
import io.heopack.engine.support.Saturating;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the methods of a schedule on one instance. They start in their order. Some are a single step, and the others then take turns.
 * A method's share of the work follows its promise, and grows with what it has lately gained. Turns are measured in work and never by
 * the clock, so a seed repeats a run.
 */
public final class Scheduler extends SearchComponent implements Subsolver {
    /** A turn takes about one part in this many of all work so far, since to switch methods has a price. */
    private static final int TURN_DIVISOR = 16;

    private static final long SHORTEST_TURN = 100_000;
    private static final long LONGEST_TURN = 200_000_000;

    /** After each of its turns, this much of a method's record is remembered. */
    private static final double MEMORY = 0.7;

    /** The method with the best pace gets this many times its promise besides, if that pace is good. The others get it in proportion. */
    private static final double REWARD = 10;

    private static final double GOOD_PACE = 0.2;

    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private final List<Runner> running = new ArrayList<>();
    private long totalWork;

    private final class Runner {
        final Method method;
        final Subsolver subsolver;
        double share;

        /** The work that it is owed, which is negative if it has had more than its share. */
        double credit;

        double recentWork;
        double recentProgress;

        Runner(Method method, Subsolver subsolver) {
            this.method = method;
            this.subsolver = subsolver;
        }

        /** A method that needs a long turn waits until it is owed a part of that. */
        boolean comesBefore(Runner other) {
            return credit - subsolver.leastTurn() / 4.0 >= other.credit - other.subsolver.leastTurn() / 4.0;
        }

        /** The first gains are the easy ones, and say nothing against a method that starts after them. */
        void forget() {
            recentWork = 0;
            recentProgress = 0;
        }

        /** The share of the gap that it would close with as much work again as all have had. */
        double pace() {
            return recentProgress / (recentWork + 1) * totalWork;
        }
    }

    public Scheduler(SearchContext context) {
        super(context);
    }

    /** Adds a single step. Whether a method applies is asked when its time has come. */
    public void once(Method method, BooleanSupplier applies, Runnable step) {
        waiting.add(() -> phase(method, budget.isOn(method) && applies.getAsBoolean(), step));
    }

    /** Adds a single step that computes a bound. */
    public void bound(Method method, BooleanSupplier applies, LongSupplier bound) {
        once(method, applies, () -> incumbent.raiseBound(bound.getAsLong(), method));
    }

    /** Adds a method that takes turns. The maker may return null if it finds nothing to work on. */
    public void inTurns(Method method, BooleanSupplier applies, Supplier<@Nullable Subsolver> maker) {
        once(method, applies, () -> {
            Subsolver subsolver = maker.get();
            if (subsolver != null) {
                running.forEach(Runner::forget);
                running.add(new Runner(method, subsolver));
            }
        });
    }

    @Override
    public boolean advance(long work) {
        for (long until = Saturating.add(budget.work(), work); budget.work() < until; ) {
            long before = budget.work();
            if (!waiting.isEmpty() && running.stream().noneMatch(runner -> runner.subsolver.holdsBackLaterMethods())) {
                waiting.remove().run();
            } else if (!giveATurn(until - before)) {
                return false;
            }
            totalWork += budget.work() - before;
        }
        return true;
    }

    /** Of equally owed methods, the latest goes first. Returns false if no method has any promise left. */
    private boolean giveATurn(long mostWork) {
        Runner next = null;
        double shares = 0;
        double bestPace = running.stream().mapToDouble(Runner::pace).reduce(GOOD_PACE, Math::max);
        for (Runner runner : running) {
            runner.share = runner.subsolver.promise() * (1 + REWARD * runner.pace() / bestPace);
            shares += runner.share;
            next = runner.share > 0 && (next == null || runner.comesBefore(next)) ? runner : next;
        }
        if (next == null) {
            return false;
        }
        double length = Math.min(LONGEST_TURN, totalWork / TURN_DIVISOR) * Math.sqrt(next.share / shares);
        long done = run(next, Math.min(mostWork, SHORTEST_TURN + (long) length));
        for (Runner runner : running) {
            runner.credit += done * (runner.share / shares - (runner.equals(next) ? 1 : 0));
        }
        return true;
    }

    /** Returns the work that it did. A method whose plan grows too large is given up. */
    private long run(Runner runner, long work) {
        long before = budget.work();
        double progress = incumbent.progress();
        boolean[] goesOn = {false};
        phase(runner.method, true, () -> goesOn[0] = runner.subsolver.advance(work));
        budget.spend(500);
        runner.recentWork = MEMORY * runner.recentWork + (budget.work() - before);
        runner.recentProgress = MEMORY * runner.recentProgress + (incumbent.progress() - progress);
        if (!goesOn[0]) {
            running.remove(runner);
        }
        return budget.work() - before;
    }
}

package io.heopack.engine.run;

import io.heopack.engine.Headway;
import io.heopack.engine.JobControl;
import io.heopack.engine.Packing;
import io.heopack.engine.Problem;
import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.StopReason;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.partial.Attempt;
import io.heopack.engine.partial.PartialPlan;
import io.heopack.engine.partial.Round;
import io.heopack.engine.partial.Spot;
import io.heopack.engine.partial.Standing;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The search for a partial plan, after that for a whole one has failed. It looks for the fewest faults, and gives the time that is left to the cost. */
final class BestEffort {
    private static final int MOST_ROUNDS = 8;

    /** Among more held pieces, a single choice matters little, and the time is better spent on the cost. */
    private static final int MOST_HELD_FOR_RETRIES = 200;

    private static final int MOST_RETRIES = 24;

    /** A round gets one part in this many of the time and of the iterations that are left. */
    private static final int ROUND_DIVISOR = 3;

    private static final long ROUND_ITERATIONS_PER_ROW = 500;

    private final Standing standing;
    private final Problem problem;
    private final SolveOptions options;
    private final JobControl control;
    private final WorkBudget budget;
    private final Set<Method> switchedOff;
    private final SplittableRandom random;
    private PartialPlan best;

    /** The best plan, and what ended the search for it. */
    record Outcome(PartialPlan plan, StopReason reason) {}

    BestEffort(Problem problem, SolveOptions options, JobControl control, WorkBudget budget, Set<Method> switchedOff) {
        this.problem = problem;
        this.options = options;
        this.control = control;
        this.budget = budget;
        this.switchedOff = switchedOff;
        standing = new Standing(problem);
        random = new SplittableRandom(options.seed());
        best = standing.unchanged();
    }

    /** {@code isProven} says whether every plan is known to have a fault. */
    Outcome search(boolean isProven) {
        Duration forTheCost = budget.timeLeft().dividedBy(2);
        long fewest = Math.max(standing.fewestFaults(), isProven ? 1 : 0);
        long held = standing.heldPieces();
        run(new Attempt(standing, null));
        for (int retry = 0;
                retry < MOST_RETRIES
                        && held > 0
                        && held <= MOST_HELD_FOR_RETRIES
                        && best.faults() > fewest
                        && hasTimeBeyond(forTheCost);
                retry++) {
            run(new Attempt(standing, random.split()));
        }
        StopReason reason = polish();
        return new Outcome(best, control.isCancelled() ? StopReason.CANCELLED : reason);
    }

    private void run(Attempt attempt) {
        boolean goesOn = true;
        boolean hasAPlan = false;
        for (int rounds = 0; goesOn && rounds < MOST_ROUNDS && !control.isCancelled(); rounds++) {
            Round round = attempt.nextRound();
            Packing packing = solve(round, forARound()).packing();
            if (packing == null) {
                goesOn = attempt.giveUpSome();
            } else {
                Map<Spot, Long> stranded = attempt.takeIn(round, packing);
                hasAPlan |= consider(round.planOf(packing, stranded));
                goesOn = !stranded.isEmpty();
            }
            if (rounds + 2 == MOST_ROUNDS && !hasAPlan) {
                attempt.giveUpAll();
            }
        }
    }

    /** It ends by itself once the cost is the least for these faults, which proves nothing about other ones. */
    private StopReason polish() {
        if (control.isCancelled()) {
            return StopReason.CANCELLED;
        }
        Round round = Round.toPolish(standing, best);
        SolveOptions.Builder rest = within(1).threads(options.threads()).targetGap(options.targetGap());
        Optional.ofNullable(options.unimproved()).ifPresent(rest::unimproved);
        Solution solution = solve(round, rest.build());
        if (solution.packing() != null) {
            consider(round.planOf(solution.packing(), Map.of()));
        }
        return switch (solution.stopReason()) {
            case PROVEN -> StopReason.UNIMPROVED;
            case TIME_BUDGET -> budget.endsByDeadline() ? StopReason.DEADLINE : StopReason.TIME_BUDGET;
            default -> solution.stopReason();
        };
    }

    private boolean consider(@Nullable PartialPlan plan) {
        best = plan == null || plan.isWorseThan(best) ? best : plan;
        return plan != null;
    }

    private SolveOptions forARound() {
        long most = ROUND_ITERATIONS_PER_ROW * (problem.rowCount() + standing.heldPieces() + 1);
        return within(ROUND_DIVISOR)
                .maxIterations(Math.min(most, budget.iterationsLeft() / ROUND_DIVISOR))
                .build();
    }

    /** A run that its seed must reproduce does not divide its time. */
    private SolveOptions.Builder within(int divisor) {
        return SolveOptions.builder()
                .timeBudget(budget.timeLeft().dividedBy(isSeeded() ? 1 : divisor))
                .maxIterations(isSeeded() ? budget.iterationsLeft() : Long.MAX_VALUE)
                .seed(random.nextLong())
                .algorithm(options.algorithm())
                .tau(options.tau());
    }

    private boolean hasTimeBeyond(Duration kept) {
        return !control.isCancelled()
                && budget.iterationsLeft() > 0
                && budget.timeLeft().compareTo(isSeeded() ? Duration.ZERO : kept) > 0;
    }

    private boolean isSeeded() {
        return options.maxIterations() != Long.MAX_VALUE;
    }

    private Solution solve(Round round, SolveOptions its) {
        RoundControl own = new RoundControl();
        Solution solution = new SolverRun(
                        round.problem(),
                        round.stuck(),
                        its,
                        Headway.NONE,
                        found -> own.isDone = round.hasFewestFaults(found.cost(), found.lowerBound()),
                        own,
                        switchedOff)
                .solve()
                .solution();
        budget.countIterations(solution.iterations());
        return solution;
    }

    /** It passes the job's pauses on to the job's own budget. */
    private final class RoundControl implements JobControl {
        boolean isDone;

        @Override
        public boolean isCancelled() {
            return isDone || control.isCancelled();
        }

        @Override
        public long checkpoint() {
            return budget.pause();
        }

        @Override
        public boolean borrowCore(Consumer<JobControl> helper) {
            return control.borrowCore(helper);
        }
    }
}

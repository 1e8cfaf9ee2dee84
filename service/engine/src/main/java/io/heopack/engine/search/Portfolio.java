package io.heopack.engine.search;

import io.heopack.engine.JobControl;
import io.heopack.engine.PlanTooLargeException;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Plan;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Further searches of one job, on cores that the caller can spare. Each has its own random numbers and incumbent, and they exchange their
 * best plan and bound at checkpoints. A helper that must give its core back just ends. Helpers speak to the caller only through the job's
 * own thread, which calls all that is public here.
 */
public final class Portfolio implements AutoCloseable {
    /**
     * Most jobs end sooner than this, and should not pay for a thread. In a new JVM, a helper would also take the core on which the
     * search's own code is being compiled.
     */
    private static final long WORK_BEFORE_HELP = 300_000_000;

    private static final long WORK_BETWEEN_OFFERS = 20_000_000;

    /**
     * Helpers leave this long before the job's time is up. While all cores are busy, any other thread of the machine can displace the
     * job's own for a few time slices, and the job would stop that much too late.
     */
    private static final Duration LAST_STRETCH = Duration.ofMillis(20);

    private final Incumbent lead;
    private final SolveOptions options;
    private final JobControl control;
    private final WorkBudget budget;
    private final SplittableRandom random;
    private final AtomicInteger helpers = new AtomicInteger();
    private final Function<SearchContext, Subsolver> schedules;
    private final Runnable catchUp;
    private long nextOfferAt;

    /** The best that any search has found. */
    private volatile Found pool = new Found(null, Method.HEO, 0, Method.L1);

    private volatile boolean over;
    private volatile @Nullable RuntimeException fault;

    private record Found(@Nullable Plan plan, Method planBy, long bound, Method boundBy) {}

    /** Helpers come once the job has worked for a while, and each runs a schedule of its own. */
    public Portfolio(SearchContext context, JobControl control, Function<SearchContext, Subsolver> schedules) {
        this.schedules = schedules;
        this.control = control;
        lead = context.incumbent();
        options = context.options();
        budget = context.budget();
        random = new SplittableRandom(~options.seed() + budget.iterations());
        nextOfferAt = Math.max(budget.work(), WORK_BEFORE_HELP);
        catchUp = follower(lead);
        budget.atCheckpoints(this::exchange);
    }

    /** Does not wait: each helper ends at its next checkpoint. */
    @Override
    public void close() {
        over = true;
        budget.setAssisted(false);
        budget.atCheckpoints(() -> {});
    }

    private void exchange() {
        RuntimeException failure = fault;
        if (failure != null) {
            throw failure;
        }
        budget.setAssisted(helpers.get() > 0);
        if (helpers.get() > 0) {
            share(lead.best(), lead.bound(), Method.HEO);
        }
        catchUp.run();
        if (budget.endsWithin(LAST_STRETCH)) {
            over = true;
        } else if (budget.work() >= nextOfferAt) {
            nextOfferAt = budget.work() + WORK_BETWEEN_OFFERS;
            startHelpers();
        }
    }

    private void startHelpers() {
        for (int wanted = options.threads() - 1 - helpers.get(); wanted > 0; wanted--) {
            SplittableRandom own = random.split();
            Incumbent incumbent = lead.sibling((kind, plan, bound, by) -> share(plan, bound, by));
            helpers.incrementAndGet();
            if (!control.borrowCore(lender -> help(lender, incumbent, own))) {
                helpers.decrementAndGet();
                return;
            }
        }
    }

    /** On a helper's thread. One that runs out of memory, or has nothing more to give, is not replaced. */
    private void help(JobControl lender, Incumbent incumbent, SplittableRandom own) {
        WorkBudget work = budget.forHelper(() -> over || lender.isCancelled());
        try {
            work.atCheckpoints(follower(incumbent));
            work.allowStopping();
            schedules.apply(new SearchContext(incumbent, options, work, own)).advance(Long.MAX_VALUE);
        } catch (Stop stop) {
            // The proof that there is no plan reaches no listener.
            share(incumbent.best(), incumbent.bound(), Method.LP);
            helpers.decrementAndGet();
        } catch (OutOfMemoryError | PlanTooLargeException e) {
            share(incumbent.best(), incumbent.bound(), Method.LP);
        } catch (RuntimeException e) {
            fault = e;
        }
    }

    private synchronized void share(@Nullable Plan plan, long bound, Method by) {
        Found old = pool;
        boolean isBetter =
                plan != null && !plan.equals(old.plan()) && (old.plan() == null || lead.prefers(plan, old.plan()));
        if (isBetter || bound > old.bound()) {
            pool = new Found(
                    isBetter ? plan : old.plan(),
                    isBetter ? by : old.planBy(),
                    Math.max(bound, old.bound()),
                    bound > old.bound() ? by : old.boundBy());
        }
    }

    /** Tells the incumbent of whatever is new in the pool, each time that it is run. That may throw {@link Stop}. */
    private Runnable follower(Incumbent incumbent) {
        @Nullable Found[] seen = new Found[1];
        return () -> {
            Found found = pool;
            if (!found.equals(seen[0])) {

                seen[0] = found;
                if (found.plan() != null) {
                    incumbent.offer(found.plan(), found.planBy());
                }
                incumbent.raiseBound(found.bound(), found.boundBy());
            }
        };
    }
}

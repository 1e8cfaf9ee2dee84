package io.heopack.engine.context;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.Direct;
import io.heopack.engine.RandomProblems;
import io.heopack.engine.control.Method;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private static final long WORK = 200_000_000;

    private final Direct job = new Direct(RandomProblems.endless(1), 1);
    private final Scheduler scheduler = new Scheduler(job.context);

    /** It spends what it is offered, and counts that. */
    private class Idler implements Subsolver {
        final double promise;
        long spent;

        Idler(double promise) {
            this.promise = promise;
        }

        @Override
        public boolean advance(long work) {
            job.budget.spend(work);
            spent += work;
            return true;
        }

        @Override
        public double promise() {
            return promise;
        }
    }

    @Test
    void methodsThatGainNothingShareTheWorkByTheirPromises() {
        Idler modest = add(new Idler(1));
        Idler bold = add(new Idler(3));
        Idler hopeless = add(new Idler(0));

        scheduler.advance(WORK);

        assertThat((double) bold.spent / modest.spent).isBetween(2.5, 3.5);
        assertThat(hopeless.spent).isZero();
    }

    @Test
    void aMethodThatGainsGetsMoreThanItsPromise() {
        job.incumbent.offer(job.greedy(), Method.BEST_FIT);
        Idler idle = add(new Idler(1));
        Idler gaining = add(new Idler(1) {
            @Override
            public boolean advance(long work) {
                job.incumbent.raiseBound((long) (0.9 * job.incumbent.cost() * spent / WORK), Method.LP);
                return super.advance(work);
            }
        });

        scheduler.advance(WORK);

        assertThat(gaining.spent).isGreaterThan(3 * idle.spent);
    }

    @Test
    void aLaterMethodStartsOnceTheEarlierLetsIt() {
        Idler first = add(new Idler(1) {
            @Override
            public boolean holdsBackLaterMethods() {
                return spent < WORK / 2;
            }
        });
        long[] startedAt = {0};
        scheduler.once(Method.L2, () -> true, () -> startedAt[0] = first.spent);

        scheduler.advance(WORK);

        assertThat(startedAt[0]).isBetween(WORK / 2, WORK * 6 / 10);
    }

    @Test
    void itEndsWhenNoMethodHasMoreToGive() {
        scheduler.inTurns(Method.HEO, () -> true, () -> work -> false);
        scheduler.inTurns(Method.LP, () -> false, () -> new Idler(1));

        assertThat(scheduler.advance(WORK)).isFalse();
    }

    private Idler add(Idler method) {
        scheduler.inTurns(Method.HEO, () -> true, () -> method);
        return method;
    }
}

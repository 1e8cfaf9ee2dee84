package io.heopack.loadtest.instances;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.Headway;
import io.heopack.engine.JobControl;
import io.heopack.engine.Solution;
import io.heopack.engine.SolveOptions;
import io.heopack.engine.control.Method;
import io.heopack.engine.run.SolverRun;
import io.heopack.testkit.External;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** No bound may pass the published plan of a public problem. A count of checkpoints ends each search, so it goes as far on every machine. */
@Tag("slow")
class PublicProblemsTest {
    /** A checkpoint comes after about a twentieth of a millisecond of work. */
    private static final int CHECKPOINTS = 1_000;

    /** A second thread joins after 6,000. */
    private static final int CHECKPOINTS_WITH_A_HELPER = 8_000;

    private static final int MOST_OF_A_SET = 25;

    /** Without these, plans stay poor, so that a bound is seldom hidden behind one that meets it. */
    private static final Set<Method> PLAN_FINDERS =
            Set.of(Method.HEO, Method.LP_ROUNDING, Method.DIVING, Method.LAGRANGIAN_DIVING);

    @Test
    void noBoundIsAboveAPublishedPlan() throws IOException {
        Benchmarks problems = CommandLine.populateCommand(
                new Benchmarks(), External.data().resolve("problems").toString(), "--sets", "(?!shards).*");
        Map<String, List<Benchmarks.Case>> sets =
                problems.load().stream().collect(Collectors.groupingBy(Benchmarks.Case::set));

        sets.values().parallelStream().forEach(set -> {
            int step = 1 + set.size() / MOST_OF_A_SET;
            for (int at = 0; at < set.size(); at += step) {
                assertHeld(set.get(at), at / step % 2 == 0 ? PLAN_FINDERS : Set.of(), 1, CHECKPOINTS);
            }
            assertHeld(set.get(set.size() - 1), Set.of(), 2, CHECKPOINTS_WITH_A_HELPER);
        });
        assertThat(sets).hasSizeGreaterThan(20);
    }

    private static void assertHeld(Benchmarks.Case job, Set<Method> switchedOff, int threads, int checkpoints) {
        JobControl control = new JobControl() {
            private int passed;

            @Override
            public boolean isCancelled() {
                return passed > checkpoints;
            }

            @Override
            public long checkpoint() {
                passed++;
                return 0;
            }
        };
        SolveOptions options = SolveOptions.builder()
                .timeBudget(Duration.ofHours(1))
                .threads(threads)
                .build();

        Solution solution = new SolverRun(job.problem(), options, Headway.NONE, found -> {}, control, switchedOff)
                .solve()
                .solution();

        assertThat(solution.status()).as(job.name()).isNotEqualTo(Solution.Status.INFEASIBLE);
        assertThat(solution.lowerBound()).as(job.name()).isLessThanOrEqualTo(job.upper());
    }
}

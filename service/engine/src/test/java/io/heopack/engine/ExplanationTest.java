package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.control.Method;
import io.heopack.engine.run.SolverRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ExplanationTest {
    @Property(tries = 2_000, seed = "31")
    void theGainsOfTheMethodsAddUpToTheResult(@ForAll long seed) {
        List<Improvement> heard = new ArrayList<>();
        Explanation explained = Solver.explain(
                MixedProblems.small(seed).build(), RandomProblems.untimed().build(), heard::add, JobControl.NONE);
        Solution solution = explained.solution();

        assertThat(explained.methods().stream().map(Explanation.Method::time).reduce(Duration.ZERO, Duration::plus))
                .isLessThanOrEqualTo(solution.elapsed());
        if (solution.packing() != null) {
            assertThat(explained.methods().stream()
                            .mapToLong(Explanation.Method::costSaved)
                            .sum())
                    .isEqualTo(heard.get(0).cost() - solution.cost());
            assertThat(explained.methods().stream()
                            .mapToLong(Explanation.Method::boundRaised)
                            .sum())
                    .isEqualTo(solution.lowerBound());
        }
    }

    @Property(tries = 4_000, seed = "32")
    void withAnyMethodsSwitchedOffNoneOfThemWorksAndNothingFalseIsClaimed(@ForAll long seed) {
        Problem problem = MixedProblems.small(seed).build();
        SplittableRandom random = new SplittableRandom(seed);
        Set<Method> off = Stream.of(Method.values())
                .filter(method -> method.isOptional() && random.nextInt(4) == 0)
                .collect(Collectors.toSet());

        Explanation explained = new SolverRun(
                        problem,
                        RandomProblems.untimed().maxIterations(2_000).build(),
                        Headway.NONE,
                        improvement -> {},
                        JobControl.NONE,
                        off)
                .solve();

        long optimum = BruteForce.optimum(problem);
        assertThat(explained.solution().lowerBound()).isLessThanOrEqualTo(optimum);
        assertThat(explained.solution().status() == Solution.Status.INFEASIBLE && optimum != BruteForce.INFEASIBLE)
                .isFalse();
        assertThat(explained.methods())
                .filteredOn(method -> method.work() > 0)
                .extracting(Explanation.Method::name)
                .noneMatch(
                        name -> off.stream().anyMatch(method -> method.label().equals(name)));
    }
}

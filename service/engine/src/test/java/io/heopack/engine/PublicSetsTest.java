package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Bounded by iterations, not time, so the counts are the same on every machine. */
class PublicSetsTest {
    @Test
    void heoReachesThePapersResult() throws IOException {
        long optimal = 0;
        for (Known known : instances("falkenauer-u")) {
            optimal += solve(known, Algorithm.HEO, 100_000).cost() == known.optimum() ? 1 : 0;
        }

        assertThat(optimal).isGreaterThanOrEqualTo(78);
    }

    @Test
    void autoProvesNearlyAllOfTheClassicSet() throws IOException {
        long proven = 0;
        for (Known known : instances("falkenauer-.|scholl-.|schwerin|waescher|hard28")) {
            proven += solve(known, Algorithm.AUTO, 100_000).status() == Solution.Status.OPTIMAL ? 1 : 0;
        }

        assertThat(proven).isGreaterThanOrEqualTo(1_605);
    }

    @Test
    void noBoundExceedsAKnownOptimumOnTheOtherSets() throws IOException {
        for (Known known : instances("random|ai|ani|gi")) {
            assertThat(solve(known, Algorithm.AUTO, 3_000).packing()).isNotNull();
        }
    }

    private static Solution solve(Known known, Algorithm algorithm, long iterations) {
        Solution solution = Solver.solve(
                known.problem(),
                RandomProblems.untimed()
                        .algorithm(algorithm)
                        .maxIterations(iterations)
                        .build());
        assertThat(known.optimum()).as(known.name()).isBetween(solution.lowerBound(), solution.cost());
        return solution;
    }

    private static List<Known> instances(String sets) throws IOException {
        String data = System.getProperty("heopack.data", "");
        assumeFalse(data.isEmpty(), "Set -Dheopack.data to the folder that holds benchmarks/");
        Path folder = Path.of(data, "benchmarks");
        List<Known> instances = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("optima.csv"))) {
            String[] cells = line.strip().split(",", -1);
            if (cells[0].matches(sets)) {
                String text = Files.readString(folder.resolve(cells[0]).resolve(cells[1] + ".txt"));
                long[] numbers = Stream.of(text.strip().split("\\s+", -1))
                        .mapToLong(Long::parseLong)
                        .toArray();
                Problem problem = Problem.classic(numbers[1], Arrays.copyOfRange(numbers, 2, numbers.length));
                instances.add(new Known(cells[1], problem, Long.parseLong(cells[2])));
            }
        }
        assertThat(instances).isNotEmpty();
        return instances;
    }

    private record Known(String name, Problem problem, long optimum) {}
}

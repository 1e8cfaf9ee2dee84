package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Presolve leaves several classes of one size where it drops the rule that told them apart. The methods for plain jobs must take that. */
class EqualSizesTest {
    @Test
    void rowsThatDifferOnlyInAnIdleResourceCostWhatMergedOnesDo() {
        for (int seed = 0; seed < Trials.of(1_500); seed++) {
            SolveOptions options = RandomProblems.untimed()
                    .maxIterations(3_000)
                    .algorithm(seed % 10 == 0 ? Algorithm.HEO : Algorithm.AUTO)
                    .build();
            Solution merged = Solver.solve(job(seed, 0), options);
            Solution apart = Solver.solve(job(seed, 1), options);

            assertThat(Math.max(merged.lowerBound(), apart.lowerBound()))
                    .as("seed %d", seed)
                    .isLessThanOrEqualTo(Math.min(merged.cost(), apart.cost()));
        }
    }

    private static Problem job(long seed, int idleUse) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem.Builder job =
                Problem.builder().maxItemsPerBin(random.nextInt(4) == 0 ? random.nextInt(2, 5) : Integer.MAX_VALUE);
        for (int type = random.nextInt(3); type >= 0; type--) {
            job.addBinType(BinType.ofCapacity(type == 0 ? 1_000 : random.nextLong(300, 1_000))
                    .withLimit("idle", 1_000_000));
        }
        long[] sizes = random.longs(random.nextInt(1, 12), 50, 800).toArray();
        for (int row = random.nextInt(2, 25); row > 0; row--) {
            job.addItem(ItemRow.of(sizes[random.nextInt(sizes.length)], random.nextInt(1, 4))
                    .using("idle", (long) idleUse * row));
        }
        return job.build();
    }
}

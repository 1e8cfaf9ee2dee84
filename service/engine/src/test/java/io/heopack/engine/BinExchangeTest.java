package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BinExchangeTest {
    private static final int BINS = 24;

    @Test
    void choosingAgainWhichBinsStayImprovesOnWhatTheWalksHaveFound() {
        SolveOptions options = RandomProblems.untimed()
                .algorithm(Algorithm.HEO)
                .maxIterations(30_000)
                .seed(1)
                .build();

        long saved = LongStream.range(0, 4)
                .mapToObj(seed -> Solver.explain(halfEmptyCluster(seed), options, found -> {}, JobControl.NONE))
                .flatMap(run -> run.methods().stream())
                .filter(method -> method.name().equals("bin-exchange"))
                .mapToLong(Explanation.Method::costSaved)
                .sum();

        assertThat(saved).isPositive();
    }

    /** Bins of two sizes, each of which holds pieces up to half of its capacity or of its memory. */
    private static Problem halfEmptyCluster(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem.Builder builder = Problem.builder();
        int rows = 0;
        for (int bin = 0; bin < BINS; bin++) {
            long limit = 100L * random.nextInt(1, 3);
            List<Held> held = new ArrayList<>();
            for (long size = 0, memory = 0; Math.max(size, memory) < limit / 2; ) {
                int itsSize = random.nextInt(2, 30);
                int itsMemory = random.nextInt(2, 30);
                builder.addItem(
                        ItemRow.of(itsSize, 1).using("memory", itsMemory).withMoveCost(random.nextInt(1, 10)));
                held.add(new Held(rows++, 1, false));
                size += itsSize;
                memory += itsMemory;
            }
            builder.addBinType(BinType.ofCapacity(limit)
                    .withCost(2 * limit)
                    .withStock(1)
                    .withLimit("memory", limit)
                    .holding(held.toArray(Held[]::new)));
        }
        return builder.build();
    }
}

package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.control.Method;
import io.heopack.engine.run.SolverRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BinExchangeTest {
    private static final int BINS = 24;

    @Test
    void choosingAgainWhichBinsStayGivesCheaperPlansInAsManyIterations() {
        long with = LongStream.range(0, 4).map(seed -> costOf(seed, Set.of())).sum();
        long without = LongStream.range(0, 4)
                .map(seed -> costOf(seed, Set.of(Method.BIN_EXCHANGE)))
                .sum();

        assertThat(with).isLessThan(without);
    }

    private static long costOf(long seed, Set<Method> switchedOff) {
        SolveOptions options = RandomProblems.untimed()
                .algorithm(Algorithm.HEO)
                .maxIterations(30_000)
                .seed(seed)
                .build();
        return new SolverRun(halfEmptyCluster(seed), options, Headway.NONE, found -> {}, JobControl.NONE, switchedOff)
                .solve()
                .solution()
                .packing()
                .cost();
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

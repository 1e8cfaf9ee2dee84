package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsolidationTest {
    private static final int BINS = 1_000;

    @ParameterizedTest
    @CsvSource({"1, 2000, 0, 500", "4, 2000, 0, 500", "1, 201, 0, 900", "1, 2000, 700, 700"})
    void onePassEmptiesAsManyBinsAsTheMovesAndPinsAllow(long moveCost, long maxMoves, int pinned, long binsAfter) {
        List<Improvement> heard =
                solve(cluster(moveCost, pinned).maxMoves(maxMoves).build());

        assertThat(heard)
                .filteredOn(each -> each.source().equals("consolidation"))
                .last()
                .satisfies(last -> {
                    assertThat(last.packing().get().binCount()).isEqualTo(binsAfter);
                    assertThat(last.cost()).isEqualTo(10 * binsAfter + 2 * moveCost * (BINS - binsAfter));
                });
    }

    @Test
    void nothingMovesWhereThatOnlyCostsTheSame() {
        assertThat(solve(cluster(5, 0).build())).extracting(Improvement::source).containsOnly("repair");
    }

    /** The first 800 bins rank as the fullest, and lack size and memory by turns. */
    @Test
    void roomIsFoundBehindManyBinsThatAreFullInDifferentResources() {
        Problem.Builder builder = Problem.builder();
        for (int bin = 0; bin < BINS; bin++) {
            boolean isFull = bin < 800;
            builder.addBinType(BinType.ofCapacity(100)
                    .withCost(10)
                    .withStock(1)
                    .withLimit("memory", 100)
                    .holding(new Held(bin, 1, false)));
            builder.addItem(ItemRow.of(isFull ? 60 + 40 * (bin % 2) : 25, 1)
                    .using("memory", isFull ? 100 - 40 * (bin % 2) : 25)
                    .withMoveCost(1));
        }

        assertThat(solve(builder.build()))
                .filteredOn(each -> each.source().equals("consolidation"))
                .last()
                .satisfies(last -> assertThat(last.packing().get().binCount()).isEqualTo(850));
    }

    /** The bins of the first group are too full to be emptied, and are more than the patience of one pass. */
    @Test
    void eachGroupHasAPassOfItsOwn() {
        Problem.Builder builder = Problem.builder();
        for (int bin = 0; bin < BINS; bin++) {
            builder.addBinType(BinType.ofCapacity(100).withCost(10).withStock(1).holding(new Held(bin, 1, false)));
            builder.addItem(ItemRow.of(bin < 200 ? 51 : 25, 1)
                    .inGroup(bin < 200 ? "full" : "g" + bin % 4)
                    .withMoveCost(bin < 200 ? 0 : 9));
        }

        assertThat(solve(builder.build()))
                .filteredOn(each -> each.source().equals("consolidation"))
                .last()
                .satisfies(last -> assertThat(last.packing().get().binCount()).isEqualTo(200 + 800 / 4));
    }

    /** The bins cost 10 and are half full, with two pieces each. */
    private static Problem.Builder cluster(long moveCost, int pinned) {
        Problem.Builder builder = Problem.builder();
        IntStream.range(0, BINS)
                .forEach(bin -> builder.addBinType(BinType.ofCapacity(100)
                                .withCost(10)
                                .withStock(1)
                                .holding(new Held(2 * bin, 1, bin < pinned), new Held(2 * bin + 1, 1, false)))
                        .addItem(ItemRow.of(25, 1).withMoveCost(moveCost))
                        .addItem(ItemRow.of(25, 1).withMoveCost(moveCost)));
        return builder;
    }

    private static List<Improvement> solve(Problem problem) {
        List<Improvement> heard = new ArrayList<>();
        Solver.solve(problem, RandomProblems.untimed().maxIterations(5).build(), heard::add, JobControl.NONE);
        return heard;
    }
}

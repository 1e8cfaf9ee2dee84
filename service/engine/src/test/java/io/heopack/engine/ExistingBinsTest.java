package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What users of bins that exist, and of families, are told and get. */
class ExistingBinsTest {
    private static final BinType NODE = BinType.ofCapacity(10).withCost(100);
    private static final BinType DRAINED = BinType.ofCapacity(10).withCost(100).withStock(0);

    @Test
    void badInputNamesTheFieldAndTheFix() {
        assertRefused(
                rows(2).addBinType(NODE.holding(held(0, 2))).addBinType(NODE.holding(held(0, 1))),
                "binTypes[1].holds[0].quantity is 1",
                "hold fewer");
        assertRefused(
                rows(2).addBinType(
                                BinType.ofCapacity(10).withCost(1).withStock(2).holding(held(0, 1))),
                "binTypes[0].stock is 2",
                "give 1, or 0 to drain it");
        assertRefused(
                rows(2).addBinType(DRAINED.holding(new Held(0, 1, true))), "binTypes[0].holds[0].pinned", "unpin");
        assertRefused(rows(2).addBinType(NODE.holding(held(1, 1))), "binTypes[0].holds[0].index is 1", "below 1");
        assertRefused(
                rows(2).addBinType(NODE).addFamily(new Family("red", 1, 0, false)),
                "families[0].name is \"red\"",
                "no row has that family");
        assertRefused(rows(2).addBinType(NODE.withTrim(11)), "binTypes[0].trim is 11", "to the capacity");
        assertRefused(rows(2).addBinType(NODE).maxMoves(-1), "maxMoves is -1", "0 or more");

        assertRefused(
                Problem.builder()
                        .addBinType(NODE)
                        .addItem(ItemRow.of(9, 1).inFamily("red"))
                        .addFamily(new Family("red", 2, 0, false)),
                "9, or 11 with its family's set-up",
                "larger bin type");
    }

    @Test
    void anInfeasibleJobNamesThePinTheZoneTheTagOrTheLimitOnMoves() {
        assertThat(shortageOf(
                        rows(3).addBinType(NODE.holding(new Held(0, 3, true))).addBinType(NODE)))
                .contains("pinned pieces, binTypes[0] is over its capacity");
        assertThat(shortageOf(rows(2).addBinType(DRAINED.holding(held(0, 2)))
                        .addBinType(NODE)
                        .maxMoves(1)))
                .contains("maxMoves is 1, but 2 must leave");
        assertThat(shortageOf(Problem.builder()
                        .addItem(ItemRow.of(1, 3).withMaxPerZone(1))
                        .addBinType(NODE.inZone("a"))
                        .addBinType(NODE.inZone("b"))))
                .contains("maxPerZone, items[0] needs 3 zones, and only 2");
        assertThat(shortageOf(Problem.builder()
                        .addItem(ItemRow.of(6, 2).allowing("gpu"))
                        .addItem(1, 1)
                        .addBinType(
                                BinType.ofCapacity(10).withCost(1).withStock(1).withTags("gpu"))
                        .addBinType(NODE)))
                .contains("allow only \"gpu\" need 12 in size");
        assertThat(shortageOf(Problem.builder()
                        .addItem(ItemRow.of(6, 2).inFamily("order"))
                        .addFamily(new Family("order", 0, 0, true))
                        .addBinType(NODE)))
                .contains("\"order\" must stay together");
    }

    @Test
    void theCheckRefusesEachBrokenSideRule() {
        Problem problem = Problem.builder()
                .addBinType(NODE.holding(new Held(0, 1, true), held(1, 2)))
                .addBinType(NODE)
                .addBinType(NODE.inZone("b"))
                .addItem(ItemRow.of(1, 3).withMaxPerZone(2))
                .addItem(ItemRow.of(1, 2).withMoveCost(5))
                .addItem(ItemRow.of(1, 2).inFamily("order"))
                .addFamily(new Family("order", 4, 7, true))
                .maxMoves(1)
                .build();
        PackedBins far = bin(2, 0, 2, 2);

        assertThat(PackingCheck.costOf(problem, List.of(bin(0, 0, 0, 1), bin(2, 0, 1, 2, 2))))
                .isEqualTo(200 + 7 + 5);
        assertBroken(problem, "pinned piece", bin(0, 1, 1), bin(1, 0, 0), far);
        assertBroken(problem, "2 moves", bin(0, 0, 0), bin(1, 1, 1), far);
        assertBroken(problem, "maxPerZone", bin(0, 0, 0, 1, 1), bin(1, 0, 2, 2));
        assertBroken(problem, "stays together", bin(0, 0, 0, 1, 1, 2), bin(2, 0, 2));
    }

    @Test
    void whereMovesCostMoreThanBinsOnlyTheDrainedPiecesMove() {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder();
        for (int node = 0; node < 500; node++) {
            int first = 10 * node;
            builder.addBinType(BinType.ofCapacity(1_000)
                    .withCost(100)
                    .withStock(node < 3 ? 0L : 1L)
                    .holding(IntStream.range(first, first + 10)
                            .mapToObj(row -> held(row, 1))
                            .toArray(Held[]::new)));
        }
        random.longs(5_050, 20, 100)
                .forEach(size -> builder.addItem(ItemRow.of(size, 1).withMoveCost(101)));
        Problem problem = builder.build();

        Solution solution = Solver.solve(
                problem, SolveOptions.builder().timeBudget(Duration.ZERO).build());

        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(BruteForce.movesOf(problem, solution.packing())).isEqualTo(30);
    }

    @Test
    void thousandsOfNamedNodesAreSearchedAsTheirFewShapes() {
        Problem.Builder builder = Problem.builder().addItem(ItemRow.of(3, 3_000).using("memory", 1));
        IntStream.range(0, 5_000)
                .forEach(node -> builder.addBinType(BinType.ofCapacity(node % 2 == 0 ? 9 : 7)
                        .withCost(1)
                        .withStock(1)
                        .withLimit("memory", 4)));

        Solution solution =
                Solver.solve(builder.build(), RandomProblems.untimed().build());

        assertThat(solution)
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, 1_000L);
        assertThat(solution.packing().patterns()).hasSize(1_000).allMatch(bins -> bins.binType() % 2 == 0);
    }

    /** So many bins use up the probes of First Fit's tree, and no new bin can be opened. */
    @Test
    @Tag("slow")
    void newPiecesFindRoomAmongTensOfThousandsOfBinsWithNoTime() {
        SplittableRandom random = new SplittableRandom(1);
        Problem.Builder builder = Problem.builder();
        int bins = 40_000;
        for (int bin = 0; bin < bins; bin++) {
            builder.addItem(
                    ItemRow.of(random.nextLong(9_000, 13_000), 1).using("memory", random.nextLong(9_000, 13_000)));
            builder.addBinType(BinType.ofCapacity(16_000)
                    .withCost(100)
                    .withStock(1)
                    .withLimit("memory", 16_000)
                    .holding(held(bin, 1)));
        }
        IntStream.range(0, bins)
                .forEach(unused -> builder.addItem(
                        ItemRow.of(random.nextLong(320, 801), 1).using("memory", random.nextLong(320, 801))));

        Solution solution = Solver.solve(
                builder.build(),
                SolveOptions.builder().timeBudget(Duration.ZERO).build());

        assertThat(solution.packing()).isNotNull().extracting(Packing::binCount).isEqualTo((long) bins);
    }

    @Test
    void aBillionPiecesInFamiliesTakeAFewPatterns() {
        Problem problem = Problem.builder()
                .addBinType(BinType.ofCapacity(100))
                .maxFamiliesPerBin(1)
                .addItem(ItemRow.of(30, 600_000_000).inFamily("red"))
                .addItem(ItemRow.of(25, 400_000_000).inFamily("blue"))
                .addFamily(new Family("blue", 1, 0, false))
                .build();

        Solution solution = Solver.solve(problem, RandomProblems.untimed().build());

        assertThat(solution)
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, 333_333_334L);
    }

    @Test
    void aLoadCountsAsItWouldInTheLargestBin() {
        Problem problem = Problem.builder()
                .objective(Objective.BALANCE)
                .addBinType(BinType.ofCapacity(100).withStock(2))
                .addBinType(BinType.ofCapacity(250).withStock(1))
                .addItem(10, 9)
                .build();

        Solution solution = Solver.solve(problem, RandomProblems.untimed().build());

        assertThat(solution).extracting(Solution::status, Solution::cost).containsExactly(Solution.Status.OPTIMAL, 50L);
    }

    private static Problem.Builder rows(long quantity) {
        return Problem.builder().addItem(4, quantity);
    }

    private static Held held(int row, long quantity) {
        return new Held(row, quantity, false);
    }

    private static PackedBins bin(int type, int... rows) {
        return new PackedBins(
                type, 1, IntStream.of(rows).mapToObj(row -> new Pieces(row, 1)).toList());
    }

    private static String shortageOf(Problem.Builder builder) {
        Solution solution =
                Solver.solve(builder.build(), RandomProblems.untimed().build());
        assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
        return solution.shortage();
    }

    private static void assertRefused(Problem.Builder builder, String... words) {
        assertThatThrownBy(builder::build)
                .isInstanceOf(InvalidProblemException.class)
                .hasMessageContainingAll(words);
    }

    private static void assertBroken(Problem problem, String words, PackedBins... bins) {
        assertThatThrownBy(() -> PackingCheck.costOf(problem, List.of(bins))).hasMessageContaining(words);
    }
}

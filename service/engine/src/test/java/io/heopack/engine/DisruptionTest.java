package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that keep a plan gentle on what is running. */
class DisruptionTest {
    private static final BinType NODE = BinType.ofCapacity(8).withCost(100);

    @ParameterizedTest
    @CsvSource({"0, 600", "1, 501", "3, 303"})
    void aQuorumMovesNoFurtherThanItsBudget(long budget, long cost) {
        Problem.Builder job = Problem.builder()
                .addItem(ItemRow.of(2, 3).withMoveCost(1).withMaxPerBin(1).withMaxMoves(budget))
                .addItem(ItemRow.of(6, 3).withMoveCost(1_000));
        IntStream.range(0, 6).forEach(node -> job.addBinType(NODE.holding(new Held(node / 3, 1, false))));

        assertThat(solve(job))
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, cost);
    }

    @Test
    void aLimitThatCannotBindDoesNotPassToTheRowsThatAreMergedWithItsOwn() {
        Problem problem = Problem.builder()
                .startBeforeStop(true)
                .addBinType(BinType.ofCapacity(10).withCost(100).holding(new Held(2, 1, false)))
                .addBinType(BinType.ofCapacity(10).withCost(100))
                .addItem(ItemRow.of(1, 2).withMaxPerBin(2))
                .addItem(1, 3)
                .addItem(ItemRow.of(4, 1).withMoveCost(7))
                .build();

        assertThat(Solver.solve(problem, RandomProblems.untimed().build()).cost())
                .isEqualTo(100);
    }

    @Test
    void theSkewLeavesNoZoneEmptyButCountsOnlyThoseThatCouldTakeAPiece() {
        Problem.Builder job = Problem.builder().addItem(ItemRow.of(2, 4).withMaxSkew(1));
        List.of("a", "b", "c").forEach(zone -> job.addBinType(NODE.inZone(zone)));
        job.addBinType(NODE.inZone("gone").withStock(0))
                .addBinType(BinType.ofCapacity(1).withCost(1).inZone("small"));

        assertThat(job.build().zonesFor(0)).containsExactly("a", "b", "c");
        assertThat(solve(job).packing().patterns())
                .extracting(PackedBins::binType)
                .containsExactlyInAnyOrder(0, 1, 2);
    }

    @Test
    void aBillionPiecesAreSpreadInAFewPatterns() {
        Problem.Builder job =
                Problem.builder().addItem(ItemRow.of(2, 999_999_996).withMaxSkew(1));
        List.of("a", "b", "c").forEach(zone -> job.addBinType(NODE.inZone(zone)));

        assertThat(solve(job).packing().patterns()).hasSize(3).allMatch(bins -> bins.count() == 83_333_333);
    }

    @ParameterizedTest
    @CsvSource({"false, 202", "true, 300"})
    void aSwapBetweenFullBinsNeedsAStop(boolean startBeforeStop, long cost) {
        BinType node = BinType.ofCapacity(10).withCost(100);
        Problem.Builder job = Problem.builder()
                .startBeforeStop(startBeforeStop)
                .addItem(ItemRow.of(5, 1).withMoveCost(1))
                .addItem(ItemRow.of(4, 1).withMoveCost(1))
                .addItem(4, 1)
                .addItem(5, 1)
                .addItem(2, 1)
                .addBinType(node.holding(new Held(0, 1, false), new Held(2, 1, true)))
                .addBinType(node.holding(new Held(1, 1, false), new Held(3, 1, true)))
                .addBinType(node);

        assertThat(solve(job))
                .extracting(Solution::status, Solution::cost)
                .containsExactly(Solution.Status.OPTIMAL, cost);
    }

    @Test
    void amongEqualPlansLimitedStockGoesFirst() {
        Problem.Builder job = Problem.builder()
                .addItem(5, 3)
                .addBinType(NODE)
                .addBinType(BinType.ofCapacity(4).withCost(100).withStock(1))
                .addBinType(NODE.withStock(2));

        assertThat(solve(job).packing().patterns())
                .extracting(PackedBins::binType, PackedBins::count)
                .containsExactlyInAnyOrder(tuple(2, 2L), tuple(0, 1L));
    }

    @Test
    void aBadValueIsRefusedWithItsFieldAndTheFix() {
        assertThatThrownBy(() -> solve(Problem.builder()
                        .addBinType(NODE)
                        .addItem(ItemRow.of(1, 1).withMaxMoves(-1))))
                .hasMessage("items[0].maxMoves is -1; give 0 or more, or leave it out.");
        assertThatThrownBy(() -> solve(Problem.builder()
                        .addBinType(NODE)
                        .addItem(ItemRow.of(1, 1).withMaxSkew(-1))))
                .hasMessage("items[0].maxSkew is -1; give 0 or more, or leave it out.");
    }

    @Test
    void theFinalCheckKnowsEachRule() {
        ItemRow row = ItemRow.of(4, 2);
        List<PackedBins> bothInTheSecond = List.of(
                new PackedBins(1, 1, List.of(new Pieces(0, 2))), new PackedBins(0, 1, List.of(new Pieces(1, 1))));
        Function<ItemRow, Problem.Builder> job = first -> Problem.builder()
                .addItem(first)
                .addItem(8, 1)
                .addBinType(NODE.inZone("a").holding(new Held(0, 2, false)))
                .addBinType(NODE.inZone("b").holding(new Held(1, 1, false)));

        assertThat(PackingCheck.costOf(job.apply(row).build(), bothInTheSecond)).isEqualTo(200);
        assertThatThrownBy(
                        () -> PackingCheck.costOf(job.apply(row.withMaxMoves(1)).build(), bothInTheSecond))
                .hasMessageContaining("2 moves of items[0]");
        assertThatThrownBy(
                        () -> PackingCheck.costOf(job.apply(row.withMaxSkew(1)).build(), bothInTheSecond))
                .hasMessageContaining("differ by 2");
        assertThatThrownBy(() ->
                        PackingCheck.costOf(job.apply(row).startBeforeStop(true).build(), bothInTheSecond))
                .hasMessageContaining("binTypes[0] cannot have all");
    }

    private static Solution solve(Problem.Builder job) {
        return Solver.solve(job.build(), RandomProblems.untimed().build());
    }
}

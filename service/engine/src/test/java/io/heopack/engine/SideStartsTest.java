package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the first packing and the first bound know under side rules, before any search. Each job is small enough to work out by hand. */
class SideStartsTest {
    @Test
    void anOverloadedBinMustLoseItsCheapestPieces() {
        Problem.Builder builder = Problem.builder()
                .addBinType(holdingRows(100, 3))
                .addBinType(BinType.ofCapacity(100).withCost(1))
                .addItem(ItemRow.of(50, 1).withMoveCost(900))
                .addItem(ItemRow.of(50, 1).withMoveCost(700))
                .addItem(ItemRow.of(50, 1).withMoveCost(800));

        assertStartsOptimalAt(builder, 2 + 700);
    }

    @Test
    void theMostValuableGroupOfAMixedBinStays() {
        Problem.Builder builder = Problem.builder()
                .addBinType(holdingRows(100, 3))
                .addBinType(BinType.ofCapacity(100).withCost(1));
        builder.addItem(ItemRow.of(30, 1).inGroup("a").withMoveCost(500))
                .addItem(ItemRow.of(20, 1).inGroup("b").withMoveCost(300))
                .addItem(ItemRow.of(10, 1).inGroup("b").withMoveCost(300));

        assertStartsOptimalAt(builder, 2 + 500);
    }

    @Test
    void theMostValuableFamiliesOfABinWithTooManyStay() {
        Problem.Builder builder = Problem.builder()
                .maxFamiliesPerBin(2)
                .addBinType(holdingRows(100, 3))
                .addBinType(BinType.ofCapacity(100).withCost(1));
        IntStream.range(0, 3)
                .forEach(row -> builder.addItem(
                        ItemRow.of(30 - row, 1).inFamily("f" + row).withMoveCost(100L * (row + 1))));

        assertStartsOptimalAt(builder, 2 + 100);
    }

    @Test
    void aFamilyIsSetUpOnceInEachOfItsGroups() {
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(100).withCost(1))
                .addFamily(new Family("f", 0, 10, false));
        IntStream.range(0, 5)
                .forEach(group ->
                        builder.addItem(ItemRow.of(1, 1).inGroup("g" + group).inFamily("f")));

        assertStartsOptimalAt(builder, 5 * (1 + 10));
    }

    @Test
    void aFamilyThatIsNotWorthItsSetUpIsLeftOutOfABinWithRoom() {
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(1_000).withCost(1))
                .addFamily(new Family("f", 0, 50, false))
                .addItem(ItemRow.of(1, 1))
                .addItem(ItemRow.of(1, 4).inFamily("f").withPenalty(10));

        assertStartsOptimalAt(builder, 1 + 4 * 10);
    }

    /** By its price for a unit of capacity the large type is the better one, but the limit on items leaves it nearly empty. */
    @Test
    void newBinsTakeTheCheapestTypeThatHoldsThem() {
        Problem.Builder builder = Problem.builder()
                .maxItemsPerBin(2)
                .addBinType(BinType.ofCapacity(1_000).withCost(50))
                .addBinType(BinType.ofCapacity(30).withCost(3).withStock(15))
                .addFamily(new Family("f", 10, 0, false))
                .addItem(ItemRow.of(10, 40).inFamily("f"));

        assertStartsOptimalAt(builder, 15 * 3 + 5 * 50);
    }

    @Test
    void aNewBinThatCostsMoreThanItsPenaltiesIsNotKept() {
        Problem.Builder builder = Problem.builder()
                .maxFamiliesPerBin(1)
                .addBinType(BinType.ofCapacity(1_000).withCost(100))
                .addItem(ItemRow.of(1, 1).inFamily("needed"))
                .addItem(ItemRow.of(1, 1).inFamily("optional").withPenalty(7));

        assertThat(first(builder).cost()).isEqualTo(100 + 7);
    }

    /** The first 300 bins stay the lightest, but have no memory left. */
    @Test
    void aBalanceDealsPastLightBinsThatAreFullInAnotherResource() {
        Problem.Builder builder = Problem.builder().objective(Objective.BALANCE);
        builder.addBinType(BinType.ofCapacity(10_000).withStock(300).withLimit("memory", 1))
                .addBinType(BinType.ofCapacity(9_999).withStock(10).withLimit("memory", 1_000))
                .addItem(ItemRow.of(10, 300 + 10 * 20).using("memory", 1));

        assertThat(first(builder).cost()).isEqualTo(201);
    }

    private static BinType holdingRows(long capacity, int rows) {
        return BinType.ofCapacity(capacity)
                .withCost(1)
                .withStock(1)
                .holding(IntStream.range(0, rows)
                        .mapToObj(row -> new Held(row, 1, false))
                        .toArray(Held[]::new));
    }

    private static void assertStartsOptimalAt(Problem.Builder builder, long optimum) {
        Improvement first = first(builder);

        assertThat(List.of(first.cost(), first.lowerBound())).containsOnly(optimum);
    }

    private static Improvement first(Problem.Builder builder) {
        List<Improvement> heard = new ArrayList<>();
        Solver.solve(builder.build(), RandomProblems.untimed().maxIterations(0).build(), heard::add, JobControl.NONE);
        return heard.get(0);
    }
}

package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.heopack.engine.Cause.Rule;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CausesTest {
    private static final BinType NODE = BinType.ofCapacity(8).withCost(100);

    @Test
    void eachPieceThatIsLeftOutHasItsOwnCause() {
        Problem.Builder job = Problem.builder()
                .addBinType(NODE.withStock(1).withLimit("memory", 4))
                .addItem(optional(99, 1))
                .addItem(optional(1, 1).allowing("x"))
                .addItem(optional(1, 2).withMaxPerZone(1))
                .addItem(optional(8, 1).withPenalty(900))
                .addItem(optional(1, 1).using("memory", 5))
                .addItem(optional(1, 2).withMaxPerBin(1))
                .addItem(optional(1, 1).withPenalty(999))
                .addConflict(2, 6)
                .addItem(optional(1, 1).inGroup("other"));

        assertThat(causesOf(job))
                .extracting(Cause::row, Cause::rule)
                .containsExactly(
                        tuple(0, Rule.SIZE),
                        tuple(1, Rule.TAG),
                        tuple(2, Rule.ZONE),
                        tuple(3, Rule.STOCK),
                        tuple(4, Rule.RESOURCE),
                        tuple(5, Rule.PER_BIN),
                        tuple(6, Rule.CONFLICT),
                        tuple(7, Rule.GROUP));
    }

    @Test
    void aPieceThatIsCheaperLeftOutSaysSo() {
        assertThat(causesOf(Problem.builder()
                        .addBinType(NODE)
                        .addItem(optional(5, 1).withPenalty(99))))
                .extracting(Cause::rule)
                .containsExactly(Rule.PENALTY);
    }

    @Test
    void aFullZoneHoldsTheOthersBackByTheSkew() {
        Problem.Builder job = Problem.builder()
                .addBinType(NODE.inZone("a"))
                .addBinType(NODE.inZone("b").withStock(1))
                .addItem(optional(8, 5).withMaxSkew(1));

        assertThat(causesOf(job)).extracting(Cause::rule, Cause::quantity).containsExactly(tuple(Rule.SKEW, 2L));
    }

    @Test
    void aMoveThatAZoneForcesIsNotBlamedOnTheStock() {
        Problem.Builder job = Problem.builder()
                .maxMoves(0)
                .addItem(ItemRow.of(1, 3).withMaxPerZone(1))
                .addBinType(NODE.inZone("a").holding(new Held(0, 2, false)))
                .addBinType(NODE.inZone("b").holding(new Held(0, 1, false)))
                .addBinType(NODE.inZone("c"));

        assertThat(causesOf(job)).singleElement().satisfies(cause -> {
            assertThat(cause)
                    .extracting(Cause::rule, Cause::row, Cause::quantity)
                    .containsExactly(Rule.MOVES, 0, 1L);
            assertThat(cause.message())
                    .contains("maxMoves is 0, but 1 must leave zones")
                    .doesNotContain("stock");
        });
    }

    @Test
    void soIsOneThatTheSkewForcesBeyondTheRowsBudget() {
        Problem.Builder job = Problem.builder()
                .addItem(ItemRow.of(1, 6).withMaxSkew(1).withMaxMoves(1))
                .addBinType(NODE.inZone("a").holding(new Held(0, 3, false)))
                .addBinType(NODE.inZone("b").holding(new Held(0, 3, false)))
                .addBinType(NODE.inZone("c"));

        assertThat(causesOf(job))
                .singleElement()
                .extracting(Cause::message)
                .asString()
                .contains("items[0].maxMoves is 1, but 2 of its pieces must leave");
    }

    @Test
    void whereTheStockIsUnlimitedTheRulesAreNamed() {
        Problem.Builder job = Problem.builder()
                .maxMoves(0)
                .addConflict(0, 1)
                .addItem(1, 1)
                .addItem(1, 1)
                .addBinType(NODE.holding(new Held(0, 1, false), new Held(1, 1, false)))
                .addBinType(NODE);

        assertThat(causesOf(job))
                .singleElement()
                .extracting(Cause::message)
                .asString()
                .endsWith("Loosen maxMoves.");
    }

    @Test
    void countingProvesAShortageWithoutASearchAndNamesEveryRow() {
        Problem.Builder job = Problem.builder().addBinType(NODE.inZone("a")).addBinType(NODE.inZone("b"));
        IntStream.range(0, 150)
                .forEach(row -> job.addItem(ItemRow.of(1 + row % 7, 3).withMaxPerZone(1)));
        Problem problem = job.build();

        Solution solution =
                Solver.solve(problem, RandomProblems.untimed().maxIterations(0).build());

        assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
        assertThat(solution.shortage()).contains("items[0] needs 3 zones", "149 more causes");
        assertThat(Solver.causes(problem, solution))
                .hasSize(150)
                .allMatch(cause -> cause.rule() == Rule.ZONE && cause.quantity() == 1);
    }

    private static ItemRow optional(long size, long quantity) {
        return ItemRow.of(size, quantity).withPenalty(1_000);
    }

    private static List<Cause> causesOf(Problem.Builder job) {
        Problem problem = job.build();
        return Solver.causes(
                problem, Solver.solve(problem, RandomProblems.untimed().build()));
    }
}

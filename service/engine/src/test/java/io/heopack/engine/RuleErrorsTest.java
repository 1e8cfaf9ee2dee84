package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.InvalidProblemException.Code;
import org.junit.jupiter.api.Test;

/** What a caller is told about a job whose rules are wrong, or cannot be kept. */
class RuleErrorsTest {
    private static final BinType HOST = BinType.ofCapacity(16).withLimit("memory", 64);
    private static final ItemRow ROW = ItemRow.of(4, 3);

    @Test
    void wrongFieldsAreNamedWithTheirFix() {
        assertRefused(
                job(HOST, ROW.using("memory", -1)),
                Code.INVALID_FIELD,
                "items[0].uses[\"memory\"] is -1; give 0 or more.");
        assertRefused(
                job(HOST, ROW.using("memroy", 0)),
                Code.INVALID_FIELD,
                "items[0].uses[\"memroy\"] is a resource that no bin type names; spell it as one of \"memory\"");
        assertRefused(job(HOST.withLimit("gpu", -2), ROW), Code.INVALID_FIELD, "binTypes[0].limits[\"gpu\"] is -2");
        assertRefused(job(HOST, ROW.withMaxPerBin(0)), Code.INVALID_FIELD, "items[0].maxPerBin is 0");
        assertRefused(job(HOST, ROW.withPenalty(-1)), Code.INVALID_FIELD, "items[0].penalty is -1");
        assertRefused(
                job(HOST, ROW).addConflict().addConflict(0, 1),
                Code.INVALID_FIELD,
                "conflicts[1][1] is 1; give a position in items");
        assertRefused(job(HOST, ROW).addConflict(-1), Code.INVALID_FIELD, "conflicts[0][0] is -1");
    }

    @Test
    void aBalanceTakesAStockForEachTypeAndNoCosts() {
        BinType workers = BinType.ofCapacity(100).withStock(4);
        assertRefused(balance(HOST, ROW), Code.INVALID_FIELD, "binTypes[0].stock is missing");
        assertRefused(balance(workers, ROW).addBinType(HOST), Code.INVALID_FIELD, "binTypes[1].stock is missing");
        assertRefused(
                balance(BinType.ofCapacity(100).withCost(1).withStock(4), ROW),
                Code.INVALID_FIELD,
                "binTypes[0].cost is 1");
        assertRefused(balance(workers, ROW.withPenalty(5)), Code.INVALID_FIELD, "items[0].penalty is 5");
    }

    @Test
    void aPieceThatFitsNoTypeIsRefusedWithWhatItLacks() {
        assertRefused(
                job(HOST, ROW.using("memory", 65)),
                Code.OVERSIZE_ITEM,
                "items[0].uses[\"memory\"] is 65; the largest limit is 64");
        assertRefused(
                job(HOST.forGroup("oak"), ROW.inGroup("pine\n")),
                Code.OVERSIZE_ITEM,
                "items[0].group is \"pine?\"; no bin type takes that group");
        assertRefused(
                job(HOST, ItemRow.of(20, 1).using("memory", 8)).addBinType(BinType.ofCapacity(32)),
                Code.OVERSIZE_ITEM,
                "has enough of all resources at once, and binTypes[");
    }

    @Test
    void suchAPieceIsLeftOutIfAskedAndChargedIfItHasAPenalty() {
        Problem problem = job(HOST, ROW.using("memory", 65))
                .addItem(ROW.using("memory", 70).withPenalty(10))
                .addItem(ROW)
                .leaveOutOversize(true)
                .build();

        Solution solution = Solver.solve(problem, RandomProblems.untimed().build());

        assertThat(solution).extracting(Solution::cost, Solution::lowerBound).containsExactly(31L, 31L);
        assertThat(solution.packing().unpacked()).containsExactly(new Pieces(0, 3), new Pieces(1, 3));
    }

    @Test
    void limitsAreKept() {
        Limits tight = new Limits(10, 100, 1_000, 5, 1, 3);
        assertThatThrownBy(() -> job(HOST.withLimit("gpu", 1), ROW).build(tight))
                .hasMessageContaining("binTypes[].limits is 2 resources long; the limit is 1");
        assertThatThrownBy(
                        () -> job(HOST, ROW).addConflict(0, 0).addConflict(0, 0).build(tight))
                .hasMessageContaining("conflicts is 4 row indexes long; the limit is 3");
        long huge = Limits.DEFAULT.magnitude();
        assertRefused(
                job(HOST.withLimit("memory", huge), ItemRow.of(1, 10_000).using("memory", huge)),
                Code.LIMIT_EXCEEDED,
                "past a 64-bit number");
        assertRefused(job(HOST, ItemRow.of(1, 10_000).withPenalty(huge)), Code.LIMIT_EXCEEDED, "past a 64-bit number");
    }

    @Test
    void infeasibleSaysWhatIsShort() {
        BinType two = BinType.ofCapacity(16).withStock(2).withLimit("memory", 64);
        assertShort(
                job(two, ROW.using("memory", 50)),
                "the pieces need 150 of \"memory\", and the bins that can take them have 128, which is 22 short");
        assertShort(job(two, ROW.withMaxPerBin(1)), "by its maxPerBin, items[0] needs 3 bins, and only 2 can take it");
        assertShort(
                job(two, ROW).addItem(ROW).addItem(ItemRow.of(1, 1)).addConflict(0, 1, 2),
                "conflicts[0] keeps 3 rows apart, and there are only 2 bins");
        assertShort(
                job(two, ROW).addItem(ROW.inGroup("a")).addItem(ItemRow.of(1, 1).inGroup("b")),
                "3 groups each need a bin of their own");
        assertShort(
                job(two.forGroup("oak"), ItemRow.of(12, 3).inGroup("oak"))
                        .addBinType(HOST.forGroup("pine"))
                        .addItem(ROW.inGroup("pine")),
                "the pieces of the group \"oak\" need 36 in size");
        assertShort(balance(BinType.ofCapacity(5).withStock(2), ROW), "Raise binTypes[].stock or its capacity.");
    }

    private static Problem.Builder job(BinType type, ItemRow row) {
        return Problem.builder().addBinType(type).addItem(row);
    }

    private static Problem.Builder balance(BinType type, ItemRow row) {
        return job(type, row).objective(Objective.BALANCE);
    }

    private static void assertRefused(Problem.Builder builder, Code code, String words) {
        assertThatThrownBy(builder::build)
                .isInstanceOfSatisfying(
                        InvalidProblemException.class,
                        refusal -> assertThat(refusal.code()).isEqualTo(code))
                .hasMessageContaining(words);
    }

    private static void assertShort(Problem.Builder builder, String words) {
        Solution solution =
                Solver.solve(builder.build(), RandomProblems.untimed().build());

        assertThat(solution.status()).isEqualTo(Solution.Status.INFEASIBLE);
        assertThat(solution.shortage()).contains(words);
    }
}

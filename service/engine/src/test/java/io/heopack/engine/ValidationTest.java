package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.heopack.engine.InvalidProblemException.Code;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValidationTest {
    private static final long LIMIT = Limits.DEFAULT.magnitude();

    @Test
    void aBadFieldIsNamedWithItsValue() {
        refuses(Problem.builder(), Code.INVALID_FIELD, "binTypes is empty");
        refuses(bars(0), Code.INVALID_FIELD, "binTypes[0].capacity is 0; give 1 or more");
        refuses(bars(9).addItem(1, 1).addItem(-4, 1), Code.INVALID_FIELD, "items[1].size is -4");
        refuses(bars(9).addItem(1, -1), Code.INVALID_FIELD, "items[0].quantity is -1");
        refuses(bars(9).kerf(-1), Code.INVALID_FIELD, "kerf is -1");
        refuses(bars(9).maxItemsPerBin(0), Code.INVALID_FIELD, "maxItemsPerBin is 0");
        refuses(bars(9).addBinType(BinType.ofCapacity(5).withCost(1)), Code.INVALID_FIELD, "for all types or for none");
        refuses(
                bars(9).addBinType(BinType.ofCapacity(5).withStock(-1L)),
                Code.INVALID_FIELD,
                "binTypes[1].stock is -1");
        refuses(bars(9).addItem(10, 1), Code.OVERSIZE_ITEM, "items[0].size is 10; the largest capacity is 9");
    }

    @Test
    void limitsAndOverflowsAreRefused() {
        refuses(bars(LIMIT + 1), Code.LIMIT_EXCEEDED, "binTypes[0].capacity");
        refuses(bars(9).addItem(1, 1).addItem(1, Long.MAX_VALUE), Code.LIMIT_EXCEEDED, "items[1].quantity");
        refuses(bars(LIMIT).addItem(LIMIT, 10_000), Code.LIMIT_EXCEEDED, "total size");
        refuses(
                Problem.builder()
                        .addBinType(BinType.ofCapacity(1).withCost(LIMIT))
                        .addItem(1, 10_000),
                Code.LIMIT_EXCEEDED,
                "binTypes[0].cost");
    }

    @Test
    void aFaultyWarmStartNamesThePattern() {
        refusesWarmStart(new PackedBins(1, 1, List.of()), "initialSolution[1].binType is 1");
        refusesWarmStart(new PackedBins(0, -1, List.of()), "initialSolution[1].count is -1");
        refusesWarmStart(new PackedBins(0, 3, List.of()), "only 2 bins of that type are left");
        refusesWarmStart(bin(new Pieces(2, 1)), "initialSolution[1].items[0].index is 2");
        refusesWarmStart(bin(new Pieces(0, 2)), "items[0] has 1 pieces left");
        refusesWarmStart(bin(new Pieces(0, 1), new Pieces(1, 2)), "initialSolution[1] is over its capacity of 10");
        refusesWarmStart(bin(new Pieces(1, 4)), "initialSolution[1] is over maxItemsPerBin");
        refusesWarmStart(new PackedBins(0, 2, List.of(new Pieces(1, Long.MAX_VALUE))), "quantity");
    }

    @Test
    void theCheckFindsAMissingPiece() {
        assertThatThrownBy(() -> PackingCheck.costOf(Problem.classic(10, 4, 5), List.of(bin(new Pieces(0, 1)))))
                .hasMessageContaining("items[1] has 0 pieces packed of 1");
    }

    @Test
    void optionsOutOfRangeAreRefused() {
        SolveOptions.Builder options = SolveOptions.builder();

        assertThatThrownBy(() -> options.targetGap(Double.NaN)).hasMessageContaining("targetGap is NaN");
        assertThatThrownBy(() -> options.tau(-1)).hasMessageContaining("tau is -1.0");
        assertThatThrownBy(() -> options.timeBudget(Duration.ofMillis(-5))).hasMessageContaining("timeBudgetMs is -5");
    }

    private static PackedBins bin(Pieces... pieces) {
        return new PackedBins(0, 1, List.of(pieces));
    }

    private static void refusesWarmStart(PackedBins second, String message) {
        Problem.Builder builder = Problem.builder()
                .addBinType(BinType.ofCapacity(10).withStock(3))
                .kerf(1)
                .maxItemsPerBin(3)
                .addItem(7, 2)
                .addItem(1, 9)
                .initialSolution(List.of(bin(new Pieces(0, 1)), second));
        refuses(builder, Code.INVALID_WARM_START, message);
    }

    private static Problem.Builder bars(long capacity) {
        return Problem.builder().addBinType(BinType.ofCapacity(capacity));
    }

    private static void refuses(Problem.Builder builder, Code code, String message) {
        assertThatThrownBy(builder::build)
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        InvalidProblemException.class, e -> assertThat(e.code()).isEqualTo(code));
    }
}

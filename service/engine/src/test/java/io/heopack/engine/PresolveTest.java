package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.presolve.RowClasses;
import io.heopack.engine.rule.StuckPieces;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A rule that cannot bind must leave no trace in the instance, since the methods are chosen by what it has. */
class PresolveTest {
    private final Problem.Builder builder =
            Problem.builder().addBinType(BinType.ofCapacity(10).withCost(5)).addItem(3, 4);

    @Test
    void aPenaltyThatNeverPaysIsDropped() {
        assertThat(instanceOf(builder.addItem(ItemRow.of(4, 2).withPenalty(6)), null)
                        .isPlain())
                .isTrue();
        assertThat(instanceOf(builder.addItem(ItemRow.of(4, 2).withPenalty(5)), null)
                        .isPlain())
                .isFalse();
    }

    @Test
    void itStaysForAnEarlierPackingThatPaysIt() {
        builder.addItem(ItemRow.of(4, 2).withPenalty(6));
        Packing earlier =
                PackingCheck.packingOf(builder.build(), List.of(new PackedBins(0, 2, List.of(new Pieces(0, 2)))));

        assertThat(instanceOf(builder, earlier).classes().hasOptional()).isTrue();
    }

    @Test
    void aFamilyThatOnlyStaysTogetherIsOnePlainPiece() {
        builder.addFamily(new Family("kit", 0, 0, true))
                .addItem(ItemRow.of(2, 2).inFamily("kit"))
                .addItem(ItemRow.of(1, 1).inFamily("kit"));

        Instance instance = instanceOf(builder, null);

        assertThat(instance.isPlain()).isTrue();
        assertThat(List.of(instance.weight(0), instance.pieces())).containsExactly(5L, 5L);
    }

    @Test
    void aLimitOnFamiliesCountsOnlyIfThereAreMore() {
        builder.addItem(ItemRow.of(2, 2).inFamily("red"))
                .addItem(ItemRow.of(1, 1).inFamily("blue"));

        assertThat(instanceOf(builder.maxFamiliesPerBin(2), null).isPlain()).isTrue();
        assertThat(instanceOf(builder.maxFamiliesPerBin(1), null).hasSideRules())
                .isTrue();
    }

    @Test
    void aWorseTypeStaysOnlyForItsZoneOrForWhatItHolds() {
        BinType worse = BinType.ofCapacity(9).withCost(6);
        builder.addItem(ItemRow.of(2, 2).withMaxPerZone(1))
                .addBinType(worse)
                .addBinType(worse.inZone("east"))
                .addBinType(worse.holding(new Held(0, 1, false)));

        assertThat(instanceOf(builder, null).typeCount()).isEqualTo(3);
    }

    private static Instance instanceOf(Problem.Builder job, Packing earlier) {
        WorkBudget budget = new WorkBudget(RandomProblems.untimed().build(), JobControl.NONE);
        Problem problem = job.build();
        return RowClasses.forLeastCost(problem, StuckPieces.none(problem), earlier, budget)
                .instance();
    }
}

package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** {@link MixedProblems} has tags too, so every comparison with brute force covers them. */
class TagsTest {
    private final Problem.Builder builder = Problem.builder()
            .addBinType(BinType.ofCapacity(10).withCost(1))
            .addBinType(BinType.ofCapacity(10).withCost(5).withTags("gpu", "ssd"));

    @Test
    void aPieceGoesOnlyIntoATypeWithOneOfItsTagsAndOthersMayJoinIt() {
        builder.addItem(ItemRow.of(4, 1).allowing("gpu", "tpu")).addItem(4, 3);

        Solution solution =
                Solver.solve(builder.build(), RandomProblems.untimed().build());

        assertThat(solution).extracting(Solution::status, Solution::cost).containsExactly(Solution.Status.OPTIMAL, 6L);
        assertThat(solution.packing().patterns())
                .contains(new PackedBins(1, 1, List.of(new Pieces(0, 1), new Pieces(1, 1))));
    }

    @Test
    void aPieceThatNoTypeHasATagForIsOversize() {
        builder.addItem(ItemRow.of(4, 1).allowing("tpu"));

        assertThatThrownBy(builder::build)
                .hasMessageStartingWith("items[0].allowed is \"tpu\"; no bin type for it has such a tag");
        assertThat(builder.leaveOutOversize(true).build().isOversize(0)).isTrue();
    }

    @Test
    void aWarmStartThatBreaksTheRuleIsRefused() {
        builder.addItem(ItemRow.of(4, 1).allowing("gpu"))
                .initialSolution(List.of(new PackedBins(0, 1, List.of(new Pieces(0, 1)))));

        assertThatThrownBy(builder::build).hasMessageContaining("none of the tags in items[0].allowed");
    }
}

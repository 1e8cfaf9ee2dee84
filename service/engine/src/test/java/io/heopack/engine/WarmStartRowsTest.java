package io.heopack.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WarmStartRowsTest {
    @Test
    void piecesThatAreAlikeAreNotSwapped() {
        List<PackedBins> given = List.of(bin(1, 2), bin(0, 3));

        assertThat(solve(given, 4, 4, 6, 5)).containsExactlyInAnyOrderElementsOf(given);
    }

    @Test
    void aBinThatIsToppedUpKeepsItsRows() {
        assertThat(solve(List.of(bin(1), bin(0, 3)), 4, 4, 6, 5)).containsExactlyInAnyOrder(bin(1, 2), bin(0, 3));
    }

    /** The rows are reversed between the two runs, so that dealing them in order would give other bins. */
    @Property(tries = 4_000, seed = "41")
    void anOptimalStartComesBackRowForRow(@ForAll long seed) {
        long[] sizes = new SplittableRandom(seed).longs(12, 2, 7).toArray();
        List<PackedBins> given = solve(List.of(), sizes).stream()
                .map(bins -> bin(bins.items().stream()
                        .mapToInt(pieces -> 11 - pieces.row())
                        .sorted()
                        .toArray()))
                .toList();

        assertThat(solve(
                        given,
                        IntStream.range(0, 12).mapToLong(row -> sizes[11 - row]).toArray()))
                .containsExactlyInAnyOrderElementsOf(given);
    }

    private static List<PackedBins> solve(List<PackedBins> given, long... sizes) {
        Problem.Builder builder =
                Problem.builder().addBinType(BinType.ofCapacity(10)).initialSolution(given);
        Arrays.stream(sizes).forEach(size -> builder.addItem(size, 1));
        return Solver.solve(builder.build(), RandomProblems.untimed().build())
                .packing()
                .patterns();
    }

    private static PackedBins bin(int... rows) {
        return new PackedBins(
                0, 1, Arrays.stream(rows).mapToObj(row -> new Pieces(row, 1)).toList());
    }
}

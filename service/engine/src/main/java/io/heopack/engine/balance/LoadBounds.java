package io.heopack.engine.balance;

import io.heopack.engine.model.Instance;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;

/** Bounds on the heaviest load that ignore every rule but the item limit. */
final class LoadBounds {
    private static final int MOST_PREFIXES = 2_048;

    /** Plain, so its weights are the sizes. */
    private final Instance sizes;

    private final long bins;
    /** The pieces and their weight in all classes before each. */
    private final long[] piecesBefore;

    private final long[] weightBefore;

    LoadBounds(Instance sizes, long bins) {
        this.sizes = sizes;
        this.bins = bins;
        piecesBefore = new long[sizes.classCount() + 1];
        weightBefore = new long[piecesBefore.length];
        for (int item = 0; item < sizes.classCount(); item++) {
            piecesBefore[item + 1] = piecesBefore[item] + sizes.demand(item);
            weightBefore[item + 1] = weightBefore[item] + sizes.demand(item) * sizes.weight(item);
        }
    }

    /** The mean load, the largest piece with what the item limit forces on its bin, and the fullest bins. */
    long simple() {
        long pieces = sizes.pieces();
        long companions = Math.max(0, pieces - 1 - Saturating.multiply(bins - 1, sizes.maxItems()));
        long bound = sizes.weight(0) + weightBetween(pieces - companions, pieces);
        bound = Math.max(bound, Saturating.divideUp(sizes.totalWeight(), bins));
        for (int item = sizes.classCount(); item > 0; item -= 1 + sizes.classCount() / MOST_PREFIXES) {
            bound = Math.max(bound, ofFullestBins(piecesBefore[item]));
        }
        for (long each = 1; each <= MOST_PREFIXES && each * bins < pieces; each++) {
            bound = Math.max(bound, ofFullestBins(each * bins + 1));
        }
        return bound;
    }

    /** If the heaviest pieces are q for each bin and r more, some r bins hold r(q + 1) of them. */
    private long ofFullestBins(long heaviest) {
        long fullest = heaviest % bins == 0 ? bins : heaviest % bins;
        long held = fullest * Saturating.divideUp(heaviest, bins);
        return Saturating.divideUp(weightBetween(heaviest - held, heaviest), fullest);
    }

    /** The weight of the pieces between these ranks, where the heaviest piece has rank 0. */
    private long weightBetween(long from, long to) {
        return weightOfHeaviest(to) - weightOfHeaviest(from);
    }

    private long weightOfHeaviest(long pieces) {
        int found = Arrays.binarySearch(piecesBefore, pieces);
        int item = found >= 0 ? found : -found - 2;
        return weightBefore[item] + (found >= 0 ? 0 : (pieces - piecesBefore[item]) * sizes.weight(item));
    }
}

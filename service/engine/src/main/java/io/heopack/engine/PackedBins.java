package io.heopack.engine;

import java.util.List;

/**
 * {@code count} identical bins.
 *
 * @param binType a position in the problem's bin types
 * @param items what one of the bins holds
 */
public record PackedBins(int binType, long count, List<Pieces> items) {
    public PackedBins {
        items = List.copyOf(items);
    }
}

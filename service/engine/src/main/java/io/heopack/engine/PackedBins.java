package io.heopack.engine;

import io.heopack.engine.support.Saturating;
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

    /** What one of the bins uses of a further resource. */
    public long useOf(Problem problem, String resource) {
        return items.stream()
                .mapToLong(pieces -> Saturating.multiply(problem.use(pieces.row(), resource), pieces.quantity()))
                .reduce(0, Saturating::add);
    }
}

package io.heopack.engine.presolve;

import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.model.PatternArrays;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/** A packing's patterns in a few arrays, since a million of them would take much memory as records. Each is made on demand. */
final class DealtPatterns extends AbstractList<PackedBins> {
    private final PatternArrays patterns;

    /** The arrays' items are the caller's rows. */
    DealtPatterns(PatternArrays patterns) {
        this.patterns = patterns;
    }

    @Override
    public PackedBins get(int pattern) {
        int start = patterns.starts[Objects.checkIndex(pattern, size())];
        Pieces[] pieces = new Pieces[patterns.starts[pattern + 1] - start];
        for (int at = 0; at < pieces.length; at++) {
            pieces[at] = new Pieces(patterns.items[start + at], patterns.quantities[start + at]);
        }
        return new PackedBins(patterns.types[pattern], patterns.counts[pattern], List.of(pieces));
    }

    @Override
    public int size() {
        return patterns.size;
    }
}

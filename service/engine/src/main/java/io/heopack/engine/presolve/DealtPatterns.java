package io.heopack.engine.presolve;

import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.check.PatternTable;
import io.heopack.engine.model.PatternArrays;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/** A packing's patterns in a few arrays. Each record is made when it is asked for. */
final class DealtPatterns extends AbstractList<PackedBins> implements PatternTable {
    private final PatternArrays patterns;

    /** The arrays' items are the caller's rows. */
    DealtPatterns(PatternArrays patterns) {
        this.patterns = patterns;
    }

    @Override
    public PackedBins get(int pattern) {
        Pieces[] pieces = new Pieces[entries(Objects.checkIndex(pattern, size()))];
        for (int entry = 0; entry < pieces.length; entry++) {
            pieces[entry] = new Pieces(row(pattern, entry), quantity(pattern, entry));
        }
        return new PackedBins(binType(pattern), count(pattern), List.of(pieces));
    }

    @Override
    public int size() {
        return patterns.size;
    }

    @Override
    public int binType(int pattern) {
        return patterns.types[pattern];
    }

    @Override
    public long count(int pattern) {
        return patterns.counts[pattern];
    }

    @Override
    public int entries(int pattern) {
        return patterns.starts[pattern + 1] - patterns.starts[pattern];
    }

    @Override
    public int row(int pattern, int entry) {
        return patterns.items[patterns.starts[pattern] + entry];
    }

    @Override
    public long quantity(int pattern, int entry) {
        return patterns.quantities[patterns.starts[pattern] + entry];
    }
}

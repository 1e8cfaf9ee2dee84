package io.heopack.engine.check;

import io.heopack.engine.PackedBins;
import java.util.List;

/** A list of patterns read by position, so that a million of them can be checked without making an object for each. */
public interface PatternTable {
    int size();

    int binType(int pattern);

    long count(int pattern);

    int entries(int pattern);

    int row(int pattern, int entry);

    long quantity(int pattern, int entry);

    static PatternTable of(List<PackedBins> patterns) {
        return patterns instanceof PatternTable table ? table : new OfRecords(patterns);
    }

    /** The table of any list. */
    record OfRecords(List<PackedBins> patterns) implements PatternTable {
        @Override
        public int size() {
            return patterns.size();
        }

        @Override
        public int binType(int pattern) {
            return patterns.get(pattern).binType();
        }

        @Override
        public long count(int pattern) {
            return patterns.get(pattern).count();
        }

        @Override
        public int entries(int pattern) {
            return patterns.get(pattern).items().size();
        }

        @Override
        public int row(int pattern, int entry) {
            return patterns.get(pattern).items().get(entry).row();
        }

        @Override
        public long quantity(int pattern, int entry) {
            return patterns.get(pattern).items().get(entry).quantity();
        }
    }
}

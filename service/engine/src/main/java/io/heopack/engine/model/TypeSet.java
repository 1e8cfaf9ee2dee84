package io.heopack.engine.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some bin types: a set that is shared with others, and a few further types that it lacks. Immutable. */
final class TypeSet {
    final Shared shared;

    /** In ascending order. */
    private final int[] further;

    /** Within one {@link Eligibility}, equal shared sets are one object, so that they are compared at once. */
    static final class Shared {
        final BitSet types;
        final int size;

        Shared(BitSet types) {
            this.types = types;
            size = types.cardinality();
        }
    }

    TypeSet(Shared shared, IntStream further) {
        this.shared = shared;
        this.further = further.filter(type -> !shared.types.get(type))
                .sorted()
                .distinct()
                .toArray();
    }

    IntStream further() {
        return Arrays.stream(further);
    }

    int size() {
        return shared.size + further.length;
    }

    boolean contains(int type) {
        return shared.types.get(type) || (further.length > 0 && Arrays.binarySearch(further, type) >= 0);
    }

    /** The first type from that one on; -1 if there is none. */
    int next(int from) {
        int ofShared = shared.types.nextSetBit(from);
        int found = Arrays.binarySearch(further, from);
        int at = found >= 0 ? found : -found - 1;
        return at < further.length && (ofShared < 0 || further[at] < ofShared) ? further[at] : ofShared;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypeSet set && shared.equals(set.shared) && Arrays.equals(further, set.further);
    }

    @Override
    public int hashCode() {
        return 31 * shared.hashCode() + Arrays.hashCode(further);
    }
}

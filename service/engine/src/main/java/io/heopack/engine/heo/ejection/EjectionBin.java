package io.heopack.engine.heo.ejection;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.WorkingPlan;
import java.util.Arrays;
import java.util.Comparator;

/** A bin of an {@link EjectionWalk}, which also keeps its pieces in the order of their urgency, the least urgent first. */
final class EjectionBin extends Bin implements WorkingPlan.Part {
    private final PackedUses packedUses;

    /** The room, as {@link PackedUses} packs it. */
    long supply;

    int size;

    private final long[] room;

    /** The first {@link #size} are in the bin. */
    EjectionPiece[] pieces = new EjectionPiece[4];

    EjectionBin(Instance instance, PackedUses packedUses, int type) {
        super(instance, type);
        this.packedUses = packedUses;
        room = new long[instance.classes().resources()];

        refreshSupply();
    }

    void add(EjectionPiece piece) {
        if (size == pieces.length) {
            pieces = Arrays.copyOf(pieces, 2 * size);
        }
        int at = size;
        for (; at > 0 && pieces[at - 1].urgency > piece.urgency; at--) {
            pieces[at] = pieces[at - 1];
        }
        pieces[at] = piece;
        size++;
        change(piece.item, 1);
        refreshSupply();
    }

    void remove(EjectionPiece piece) {
        int at = Arrays.asList(pieces).indexOf(piece);
        System.arraycopy(pieces, at + 1, pieces, at, size - 1 - at);
        size--;
        change(piece.item, -1);
        refreshSupply();
    }

    void refreshSupply() {
        Arrays.setAll(room, this::room);
        supply = packedUses.ofSupply(room);
    }

    /** The room in each resource. The array is not a copy. */
    long[] room() {
        return room;
    }

    /** Restores the order after all urgencies have changed. */
    void sort() {
        Arrays.sort(pieces, 0, size, Comparator.comparingLong(piece -> piece.urgency));
    }
}

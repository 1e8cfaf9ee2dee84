package io.heopack.engine.heo.ejection;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import java.util.Arrays;
import java.util.Comparator;

/** A bin of an {@link EjectionWalk}, which also keeps its pieces in the order of their urgency, the least urgent first. */
final class EjectionBin extends Bin {
    private final PackedUses packedUses;

    /** The room, as {@link PackedUses} packs it. */
    long supply;

    /** There is one for each entry. */
    EjectionPiece[] pieces = new EjectionPiece[4];

    EjectionBin(Instance instance, PackedUses packedUses, int type) {
        super(instance);
        this.packedUses = packedUses;
        open(type);
        refreshSupply();
    }

    void add(EjectionPiece piece) {
        if (entries() == pieces.length) {
            pieces = Arrays.copyOf(pieces, 2 * entries());
        }
        int at = entries();
        for (; at > 0 && pieces[at - 1].urgency > piece.urgency; at--) {
            pieces[at] = pieces[at - 1];
        }
        pieces[at] = piece;
        add(piece.item, 1);
        refreshSupply();
    }

    void remove(EjectionPiece piece) {
        int at = Arrays.asList(pieces).indexOf(piece);
        System.arraycopy(pieces, at + 1, pieces, at, entries() - 1 - at);
        int entry = entries() - 1;
        while (item(entry) != piece.item) {
            entry--;
        }
        remove(entry);
        refreshSupply();
    }

    void refreshSupply() {
        supply = packedUses.ofSupply(room);
    }

    /** The room in each resource. The array is not a copy. */
    long[] room() {
        return room;
    }

    /** Restores the order after all urgencies have changed. */
    void sort() {
        Arrays.sort(pieces, 0, entries(), Comparator.comparingLong(piece -> piece.urgency));
    }
}

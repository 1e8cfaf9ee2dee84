package io.heopack.engine.heo;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import java.util.Arrays;
import java.util.Comparator;

/** A bin of an {@link EjectionWalk}, which also keeps its pieces in the order of their urgency, the least urgent first. */
final class Hold extends Bin {
    private final Sketch sketch;

    /** The room, as {@link Sketch} packs it. */
    long supply;

    /** There is one for each entry. */
    Piece[] pieces = new Piece[4];

    Hold(Instance instance, Sketch sketch, int type) {
        super(instance);
        this.sketch = sketch;
        open(type);
        refreshSupply();
    }

    void add(Piece piece) {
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

    void remove(Piece piece) {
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
        supply = sketch.ofSupply(room);
    }

    /** The live array of the room in each resource. */
    long[] room() {
        return room;
    }

    /** Restores the order after all urgencies have changed. */
    void sort() {
        Arrays.sort(pieces, 0, entries(), Comparator.comparingLong(piece -> piece.urgency));
    }
}

package io.heopack.engine.heo.ejection;

/** One piece in an {@link EjectionWalk}. */
final class EjectionPiece {
    final int item;
    /** Shared with the other pieces of its class. */
    final long[] uses;

    final long supply;
    /** What it is worth to have it packed, at first. */
    final long worth;
    /** Its worth, plus what it has gained while it had no bin. It does not change while the piece is in a bin. */
    long urgency;
    /** It is not evicted before this move. */
    long safeUntil;

    EjectionPiece(int item, long[] uses, long supply, long worth) {
        this.item = item;
        this.uses = uses;
        this.supply = supply;
        this.worth = worth;
        urgency = worth;
    }
}

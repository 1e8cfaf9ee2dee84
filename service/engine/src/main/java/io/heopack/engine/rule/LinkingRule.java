package io.heopack.engine.rule;

/**
 * A rule that ties bins together. The search knows it through this interface alone: a {@link Ledger} applies it to a plan, and its
 * rows join the LP. Each row limits a sum over all pieces, and a piece counts towards at most one row of a rule. Immutable.
 */
public interface LinkingRule {
    /** The row of a piece that counts towards none. */
    int NO_ROW = -1;

    /** The type that stands for being left out. */
    int LEFT_OUT = -1;

    /** Whether any plan could break it, or pay for it. */
    boolean binds();

    /** The same rule for all classes in another order, where they are numbered by their positions among these. */
    LinkingRule among(int[] items);

    /** A ledger of the plan that has no bins. */
    Ledger openLedger();

    /** A rule may have none. The LP is then weaker, and the tree rules out the plans that break it one by one. */
    default long rowCount() {
        return 0;
    }

    /** The most that the row's sum may be. */
    default long most(int row) {
        return 0;
    }

    /** The least that it may be. The LP holds a row to its least if that is above 0, and otherwise to its most. */
    default long least(int row) {
        return 0;
    }

    /** The row that a piece of the class counts towards, in a bin of the type. */
    default int rowOf(int item, int type) {
        return NO_ROW;
    }

    /** What the piece adds to that row, which is not negative. {@code keptEntry} is its entry in the {@link Holdings} if it stays in its bin. */
    default long amountOf(int item, int keptEntry) {
        return 1;
    }
}

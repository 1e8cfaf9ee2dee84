package io.heopack.engine.rule;

/** The account that one {@link LinkingRule} keeps of a plan, as pieces come and go. */
public interface Ledger {
    /** Each of that many bins of the type had {@code before} pieces of the class, and now has {@code change} more. */
    void count(int type, int item, int before, int change, long bins);

    /** How far the plan is from keeping the rule; 0 if it keeps it. */
    long breach();

    /** How many more pieces of the class may join bins of the type. */
    default long room(int type, int item) {
        return Long.MAX_VALUE;
    }

    /** How many of the pieces of the class that a bin of the type has may leave it. */
    default int removable(int type, int item, int present) {
        return present;
    }

    /** How many pieces of the class must leave bins of the type for the rule to be kept, because others did not come or have gone. */
    default long excess(int type, int item) {
        return 0;
    }

    /** Whether that many pieces may go from a bin of one type to a bin of another. */
    default boolean allowsMove(int item, int from, int to, long pieces) {
        return room(to, item) >= pieces;
    }
}

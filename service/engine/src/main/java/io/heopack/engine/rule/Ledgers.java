package io.heopack.engine.rule;

/** The accounts that all linking rules of an instance keep of one plan. */
public final class Ledgers implements Ledger {
    private final Moves.Count moves;
    private final Ledger[] all;

    /** For the plan that has no bins. */
    public Ledgers(SideRules side) {
        moves = side.moves().new Count();
        all = side.linking().stream()
                .map(rule -> rule instanceof Moves ? moves : rule.openLedger())
                .toArray(Ledger[]::new);
    }

    /** Whether there is no rule to keep an account of. */
    public boolean isEmpty() {
        return all.length == 0;
    }

    public long moves() {
        return moves.moves();
    }

    public long costOfMoves() {
        return moves.cost();
    }

    @Override
    public void count(int type, int item, int before, int change, long bins) {
        for (Ledger ledger : all) {
            ledger.count(type, item, before, change, bins);
        }
    }

    @Override
    public long breach() {
        long sum = 0;
        for (Ledger ledger : all) {
            sum += ledger.breach();
        }
        return sum;
    }

    @Override
    public long room(int type, int item) {
        long room = Long.MAX_VALUE;
        for (Ledger ledger : all) {
            room = Math.min(room, ledger.room(type, item));
        }
        return room;
    }

    @Override
    public int removable(int type, int item, int present) {
        int pieces = present;
        for (Ledger ledger : all) {
            pieces = Math.min(pieces, ledger.removable(type, item, present));
        }
        return pieces;
    }

    @Override
    public long excess(int type, int item) {
        long excess = 0;
        for (Ledger ledger : all) {
            excess = Math.max(excess, ledger.excess(type, item));
        }
        return excess;
    }

    @Override
    public boolean allowsMove(int item, int from, int to, long pieces) {
        boolean allows = true;
        for (Ledger ledger : all) {
            allows &= ledger.allowsMove(item, from, to, pieces);
        }
        return allows;
    }
}

package io.heopack.engine.heo.rebalance;

import static io.heopack.engine.heo.rebalance.PiecePlaces.NONE;

import io.heopack.engine.support.IntLists;
import java.util.SplittableRandom;

/**
 * Looks for the best way to relieve a bin, among samples: one of its pieces goes to another bin, and perhaps one comes back. A transfer counts by the change of the
 * penalties, and by that of the <em>effort</em> at a price. A piece's effort is what it counts for while it is away from its home.
 */
final class Transfers {
    private static final int PIECES = 64;
    private static final int TARGETS = 32;
    private static final int PARTNERS = 8;
    private static final int RETURNS = 32;

    /** The best transfer that the last search found. Its piece is {@link PiecePlaces#NONE} if there was none. */
    int piece;

    int target;
    int other;
    double value;

    /** How many transfers have been weighed. */
    long weighed;

    private final PiecePlaces places;
    private final Penalties penalties;
    private final double[] efforts;
    private final SplittableRandom random;
    private final int[] sample = new int[PIECES];
    private int sampled;
    private double price;

    Transfers(PiecePlaces places, Penalties penalties, double[] efforts, SplittableRandom random) {
        this.places = places;
        this.penalties = penalties;
        this.efforts = efforts;
        this.random = random;
    }

    /** Finds the piece whose return to its home adds the least penalty for its effort, which is then the value. */
    void findReturn(int barred) {
        clear(Double.POSITIVE_INFINITY);
        int away = places.away.size();
        for (int draw = 0; draw < Math.min(away, RETURNS); draw++) {
            int each = places.away.get(away <= RETURNS ? draw : random.nextInt(away));
            double change = penalties.change(places.binOf[each], NONE, each)
                    + penalties.change(places.homeOf[each], each, NONE);
            if (each != barred && change < value * efforts[each]) {
                consider(each, places.homeOf[each], NONE, change / efforts[each]);
            }
        }
        weighed += 2L * RETURNS;
    }

    /** Finds the best transfer out of the bin that gains anything. */
    void findRelief(int bin, double priceOfEffort) {
        clear(-1e-9 * penalties.of(bin));
        price = priceOfEffort;
        drawPieces(bin);
        findShifts(bin);
        findSwaps(bin);
    }

    double changeOfEffort(int moving, int to) {
        int home = places.homeOf[moving];
        return home == to ? -efforts[moving] : home == places.binOf[moving] ? efforts[moving] : 0;
    }

    private void drawPieces(int bin) {
        int count = places.count(bin);
        sampled = Math.min(count, PIECES);
        for (int at = 0; at < sampled; at++) {
            sample[at] = places.piece(bin, count <= PIECES ? at : random.nextInt(count));
        }
    }

    private void findShifts(int bin) {
        int bins = places.bins.length;
        for (int at = 0; at < sampled; at++) {
            int each = sample[at];
            int home = places.homeOf[each];
            double leaving = penalties.change(bin, NONE, each) + (home == bin ? price * efforts[each] : 0);
            if (home != bin && home != NONE) {
                consider(each, home, NONE, leaving + penalties.change(home, each, NONE) - price * efforts[each]);
            }
            for (int draw = 0, to = random.nextInt(bins);
                    draw < Math.min(bins, TARGETS) && leaving < value;
                    draw++, to = to + 1 < bins ? to + 1 : 0) {
                if (to != bin) {
                    consider(each, to, NONE, leaving + penalties.change(to, each, NONE));
                }
                weighed++;
            }
        }
        weighed += 2L * sampled;
    }

    /** A swap is cheap where a piece is away already, and free where one comes home. */
    private void findSwaps(int bin) {
        IntLists natives = places.natives;
        for (int draw = 0; draw < PARTNERS; draw++) {
            swapWith(random.nextInt(places.itemOf.length), bin);
            if (places.away.size() > 0) {
                swapWith(places.away.get(random.nextInt(places.away.size())), bin);
            }
            int home = places.homeOf[sample[random.nextInt(sampled)]];
            if (home != NONE && places.count(home) > 0) {
                swapWith(places.piece(home, random.nextInt(places.count(home))), bin);
            }
        }
        for (int draw = 0; draw < Math.min(natives.length(bin), PIECES); draw++) {
            swapWith(
                    natives.value(natives.start(bin)
                            + (natives.length(bin) <= PIECES ? draw : random.nextInt(natives.length(bin)))),
                    bin);
        }
    }

    private void swapWith(int partner, int bin) {
        int to = places.binOf[partner];
        if (to == bin || !places.mayGo(partner, bin)) {
            return;
        }
        double coming = price * changeOfEffort(partner, bin);
        for (int at = 0; at < sampled; at++) {
            int each = sample[at];
            double change = coming + price * changeOfEffort(each, to);
            if (change - penalties.of(bin) - penalties.of(to) < value) {
                change += penalties.change(bin, partner, each);
                if (change - penalties.of(to) < value && places.itemOf[each] != places.itemOf[partner]) {
                    consider(each, to, partner, change + penalties.change(to, each, partner));
                }
            }
        }
        weighed += 4 + sampled;
    }

    /** The rules are asked last, since few transfers come so far. */
    private void consider(int moving, int to, int inReturn, double itsValue) {
        if (itsValue < value) {
            weighed += 4;
            if (places.mayGo(moving, to)
                    && places.takes(to, moving, inReturn)
                    && (inReturn == NONE || places.takes(places.binOf[moving], inReturn, moving))) {
                piece = moving;
                target = to;
                other = inReturn;
                value = itsValue;
            }
        }
    }

    private void clear(double toBeat) {
        piece = NONE;
        value = toBeat;
    }
}

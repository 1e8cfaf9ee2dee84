package io.heopack.engine.heo.rebalance;

import static io.heopack.engine.heo.rebalance.PiecePlaces.NONE;

import io.heopack.engine.heo.core.PowerLaw;
import io.heopack.engine.support.IndexSet;
import java.util.SplittableRandom;

/**
 * Seeks a plan in which no bin passes a target load, with a limited effort. A step relieves an overloaded bin, or if it cannot, makes that bin's overloads weigh more.
 * Effort is priced at what it would cost to send a piece home instead, so a useful move takes the place of a poor one.
 */
final class Rebalancing {
    private static final int COMPARED_BINS = 16;

    /** While it may still spend, effort has only this part of its price. */
    private static final double SLACK_PRICE = 0.5;

    final PiecePlaces places;
    final Penalties penalties;

    private final Transfers transfers;
    private final PowerLaw law;
    private final SplittableRandom random;

    /** The bin of each piece that has moved since the last {@link #keep}, as it was then. */
    private final int[] keptBins;

    private final IndexSet strayed;
    private double effort;
    private double mostEffort = Double.POSITIVE_INFINITY;
    private int lastMoved = NONE;

    /** The efforts are by piece, and above 0 for each that has a home. */
    Rebalancing(PiecePlaces places, double[] efforts, double tau, SplittableRandom random) {
        this.places = places;
        this.random = random;
        penalties = new Penalties(places);
        transfers = new Transfers(places, penalties, efforts, random);
        law = new PowerLaw(tau, random);
        keptBins = places.binOf.clone();
        strayed = new IndexSet(keptBins.length);
    }

    boolean isOnTarget() {
        return penalties.overloaded.size() == 0 && !isOverspent();
    }

    /** From now on it must do with at least that much less effort than it has. */
    void saveEffort(double amount) {
        mostEffort = effort - amount;
    }

    /** Makes the present plan the one to {@link #goBack} to. */
    void keep() {
        for (int at = 0; at < strayed.size(); at++) {
            keptBins[strayed.get(at)] = places.binOf[strayed.get(at)];
        }
        strayed.clear();
    }

    void goBack() {
        for (int at = 0; at < strayed.size(); at++) {
            int piece = strayed.get(at);
            int from = places.binOf[piece];
            if (from != keptBins[piece]) {
                effort += transfers.changeOfEffort(piece, keptBins[piece]);
                places.force(piece, keptBins[piece]);
                penalties.update(from);
                penalties.update(keptBins[piece]);
            }
        }
        strayed.clear();
    }

    /** Returns its work. */
    long step() {
        transfers.weighed = 0;
        transfers.findReturn(isOverspent() ? lastMoved : NONE);
        double price = transfers.piece == NONE ? 0 : transfers.value;
        if (transfers.piece != NONE && (price <= 0 || isOverspent())) {
            make();
        } else if (penalties.overloaded.size() > 0) {
            int bin = drawOverloadedBin();
            transfers.findRelief(bin, isAtTheLimit() ? price : SLACK_PRICE * price);
            if (transfers.piece == NONE || !make()) {
                penalties.insistOn(bin);
            }
        } else {
            lastMoved = NONE;
        }
        return 800 + 8 * transfers.weighed;
    }

    private boolean isOverspent() {
        return effort > mostEffort || places.movesOverTheLimit() > 0;
    }

    private boolean isAtTheLimit() {
        return mostEffort < Double.POSITIVE_INFINITY
                || places.placement.moves()
                        >= places.placement.instance.side().moves().limit();
    }

    private int drawOverloadedBin() {
        IndexSet overloaded = penalties.overloaded;
        law.clear();
        for (int draw = 0; draw < Math.min(overloaded.size(), COMPARED_BINS); draw++) {
            int bin = overloaded.get(overloaded.size() <= COMPARED_BINS ? draw : random.nextInt(overloaded.size()));
            law.add(bin, -penalties.of(bin));
        }
        return law.draw();
    }

    private boolean make() {
        int piece = transfers.piece;
        int other = transfers.other;
        int from = places.binOf[piece];
        double more = transfers.changeOfEffort(piece, transfers.target)
                + (other == NONE ? 0 : transfers.changeOfEffort(other, from));
        if (!places.transfer(piece, transfers.target, other)) {
            return false;
        }
        effort += more;
        lastMoved = piece;
        strayed.set(piece, true);
        if (other != NONE) {
            strayed.set(other, true);
        }
        penalties.update(from);
        penalties.update(transfers.target);
        return true;
    }
}

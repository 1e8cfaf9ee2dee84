package io.heopack.engine.heo.rebalance;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.IndexSet;
import io.heopack.engine.support.IntLists;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A {@link Placement} of a balance, piece by piece. Pieces and bins have numbers. Each held piece has the bin that holds it as its home, if that is in stock.
 * No piece is ever absent, and the only rule that it lets be broken is the limit on all moves.
 */
final class PiecePlaces {
    /** No bin, or no piece. */
    static final int NONE = -1;

    final Placement placement;
    final PlacedBin[] bins;
    final int[] itemOf;
    final int[] binOf;
    final int[] homeOf;

    /** The entry in the {@link Holdings} that gives each piece its home. */
    final int[] entryOf;

    /** The pieces that have a home, and are not in it. */
    final IndexSet away;

    /** For each bin, the pieces whose home it is. */
    final IntLists natives;

    private final Instance instance;
    private final int[][] contents;
    private final int[] counts;
    private final int[] positionOf;

    /** The placement must be a plan. */
    PiecePlaces(Placement placement) {
        this.placement = placement;
        instance = placement.instance;
        bins = placement.everyBin().toArray(PlacedBin[]::new);
        itemOf = new int[(int) instance.pieces()];
        binOf = new int[itemOf.length];
        homeOf = new int[itemOf.length];
        entryOf = new int[itemOf.length];
        positionOf = new int[itemOf.length];
        away = new IndexSet(itemOf.length);
        contents = new int[bins.length][4];
        counts = new int[bins.length];
        numberPieces();
        findHomesOfMovedPieces();
        natives = IntLists.positionsBy(
                Arrays.stream(homeOf)
                        .map(home -> home == NONE ? bins.length : home)
                        .toArray(),
                bins.length + 1);
    }

    int count(int bin) {
        return counts[bin];
    }

    int piece(int bin, int position) {
        return contents[bin][position];
    }

    /** Whether the linking rules let the piece go there. */
    boolean mayGo(int piece, int to) {
        PlacedBin from = bins[binOf[piece]];
        return placement.allowsMove(itemOf[piece], from.type(), bins[to].type(), 1)
                && placement.removable(from, itemOf[piece]) > 0;
    }

    /** Whether the bin takes the piece once the other has left it, if there is one. Set-ups are left aside. */
    boolean takes(int bin, int piece, int leaving) {
        if (leaving == NONE) {
            return bins[bin].fitting(itemOf[piece], 1) > 0;
        }
        ItemClasses classes = instance.classes();
        for (int resource = 0; resource < classes.resources(); resource++) {
            if (classes.use(resource, itemOf[piece]) - classes.use(resource, itemOf[leaving])
                    > bins[bin].room(resource)) {
                return false;
            }
        }
        return bins[bin].admits(itemOf[piece], itemOf[leaving]);
    }

    /** Takes the piece to the bin, and the other piece, if there is one, from there in return. Returns false, and changes nothing, if that breaks a rule. */
    boolean transfer(int piece, int to, int other) {
        int from = binOf[piece];
        placement.commit();
        placement.change(bins[from], itemOf[piece], -1);
        if (other != NONE) {
            placement.change(bins[to], itemOf[other], -1);
        }
        if (!add(piece, to) || (other != NONE && !add(other, from)) || placement.breach() > movesOverTheLimit()) {
            placement.rollBack(0);
            return false;
        }
        relist(piece, to);
        if (other != NONE) {
            relist(other, from);
        }
        return true;
    }

    /** Takes the piece to the bin, whatever the rules say. */
    void force(int piece, int to) {
        placement.commit();
        placement.change(bins[binOf[piece]], itemOf[piece], -1);
        placement.change(bins[to], itemOf[piece], 1);
        relist(piece, to);
    }

    long movesOverTheLimit() {
        return Math.max(0, placement.moves() - instance.side().moves().limit());
    }

    private boolean add(int piece, int bin) {
        boolean fits = bins[bin].fitting(itemOf[piece], 1) > 0;
        placement.change(bins[bin], itemOf[piece], fits ? 1 : 0);
        return fits;
    }

    private void numberPieces() {
        Holdings holdings = instance.holdings();
        int piece = 0;
        for (int bin = 0; bin < bins.length; bin++) {
            for (int at = 0; at < bins[bin].entries(); at++) {
                int entry = holdings.find(bins[bin].type(), bins[bin].item(at));
                for (int copy = 0; copy < bins[bin].quantity(at); copy++, piece++) {
                    itemOf[piece] = bins[bin].item(at);
                    homeOf[piece] = copy < holdings.quantity(entry) ? bin : NONE;
                    entryOf[piece] = homeOf[piece] == NONE ? Holdings.NONE : entry;
                    list(piece, bin);
                }
            }
        }
    }

    /** Pieces of a class are alike, so any that has no home yet may be the one that a bin has lost. */
    private void findHomesOfMovedPieces() {
        Holdings holdings = instance.holdings();
        IntLists ofItem = IntLists.positionsBy(itemOf, instance.classCount());
        int[] next =
                IntStream.range(0, instance.classCount()).map(ofItem::start).toArray();
        for (int bin = 0; bin < bins.length; bin++) {
            for (int entry = holdings.start(bins[bin].type()); entry < holdings.end(bins[bin].type()); entry++) {
                int item = holdings.item(entry);
                for (int lost = placement.lost(bins[bin], item);
                        lost > 0 && next[item] < ofItem.end(item);
                        next[item]++) {
                    int piece = ofItem.value(next[item]);
                    if (homeOf[piece] == NONE) {
                        homeOf[piece] = bin;
                        entryOf[piece] = entry;
                        away.set(piece, true);
                        lost--;
                    }
                }
            }
        }
    }

    private void relist(int piece, int to) {
        int from = binOf[piece];
        int last = contents[from][--counts[from]];
        contents[from][positionOf[piece]] = last;
        positionOf[last] = positionOf[piece];
        list(piece, to);
        away.set(piece, homeOf[piece] != NONE && homeOf[piece] != to);
    }

    private void list(int piece, int bin) {
        if (counts[bin] == contents[bin].length) {
            contents[bin] = Arrays.copyOf(contents[bin], 2 * counts[bin]);
        }
        binOf[piece] = bin;
        positionOf[piece] = counts[bin];
        contents[bin][counts[bin]++] = piece;
    }
}

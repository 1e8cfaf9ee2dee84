package io.heopack.engine.oldlp;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The pieces that one bin of a type may take at a node, with their values, in the order of their classes. A class that the type holds makes two
 * offers: the pieces that would be kept, and further ones. It is reused from call to call.
 */
final class Offers {
    int size;
    final int[] item;
    final long[] value;
    final int[] copies;
    /** The family whose set-up the offer needs; {@link Families#NONE} also if the bin starts with that set-up. */
    final int[] family;

    final long[] charge;

    final int[] order;
    private final Instance instance;
    private final Tallies tallies;
    private final Holdings holdings;

    Offers(Instance instance, Tallies tallies) {
        this.instance = instance;
        this.tallies = tallies;
        holdings = instance.holdings();
        item = new int[2 * instance.classCount()];
        value = new long[item.length];
        copies = new int[item.length];
        family = new int[item.length];
        charge = new long[item.length];
        order = IntStream.range(-1, instance.families().count())
                .flatMap(f -> instance.families().count() == 0
                        ? IntStream.range(0, instance.classCount())
                        : instance.families().classesOf(f))
                .toArray();
    }

    /** Puts the pieces that the node promises the type into the empty bin, and returns their value; {@link SidePrices#UNUSABLE} if they do not fit. */
    long addPromised(Bin bin, Restrictions node, SidePrices prices) {
        long sum = 0;
        for (Map.Entry<Integer, Restrictions.Range> range :
                node.rangesOf(bin.type()).entrySet()) {
            int each = range.getKey();
            int pieces = range.getValue().least();
            if (pieces > 0) {
                if (bin.fitting(each, Math.min(pieces, allowedByTallies(bin, each, node))) < pieces) {
                    return SidePrices.UNUSABLE;
                }
                int held = holdings.find(bin.type(), each);
                int kept = Math.min(pieces, holdings.quantity(held));
                sum += kept * prices.valueOf(each, bin.type(), held)
                        + (pieces - kept) * prices.valueOf(each, bin.type(), Holdings.NONE);
                sum -= bin.needsSetup(each)
                        ? prices.chargeOf(instance.families().of(each))
                        : 0;
                bin.change(each, pieces);
            }
        }
        return sum;
    }

    /** Lists what may join the bin. A piece that adds no value is left out, unless a pattern could be wanted in spite of it. */
    void load(Bin bin, Restrictions node, SidePrices prices) {
        size = 0;
        int type = bin.type();
        boolean wantsAll = node.forbidsSome(type) || prices.threshold(type) < 0;
        for (int each : order) {
            int present = node.unpromised(each) > 0 ? bin.quantityOf(each) : Integer.MAX_VALUE;
            long most = Math.min(
                    node.unpromised(each),
                    Math.min(node.rangeOf(type, each).most(), allowedByTallies(bin, each, node)) - present);
            int pieces = most > 0 ? bin.fitting(each, most) : 0;
            if (pieces > 0) {
                int held = holdings.find(type, each);
                int kept = Math.max(0, Math.min(pieces, holdings.quantity(held) - present));
                int itsFamily = bin.needsSetup(each) ? instance.families().of(each) : Families.NONE;
                add(each, kept, prices.valueOf(each, type, held), itsFamily, prices.chargeOf(itsFamily), wantsAll);
                add(
                        each,
                        pieces - kept,
                        prices.valueOf(each, type, Holdings.NONE),
                        itsFamily,
                        prices.chargeOf(itsFamily),
                        wantsAll);
            }
        }
    }

    /** Whether the next offer needs the same set-up. */
    boolean sharesSetupWithNext(int at) {
        return family[at] != Families.NONE && at + 1 < size && family[at + 1] == family[at];
    }

    private void add(int each, int pieces, long itsValue, int itsFamily, long itsCharge, boolean isWantedAnyway) {
        if (pieces > 0 && (itsValue > 0 || itsCharge < 0 || isWantedAnyway)) {
            item[size] = each;
            value[size] = itsValue;
            copies[size] = pieces;
            family[size] = itsFamily;
            charge[size++] = itsCharge;
        }
    }

    private long allowedByTallies(Bin bin, int each, Restrictions node) {
        int ofFamily = tallies.ofFamily(instance.families().of(each));
        int ofZone = tallies.ofZone(each, bin.type());
        return ofFamily != Tallies.NONE && node.most[ofFamily] <= 0
                ? 0
                : ofZone == Tallies.NONE ? Integer.MAX_VALUE : node.most[ofZone];
    }
}

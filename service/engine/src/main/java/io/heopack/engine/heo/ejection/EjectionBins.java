package io.heopack.engine.heo.ejection;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.WorkingPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The bins that an {@link EjectionWalk} works on, which never break a rule, and the pieces that have none. */
final class EjectionBins extends WorkingPlan<EjectionBin> {
    /** The worth of a piece of the mean weight. */
    static final long MEAN_WORTH = 1 << 16;

    final PackedUses packedUses;

    /** Free pieces that must be packed, and those that may stay out. */
    final List<EjectionPiece> waiting = new ArrayList<>();

    final List<EjectionPiece> leftOut = new ArrayList<>();
    final EjectionPiece[][] piecesOf;
    private final ItemClasses itemClasses;

    private long penalties;

    EjectionBins(Instance instance) {
        super(instance);
        itemClasses = instance.classes();
        packedUses = new PackedUses(instance);

        piecesOf = new EjectionPiece[instance.classCount()][];
        double worthOfWeight = (double) MEAN_WORTH * instance.pieces() / (instance.totalWeight() + 1.0);
        double worthOfPenalty = worthOfPenalty();
        for (int each = 0; each < piecesOf.length; each++) {
            int item = each;
            long[] uses = IntStream.range(0, itemClasses.resources())
                    .mapToLong(resource -> itemClasses.use(resource, item))
                    .toArray();
            long worth = 1
                    + (long)
                            (itemClasses.isOptional(item)
                                    ? worthOfPenalty * itemClasses.penalty(item)
                                    : worthOfWeight * instance.weight(item));
            piecesOf[item] = new EjectionPiece[(int) instance.demand(item)];
            Arrays.setAll(piecesOf[item], copy -> new EjectionPiece(item, uses, packedUses.ofSupply(uses), worth));
        }
    }

    /** Starts over on a plan. The pieces keep their urgencies. */
    void load(Plan plan) {
        while (count() > 0) {
            remove(count() - 1);
        }
        waiting.clear();
        leftOut.clear();

        penalties = 0;
        int[] used = new int[piecesOf.length];
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            for (long copy = 0; copy < plan.count(pattern); copy++) {
                EjectionBin bin = open(plan.type(pattern));
                for (int entry = plan.start(pattern); entry < plan.end(pattern); entry++) {
                    for (int piece = 0; piece < plan.quantity(entry); piece++) {
                        bin.add(piecesOf[plan.item(entry)][used[plan.item(entry)]++]);
                    }
                }
            }
        }
        for (int item = 0; item < used.length; item++) {
            Arrays.stream(piecesOf[item], used[item], piecesOf[item].length).forEach(this::free);
        }
    }

    /** With the penalties of the pieces left out. */
    long cost() {
        return binsCost() + penalties;
    }

    EjectionBin open(int type) {
        return add(new EjectionBin(instance, packedUses, type));
    }

    /** Closes the bin and frees its pieces. */
    void dissolve(int index) {
        EjectionBin bin = remove(index);
        for (int at = 0; at < bin.size; at++) {
            free(bin.pieces[at]);
        }
    }

    /** Moves a free piece into the bin. */
    void pack(EjectionPiece piece, EjectionBin bin) {
        boolean optional = itemClasses.isOptional(piece.item);
        (optional ? leftOut : waiting).remove(piece);
        penalties -= optional ? itemClasses.penalty(piece.item) : 0;
        bin.add(piece);
    }

    void evict(EjectionPiece piece, EjectionBin bin) {
        bin.remove(piece);
        free(piece);
    }

    /** Closes the bins that save less than they cost, and gives the others the cheapest types that hold them. */
    void tidy() {
        for (int index = count() - 1; index >= 0; index--) {
            EjectionBin bin = get(index);
            int better = stock.betterTypeFor(bin);
            charge(bin.type(), -1);
            charge(better, 1);
            bin.retype(better);
            bin.refreshSupply();
            if (bin.size == 0 || bin.penalties() < instance.cost(better)) {
                dissolve(index);
            }
        }
    }

    private void free(EjectionPiece piece) {
        boolean optional = itemClasses.isOptional(piece.item);
        (optional ? leftOut : waiting).add(piece);
        penalties += optional ? itemClasses.penalty(piece.item) : 0;
    }

    /** An optional piece is worth what its penalty says, scaled so that they are worth half the mean on average. */
    private double worthOfPenalty() {
        double penalty = 1e-9;
        double worth = 0;
        for (int item = 0; item < piecesOf.length; item++) {
            if (itemClasses.isOptional(item)) {
                penalty += (double) itemClasses.penalty(item) * instance.demand(item);
                worth += MEAN_WORTH / 2.0 * instance.demand(item);
            }
        }
        return worth / penalty;
    }
}

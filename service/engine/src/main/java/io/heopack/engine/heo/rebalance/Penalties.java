package io.heopack.engine.heo.rebalance;

import io.heopack.engine.load.Measure;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.ItemClasses;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.rule.Families;
import io.heopack.engine.support.IndexSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the bins of a balance are charged for passing a target load. Each bin has a weight for each measure, which grows while the walk cannot mend it. So the weights come
 * to be prices for what is scarce. A <em>cell</em> is one measure of one bin.
 */
final class Penalties {

    /** An overload is charged this part of a mean piece besides, or the smallest ones would never be worth a move. */
    private static final double FIXED_CHARGE = 1;

    /** A weight grows by this part of its first value, and by the next part of its present one. */
    private static final double GROWTH = 0.1;

    private static final double COMPOUND_GROWTH = 0.02;

    /** Once the weights average this many times their first values, they are scaled back by {@link #KEPT}. */
    private static final double HIGHEST_MEAN_WEIGHT = 20;

    private static final double KEPT = 0.7;

    final IndexSet overloaded;

    private final Instance instance;
    private final PiecePlaces places;
    private final List<Measure> measures;
    private final int width;

    /** By class and then by measure. A last row of zeros stands for no piece. */
    private final double[] uses;

    private final double[] fixedCharges;
    private final boolean countsSetups;

    /** These are by cell. */
    private final long[] limits;

    private final double[] excess;
    private final double[] slopes;
    private final double[] weights;
    private final double[] ofBin;
    private double growth;

    Penalties(PiecePlaces places) {
        this.places = places;
        instance = places.placement.instance;
        measures = instance.loads().measures();
        width = measures.size();
        ItemClasses classes = instance.classes();
        uses = new double[(instance.classCount() + 1) * width];
        Arrays.setAll(
                uses,
                at -> at / width < instance.classCount()
                        ? classes.use(measures.get(at % width).resource(), at / width)
                        : 0);
        fixedCharges = measures.stream()
                .mapToDouble(measure -> FIXED_CHARGE * classes.totalUse(measure.resource()) / instance.pieces())
                .toArray();
        countsSetups = instance.families().count() > 0 && instance.loads().isBySizeAlone();
        limits = new long[places.bins.length * width];
        excess = new double[limits.length];
        slopes = new double[limits.length];
        Arrays.setAll(slopes, cell -> measures.get(cell % width).slope(places.bins[cell / width].type()));
        weights = slopes.clone();
        ofBin = new double[places.bins.length];
        overloaded = new IndexSet(ofBin.length);
    }

    int cells() {
        return limits.length;
    }

    void aimAt(long load) {
        Arrays.setAll(limits, cell -> measures.get(cell % width).limitAt(places.bins[cell / width].type(), load));
        IntStream.range(0, ofBin.length).forEach(this::update);
    }

    double of(int bin) {
        return ofBin[bin];
    }

    /** How the bin's penalty changes if one piece comes and another goes. Either may be {@link PiecePlaces#NONE}. */
    double change(int bin, int coming, int going) {
        int in = (coming == PiecePlaces.NONE ? instance.classCount() : places.itemOf[coming]) * width;
        int out = (going == PiecePlaces.NONE ? instance.classCount() : places.itemOf[going]) * width;
        double setups = countsSetups ? changeOfSetups(places.bins[bin], coming, going) : 0;
        double penalty = 0;
        for (int measure = 0, cell = bin * width; measure < width; measure++, cell++) {
            double over = excess[cell] + uses[in + measure] - uses[out + measure] + setups;
            penalty += over > 0 ? weights[cell] * (over + fixedCharges[measure]) : 0;
        }
        return penalty - ofBin[bin];
    }

    /** For a bin whose pieces have changed. */
    void update(int bin) {
        PlacedBin its = places.bins[bin];
        double penalty = 0;
        for (int measure = 0, cell = bin * width; measure < width; measure++, cell++) {
            long used = its.used(measures.get(measure).resource());
            excess[cell] = (double) (used - limits[cell]);
            penalty += excess[cell] > 0 && !its.isEmpty() ? weights[cell] * (excess[cell] + fixedCharges[measure]) : 0;
        }
        ofBin[bin] = penalty;
        overloaded.set(bin, penalty > 0);
    }

    /** Raises the weights of the bin's overloads. */
    void insistOn(int bin) {
        for (int cell = bin * width; cell < (bin + 1) * width; cell++) {
            double more = excess[cell] > 0 ? GROWTH + COMPOUND_GROWTH * weights[cell] / slopes[cell] : 0;
            weights[cell] += more * slopes[cell];
            growth += more;
        }
        update(bin);
        if (growth > HIGHEST_MEAN_WEIGHT * cells()) {
            Arrays.setAll(weights, cell -> slopes[cell] + KEPT * (weights[cell] - slopes[cell]));
            growth *= KEPT;
            IntStream.range(0, ofBin.length).forEach(this::update);
        }
    }

    private double changeOfSetups(PlacedBin bin, int coming, int going) {
        Families families = instance.families();
        int in = coming == PiecePlaces.NONE ? Families.NONE : families.of(places.itemOf[coming]);
        int out = going == PiecePlaces.NONE ? Families.NONE : families.of(places.itemOf[going]);
        long gained = in != Families.NONE && bin.needsSetup(places.itemOf[coming]) ? families.setupSize(in) : 0;
        long lost = out != Families.NONE && out != in && bin.isLastOfItsFamily(places.itemOf[going])
                ? families.setupSize(out)
                : 0;
        return (double) (gained - lost);
    }
}

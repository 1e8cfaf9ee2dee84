package io.heopack.engine.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One figure for how much a piece takes of all resources, or a bin has left, in bins of the mean size. It only steers. Immutable. */
public final class Volumes {
    private static final double HIGHEST_PREMIUM = 1_000;

    private final Instance instance;
    /** The volume of one unit of each resource. A resource counts the more, the more bins it would need alone. */
    private final double[] ofUnit;

    private final double[] ofPiece;
    private final double[] ofType;
    private final double ofPlace;
    private final double mean;

    /** For each {@link Rules#eligibilityKey}, the rank by value of the best type that is eligible. */
    private final int[] firstRanks;

    /** For each such key, how many times as much a volume costs in that type as in the best of all. */
    private final double[] premiums;

    /** Free types are left aside, since beside them all others would be infinitely dear. */
    private final double leastUnitCost;

    Volumes(Instance instance) {
        this.instance = instance;
        ItemClasses itemClasses = instance.classes();
        double[] meanLimits = IntStream.range(0, itemClasses.resources())
                .mapToDouble(this::meanLimit)
                .toArray();
        double[] importance = IntStream.range(0, meanLimits.length)
                .mapToDouble(resource -> cube(itemClasses.totalUse(resource) / meanLimits[resource]))
                .toArray();
        double ofPlaces =
                instance.maxItems() == Integer.MAX_VALUE ? 0 : cube((double) instance.pieces() / instance.maxItems());
        double total = Arrays.stream(importance).sum() + ofPlaces + Double.MIN_NORMAL;
        ofUnit = IntStream.range(0, meanLimits.length)
                .mapToDouble(resource -> importance[resource] / total / meanLimits[resource])
                .toArray();
        ofPlace = ofPlaces / total / instance.maxItems();
        ofType = IntStream.range(0, instance.typeCount())
                .mapToDouble(this::ofEmptyBin)
                .toArray();
        ofPiece = new double[instance.classCount()];
        double sum = 0;
        for (int item = 0; item < ofPiece.length; item++) {
            ofPiece[item] = ofPlace;
            for (int resource = 0; resource < ofUnit.length; resource++) {
                ofPiece[item] += ofUnit[resource] * itemClasses.use(resource, item);
            }
            sum += ofPiece[item] * instance.demand(item);
        }
        mean = Math.max(1e-12, sum / Math.max(1, instance.pieces()));
        firstRanks = firstRanks();
        leastUnitCost = IntStream.range(0, ofType.length)
                .filter(type -> instance.cost(type) > 0)
                .mapToDouble(this::unitCostOf)
                .min()
                .orElse(1);
        premiums = Arrays.stream(firstRanks)
                .map(instance::typeByValue)
                .mapToDouble(this::premiumOf)
                .toArray();
    }

    public double ofPiece(int item) {
        return ofPiece[item];
    }

    /** Its volume, which counts for more where only types of a poor value may take it. */
    public double worthOf(int item) {
        return ofPiece[item] * premiums[instance.rules().eligibilityKey(item)];
    }

    /** The same for an empty bin of the type. Where every piece has the same choice of types, no volume counts for more. */
    public double worthOfType(int type) {
        return ofType[type] * (instance.classes().restrictsTypes() ? premiumOf(type) : 1);
    }

    /** The rank by value of the best type that is eligible for the class. */
    public int firstRankFor(int item) {
        return firstRanks[instance.rules().eligibilityKey(item)];
    }

    /** The mean of the pieces. It is above 0. */
    public double mean() {
        return mean;
    }

    public double of(int resource, long amount) {
        return ofUnit[resource] * amount;
    }

    /** The volume that the bin has left. */
    public double roomOf(Bin bin) {
        double sum = ofPlace * bin.slots();
        for (int resource = 0; resource < ofUnit.length; resource++) {
            sum += ofUnit[resource] * bin.room(resource);
        }
        return sum;
    }

    public double ofType(int type) {
        return ofType[type];
    }

    private double ofEmptyBin(int type) {
        double sum = ofPlace * instance.maxItems();
        for (int resource = 0; resource < ofUnit.length; resource++) {
            sum += ofUnit[resource] * instance.types().limit(resource, type);
        }
        return sum;
    }

    /** The volume by which the piece would overload the bin. */
    public double shortfall(Bin bin, int item) {
        double sum = bin.slots() > 0 ? 0 : ofPlace;
        for (int resource = 0; resource < ofUnit.length; resource++) {
            sum += ofUnit[resource] * Math.max(0, instance.classes().use(resource, item) - bin.room(resource));
        }
        return sum;
    }

    private int[] firstRanks() {
        int[] rankOfType = new int[instance.typeCount()];
        IntStream.range(0, rankOfType.length).forEach(rank -> rankOfType[instance.typeByValue(rank)] = rank);
        return instance.classes().eligibility.leastOfEachSet(rankOfType);
    }

    private double premiumOf(int type) {
        return Math.max(1, Math.min(HIGHEST_PREMIUM, unitCostOf(type) / leastUnitCost));
    }

    private double unitCostOf(int type) {
        return instance.cost(type) / (ofType[type] + 1e-9);
    }

    private double meanLimit(int resource) {
        return Math.max(
                1,
                IntStream.range(0, instance.typeCount())
                        .mapToDouble(type -> (double) instance.types().limit(resource, type))
                        .average()
                        .orElse(1));
    }

    private static double cube(double value) {
        return value * value * value;
    }
}

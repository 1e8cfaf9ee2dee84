package io.heopack.engine.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One figure for how much a piece takes of all resources, or a bin has left, in bins of the mean size. It only steers. Immutable. */
public final class Volumes {
    private final Instance instance;
    /** The volume of one unit of each resource. A resource counts the more, the more bins it would need alone. */
    private final double[] ofUnit;

    private final double[] ofPiece;
    private final double[] ofType;
    private final double ofPlace;
    private final double mean;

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
    }

    public double ofPiece(int item) {
        return ofPiece[item];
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

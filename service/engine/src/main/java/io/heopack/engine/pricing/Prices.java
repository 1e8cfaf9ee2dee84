package io.heopack.engine.pricing;

/**
 * LP duals rounded to integers. Any such prices give a valid bound, so rounding costs a little strength and no
 * correctness. They are scaled so that the value of all remaining pieces, and hence of any pattern, stays below 2^61.
 */
public final class Prices {
    private static final double LARGEST_PRICE = 0x1p44;
    private static final double LARGEST_TOTAL = 0x1p60;

    private final long[] byClass;
    private final long[] breakEven;
    private final long total;
    private final long tolerance;
    private final long anyBin;

    /**
     * Rounds the duals.
     *
     * @param breakEven for each type, the value above which a pattern lowers the LP's cost, in the duals' unit
     * @param precision the share of a pattern's value that pricing may overlook
     * @param anyBin the dual of a limit on the number of bins, which may be negative; {@code bins} is that limit
     */
    public Prices(double[] duals, double[] breakEven, long[] demand, double precision, double anyBin, long bins) {
        double ofBin = usable(Math.abs(anyBin), 1);
        double largest = Math.max(1e-9, ofBin);
        double sum = 1e-9 + ofBin * bins;
        for (int item = 0; item < demand.length; item++) {
            double dual = usable(duals[item], demand[item]);
            largest = Math.max(largest, dual);
            sum += dual * demand[item];
        }
        double scale = Math.min(LARGEST_PRICE / largest, LARGEST_TOTAL / sum);
        this.anyBin = Math.round(Math.copySign(ofBin, anyBin) * scale);
        byClass = new long[demand.length];
        long exactSum = 0;
        for (int item = 0; item < demand.length; item++) {
            byClass[item] = Math.round(usable(duals[item], demand[item]) * scale);
            exactSum += byClass[item] * demand[item];
        }
        total = exactSum;
        tolerance = 4 + (long) (precision * largest * scale);
        this.breakEven = new long[breakEven.length];
        for (int type = 0; type < breakEven.length; type++) {
            this.breakEven[type] = Math.max(-1, Math.min(total, Math.round(breakEven[type] * scale)));
        }
    }

    /** The price of the limit on the number of bins, which every bin gains. */
    public long anyBin() {
        return anyBin;
    }

    /** The price of each class. The array is not a copy. */
    public long[] byClass() {
        return byClass;
    }

    /** The value of all remaining pieces. */
    public long total() {
        return total;
    }

    /** Patterns of the type are wanted if they are worth more than this. */
    public long threshold(int type) {
        return breakEven[type] < 0 ? -1 : breakEven[type] + tolerance;
    }

    /** Values closer than this count as equal. */
    public long tolerance() {
        return tolerance;
    }

    /** The dual if it is positive and its class has pieces, and otherwise 0. A NaN becomes 0 too. */
    private static double usable(double dual, long demand) {
        return demand > 0 && dual > 0 ? Math.min(dual, 1e30) : 0;
    }
}

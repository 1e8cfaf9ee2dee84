package io.heopack.engine.rule;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Only so many pieces of an optional class may be left out. A best effort needs that, since it may not leave out what is running. */
public final class LeastPacked implements LinkingRule {
    private final long[] demands;
    private final long[] least;
    private final int[] limitedClasses;

    /** Takes over the arrays, which are indexed by class. */
    public LeastPacked(long[] demands, long[] least) {
        this.demands = demands;
        this.least = least;
        limitedClasses =
                IntStream.range(0, least.length).filter(item -> least[item] > 0).toArray();
    }

    @Override
    public boolean binds() {
        return limitedClasses.length > 0;
    }

    @Override
    public LeastPacked among(int[] items) {
        return new LeastPacked(
                Arrays.stream(items).mapToLong(item -> demands[item]).toArray(),
                Arrays.stream(items).mapToLong(item -> least[item]).toArray());
    }

    @Override
    public long rowCount() {
        return limitedClasses.length;
    }

    @Override
    public long most(int row) {
        return demands[limitedClasses[row]] - least[limitedClasses[row]];
    }

    @Override
    public int rowOf(int item, int type) {
        return type == LEFT_OUT && least[item] > 0 ? Arrays.binarySearch(limitedClasses, item) : NO_ROW;
    }

    @Override
    public Ledger openLedger() {
        return new Lack();
    }

    private final class Lack implements Ledger {
        private final long[] ofClass = least.clone();
        private long total = Arrays.stream(least).sum();

        @Override
        public void count(int type, int item, int before, int change, long bins) {
            total -= Math.max(0, ofClass[item]);
            ofClass[item] -= change * bins;
            total += Math.max(0, ofClass[item]);
        }

        @Override
        public long breach() {
            return total;
        }
    }
}

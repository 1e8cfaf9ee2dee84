package io.heopack.engine.heo.onesize;

/** Chooses among a few signed numbers the subset whose sum is nearest to a target, by meeting in the middle. */
final class SubsetSums {
    static final int MOST_NUMBERS = 20;

    private final Half low = new Half();
    private final Half high = new Half();

    /** A bit for each chosen number. Among equally near subsets, the first found. */
    int nearest(long[] numbers, int count, long target) {
        low.enumerate(numbers, 0, count / 2);
        high.enumerate(numbers, count / 2, count);
        int best = 0;
        long leastDistance = Long.MAX_VALUE;
        for (int up = 0, down = high.size - 1; up < low.size && down >= 0 && leastDistance > 0; ) {
            long excess = low.sums[up] + high.sums[down] - target;
            if (Math.abs(excess) < leastDistance) {
                leastDistance = Math.abs(excess);
                best = low.subsets[up] | high.subsets[down];
            }
            up += excess < 0 ? 1 : 0;
            down -= excess < 0 ? 0 : 1;
        }
        return best;
    }

    /** The work of the last call. */
    long work() {
        return 12L * (low.size + high.size);
    }

    /** The distinct sums of some of the numbers, in ascending order. */
    private static final class Half {
        private static final int MOST_SUMS = 1 << (MOST_NUMBERS / 2);

        int size;
        long[] sums = new long[MOST_SUMS];
        int[] subsets = new int[MOST_SUMS];
        private long[] spareSums = new long[MOST_SUMS];
        private int[] spareSubsets = new int[MOST_SUMS];

        void enumerate(long[] numbers, int from, int to) {
            size = 1;
            sums[0] = 0;
            subsets[0] = 0;
            for (int at = from; at < to; at++) {
                mergeWithShifted(numbers[at], 1 << at);
            }
        }

        private void mergeWithShifted(long number, int bit) {
            int merged = 0;
            for (int without = 0, with = 0; without < size || with < size; ) {
                boolean takeWith = without == size || (with < size && sums[with] + number <= sums[without]);
                spareSums[merged] = takeWith ? sums[with] + number : sums[without];
                spareSubsets[merged] = takeWith ? subsets[with++] | bit : subsets[without++];
                merged += merged > 0 && spareSums[merged] == spareSums[merged - 1] ? 0 : 1;
            }
            long[] oldSums = sums;
            int[] oldSubsets = subsets;
            sums = spareSums;
            subsets = spareSubsets;
            spareSums = oldSums;
            spareSubsets = oldSubsets;
            size = merged;
        }
    }
}

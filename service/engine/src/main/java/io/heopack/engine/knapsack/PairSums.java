package io.heopack.engine.knapsack;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.support.RadixSort;
import java.util.Arrays;
import java.util.stream.IntStream;

/** All pairs of some weights in the order of their sums, with an index that finds a sum in about one step. */
final class PairSums {
    private final long[] sums;

    /** The first position times the number of weights, plus the second, which is greater. */
    private final int[] pairs;

    private final int count;
    private final int shift;

    /** For each bucket of sums, the first place whose sum lies in it or below. */
    private final int[] firstOfBucket;

    PairSums(long[] weights, WorkBudget budget) {
        count = weights.length;
        pairs = IntStream.range(0, count * count)
                .filter(pair -> pair / count < pair % count)
                .toArray();
        sums = Arrays.stream(pairs)
                .mapToLong(pair -> weights[pair / count] + weights[pair % count])
                .toArray();
        RadixSort.descending(sums, pairs, budget);
        long largest = sums.length == 0 ? 0 : sums[0];
        shift = Math.max(0, Long.numberOfLeadingZeros(4L * sums.length + 1) - Long.numberOfLeadingZeros(largest));
        firstOfBucket = new int[(int) (largest >> shift) + 1];
        for (int bucket = firstOfBucket.length - 1, place = 0; bucket >= 0; bucket--) {
            while (place < sums.length && sums[place] >> shift > bucket) {
                place++;
            }
            firstOfBucket[bucket] = place;
        }
    }

    /** The first place whose sum is at most that. The sums descend. */
    int firstWithin(long room) {
        int place = firstOfBucket[(int) Math.min(firstOfBucket.length - 1, room >> shift)];
        while (place < sums.length && sums[place] > room) {
            place++;
        }
        return place;
    }

    /** It is -1 after the last place. */
    long sum(int place) {
        return place < sums.length ? sums[place] : -1;
    }

    int first(int place) {
        return pairs[place] / count;
    }

    int second(int place) {
        return pairs[place] % count;
    }
}

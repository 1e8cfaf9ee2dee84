package io.heopack.engine.heo.core;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws rank k with a probability proportional to k to the power of -tau, which is the paper's Equation 1. The candidate of
 * that rank is found by selection in linear time.
 */
public final class PowerLaw {
    private final double tau;
    private final SplittableRandom random;
    private double[] cumulative = new double[0];
    private double[] fitness = new double[64];
    private int[] candidates = new int[64];
    private int size;

    public PowerLaw(double tau, SplittableRandom random) {
        this.tau = tau;
        this.random = random;
    }

    public void clear() {
        size = 0;
    }

    /** The lowest fitness ranks first. */
    public void add(int candidate, double itsFitness) {
        if (size == fitness.length) {
            fitness = Arrays.copyOf(fitness, 2 * size);
            candidates = Arrays.copyOf(candidates, 2 * size);
        }
        fitness[size] = itsFitness;
        candidates[size++] = candidate;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int draw() {
        int rank = nextRank(size);
        int low = 0;
        int high = size - 1;
        while (low < high) {
            int split = partition(low, high);
            if (rank <= split) {
                high = split;
            } else {
                low = split + 1;
            }
        }
        return candidates[rank];
    }

    /** Hoare's scheme, which stays linear when many fitnesses are equal. */
    private int partition(int low, int high) {
        double pivot = fitness[(low + high) >>> 1];
        int left = low - 1;
        int right = high + 1;
        while (true) {
            do {
                left++;
            } while (fitness[left] < pivot);
            do {
                right--;
            } while (fitness[right] > pivot);
            if (left >= right) {
                return right;
            }
            swap(left, right);
        }
    }

    private void swap(int a, int b) {
        double itsFitness = fitness[a];
        fitness[a] = fitness[b];
        fitness[b] = itsFitness;
        int candidate = candidates[a];
        candidates[a] = candidates[b];
        candidates[b] = candidate;
    }

    /** A rank from 0, the likeliest, to {@code count - 1}. */
    public int nextRank(int count) {
        if (count > cumulative.length) {
            extendTo(count + count / 4);
        }
        int found = Arrays.binarySearch(cumulative, 0, count, random.nextDouble() * cumulative[count - 1]);
        return Math.min(count - 1, found >= 0 ? found : -found - 1);
    }

    /** StrictMath, so that a seed gives the same draws on every machine. */
    private void extendTo(int length) {
        int known = cumulative.length;
        cumulative = Arrays.copyOf(cumulative, length);
        for (int rank = known; rank < length; rank++) {
            cumulative[rank] = (rank == 0 ? 0 : cumulative[rank - 1]) + StrictMath.pow(rank + 1, -tau);
        }
    }
}

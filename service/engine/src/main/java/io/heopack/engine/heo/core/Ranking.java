package io.heopack.engine.heo.core;

import java.util.Arrays;

/** Picks a candidate by the power law over its rank, by selection in linear time rather than by sorting. */
public final class Ranking {
    private final PowerLaw law;
    private double[] fitness = new double[64];
    private int[] candidates = new int[64];
    private int size;

    public Ranking(PowerLaw law) {
        this.law = law;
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
        int rank = law.nextRank(size);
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
}

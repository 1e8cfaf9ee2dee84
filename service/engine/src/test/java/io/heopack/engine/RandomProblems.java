package io.heopack.engine;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded problems for tests. */
public final class RandomProblems {
    private static final long[] SCALES = {12, 100, 100, 1_000, 1_000_003, 1_000_000_000_000_000L};

    private RandomProblems() {}

    /** Up to ten pieces, with each feature on or off, and sizes from tiny to the limit. */
    public static Problem.Builder small(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long scale = SCALES[random.nextInt(SCALES.length)];
        Problem.Builder builder = Problem.builder().leaveOutOversize(true);
        int types = random.nextBoolean() ? 1 : random.nextInt(2, 4);
        boolean priced = random.nextBoolean();
        boolean limited = random.nextBoolean();
        long dearest = random.nextInt(4) == 0 ? 1_000_000_000_000_000L : 12;
        for (int t = 0; t < types; t++) {
            builder.addBinType(new BinType(
                    t == 0 ? scale : random.nextLong(scale / 3, scale + 1),
                    priced ? random.nextLong(dearest + 1) : null,
                    limited && random.nextInt(4) > 0 ? random.nextLong(5) : null,
                    Map.of(),
                    "",
                    Set.of(),
                    "",
                    0,
                    List.of()));
        }
        if (random.nextBoolean()) {
            builder.kerf(random.nextLong(scale / 10 + 1));
        }
        if (random.nextInt(3) == 0) {
            builder.maxItemsPerBin(random.nextInt(1, 5));
        }
        boolean middling = random.nextBoolean();
        for (long left = random.nextInt(11); left > 0; ) {
            long quantity = Math.min(left, random.nextInt(4));
            long size = middling ? random.nextLong(scale / 5, scale / 2 + 1) : random.nextLong(scale + 1);
            int oddity = random.nextInt(25);
            builder.addItem(oddity == 0 ? 0 : oddity == 1 && scale < 1e15 ? scale + 1 : size, quantity);
            left -= quantity;
        }
        return builder;
    }

    /** Triplets that fill bins exactly, so the optimum is {@code bins} and greedy methods miss it. */
    public static Problem triplets(long seed, int bins, long capacity) {
        SplittableRandom random = new SplittableRandom(seed);
        long[] sizes = new long[3 * bins];
        for (int bin = 0; bin < bins; bin++) {
            sizes[3 * bin] = random.nextLong(capacity * 38 / 100, capacity * 49 / 100);
            sizes[3 * bin + 1] = random.nextLong(capacity / 4, (capacity - sizes[3 * bin]) / 2);
            sizes[3 * bin + 2] = capacity - sizes[3 * bin] - sizes[3 * bin + 1];
        }
        return Problem.classic(capacity, sizes);
    }

    /** Too many distinct sizes for the whole LP, and not proven in minutes. */
    public static Problem endless(long seed) {
        return Problem.classic(
                1_000_000_000,
                new SplittableRandom(seed)
                        .longs(20_000, 200_000_000, 500_000_000)
                        .toArray());
    }

    public static SolveOptions.Builder untimed() {
        return SolveOptions.builder().timeBudget(Duration.ofHours(1));
    }
}

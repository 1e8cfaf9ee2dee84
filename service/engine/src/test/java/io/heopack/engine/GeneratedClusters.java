package io.heopack.engine;

import java.util.SplittableRandom;

/** Seeded jobs like those of a cluster. */
public final class GeneratedClusters {
    private GeneratedClusters() {}

    /** Services whose replicas stay apart, on three families of machines in six sizes each. */
    public static Problem.Builder services(long seed, int count) {
        Problem.Builder builder = Problem.builder();
        for (long cores = 2; cores <= 64; cores *= 2) {
            for (long[] family : new long[][] {{2, 40}, {4, 44}, {8, 59}}) {
                builder.addBinType(BinType.ofCapacity(1_000 * cores - 300)
                        .withCost(cores * family[1])
                        .withLimit("memory", 1_024 * (cores * family[0] - 1))
                        .withLimit("pods", 58));
            }
        }
        SplittableRandom random = new SplittableRandom(seed);
        for (int service = 0; service < count; service++) {
            long size = 100L << random.nextInt(6);
            builder.addItem(ItemRow.of(size, random.nextInt(1, 12))
                    .withMaxPerBin(1)
                    .using("memory", size * random.nextInt(1, 9))
                    .using("pods", 1));
        }
        return builder;
    }
}

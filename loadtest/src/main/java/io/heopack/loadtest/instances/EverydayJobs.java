package io.heopack.loadtest.instances;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Families of jobs like those that users have, which public sets lack. Job n of a family is always the same. */
public enum EverydayJobs {
    /** Lengths of sequences, mostly short, with 3 to 6 in a pack. The limit on items just binds, or binds hard. */
    HISTOGRAMS {
        @Override
        Problem generate(int number, SplittableRandom random) {
            int sizes = new int[] {500, 2_000, 8_000, 30_000}[number % 4];
            int mostItems = 3 + number / 4 % 4;
            double median = sizes * random.nextDouble(0.5, 1.1) / mostItems;
            double spread = random.nextDouble(0.5, 1.1);
            Problem.Builder builder =
                    Problem.builder().addBinType(BinType.ofCapacity(sizes)).maxItemsPerBin(mostItems);
            for (int size = 1; size <= sizes; size++) {
                double z = StrictMath.log(size / median) / spread;
                builder.addItem(
                        size, 1 + (long) (2e6 / size * StrictMath.exp(-z * z / 2) * random.nextDouble(0.9, 1.1)));
            }
            return builder.build();
        }
    },
    /** 30 to 150 sizes from 20 to 400 single offcuts and one length that can be bought. Each costs its length. */
    OFFCUTS {
        @Override
        Problem generate(int number, SplittableRandom random) {
            Problem.Builder builder = cutList(random.nextInt(30, 151), 6, random)
                    .addBinType(BinType.ofCapacity(6_000).withCost(6_000));
            random.longs(random.nextInt(20, 401), 500, 5_000)
                    .forEach(length -> builder.addBinType(
                            BinType.ofCapacity(length).withCost(length).withStock(1)));
            return builder.build();
        }
    },
    /** 200 to 600 sizes from 8 lengths, each of which costs its length. */
    LENGTHS {
        @Override
        Problem generate(int number, SplittableRandom random) {
            Problem.Builder builder = cutList(random.nextInt(200, 601), number % 2 == 0 ? 4 : 40, random);
            IntStream.range(0, 8)
                    .forEach(step -> builder.addBinType(
                            BinType.ofCapacity(3_000 + 600L * step).withCost(3_000 + 600L * step)));
            return builder.build();
        }
    },
    /** 5,000 to 200,000 distinct sizes from 20% to 50% of the capacity. */
    THIRDS {
        @Override
        Problem generate(int number, SplittableRandom random) {
            long capacity = 1_000_000_000;
            Problem.Builder builder = Problem.builder().addBinType(BinType.ofCapacity(capacity));
            random.longs(new int[] {5_000, 20_000, 60_000, 200_000}[number % 4], capacity / 5, capacity / 2)
                    .forEach(size -> builder.addItem(size, 1));
            return builder.build();
        }
    };

    public Problem job(int number) {
        return generate(number, new SplittableRandom(number));
    }

    abstract Problem generate(int number, SplittableRandom random);

    private static Problem.Builder cutList(int sizes, int mostOfOne, SplittableRandom random) {
        Problem.Builder builder = Problem.builder().kerf(random.nextInt(5));
        for (int row = 0; row < sizes; row++) {
            builder.addItem(random.nextInt(200, 2_800), random.nextInt(1, mostOfOne + 1));
        }
        return builder;
    }
}

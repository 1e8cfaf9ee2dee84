package io.heopack.loadtest.instances;

import io.heopack.engine.BinType;
import io.heopack.engine.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Generates cut lists in millimetres and cents. */
public final class CutLists {
    private CutLists() {}

    /**
     * Bars are 2 to 12 m in steps of 100 mm, priced by length give or take 15%. A quarter of the later types are cheap
     * offcuts of any length. In a third of the lists all stock is limited, to between 99% and 115% of the total length.
     */
    public static Problem generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long kerf = random.nextLong(1, 7);
        long[] bars = random.longs(random.nextInt(1, 9), 20, 121)
                .map(steps -> 100 * steps)
                .toArray();
        long longest = Math.min(4_000, bars[0] * 7 / 10);
        long mostOfEach = (long) Math.pow(10, random.nextInt(1, 5));
        Problem.Builder builder = Problem.builder().kerf(kerf);
        long total = 0;
        for (int left = random.nextInt(5, 51); left > 0; left--) {
            long size = random.nextLong(150, longest);
            long quantity = random.nextLong(1, mostOfEach + 1);
            builder.addItem(size, quantity);
            total += (size + kerf) * quantity;
        }
        boolean tight = random.nextInt(3) == 0;
        List<BinType> types = new ArrayList<>();
        for (int t = 0; t < bars.length; t++) {
            types.add(
                    t > 0 && random.nextInt(4) == 0
                            ? offcut(random)
                            : bar(bars[t], t > 0 && random.nextBoolean() ? total / bars[t] / 4 + 1 : null, random));
        }
        (tight ? withTightStock(types, total * random.nextDouble(0.99, 1.15)) : types).forEach(builder::addBinType);
        return builder.build();
    }

    private static BinType bar(long length, @Nullable Long stock, SplittableRandom random) {
        return new BinType(
                length,
                Math.round(0.6 * length * random.nextDouble(0.85, 1.15)),
                stock,
                Map.of(),
                "",
                Set.of(),
                "",
                0,
                List.of());
    }

    private static BinType offcut(SplittableRandom random) {
        long length = random.nextLong(500, 3_000);
        return BinType.ofCapacity(length).withCost(length / 10).withStock(random.nextLong(1, 4));
    }

    private static List<BinType> withTightStock(List<BinType> types, double totalLength) {
        long unlimited = types.stream().filter(type -> type.stock() == null).count();
        double limited = types.stream()
                .mapToDouble(type -> type.capacity() * (double) Objects.requireNonNullElse(type.stock(), 0L))
                .sum();
        double each = Math.max(0, totalLength - limited) / unlimited;
        return types.stream()
                .map(type -> type.stock() != null
                        ? type
                        : new BinType(
                                type.capacity(),
                                type.cost(),
                                (long) Math.ceil(each / type.capacity()),
                                Map.of(),
                                "",
                                Set.of(),
                                "",
                                0,
                                List.of()))
                .toList();
    }
}

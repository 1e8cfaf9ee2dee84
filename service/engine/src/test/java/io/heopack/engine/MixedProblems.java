package io.heopack.engine;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Seeded problems in which each rule is on or off, independently of the others. */
public final class MixedProblems {
    private static final long[] SCALES = {6, 12, 100, 100, 1_000, 1_000_003, 1_000_000_000_000_000L};
    private static final List<String> RESOURCES = List.of("memory", "weight", "ports");
    private static final List<String> GROUPS = List.of("", "oak", "pine");

    private static final List<String> TAGS = List.of("gpu", "ssd", "arm");

    private final SplittableRandom random;

    /** Tags have random numbers of their own, so that a seed gives the same problem with or without them. */
    private final SplittableRandom tagRandom;

    private final boolean tagged;
    private final Problem.Builder builder = Problem.builder().leaveOutOversize(true);
    private final long scale;
    private final long[] resourceScales;
    private final long dearest;
    private final boolean balanced;
    private final int groups;

    private MixedProblems(long seed, boolean mayBalance) {
        random = new SplittableRandom(seed);
        tagRandom = new SplittableRandom(~seed);
        tagged = tagRandom.nextInt(3) == 0;
        scale = anyScale();
        resourceScales = LongStream.generate(this::anyScale)
                .limit(random.nextBoolean() ? 0 : random.nextInt(1, 4))
                .toArray();
        dearest = random.nextInt(6) == 0 ? 1_000_000_000_000L : 12;
        balanced = mayBalance && random.nextInt(4) == 0;
        groups = random.nextInt(3) == 0 ? random.nextInt(2, 4) : 1;
    }

    /** Up to nine pieces. */
    public static Problem.Builder small(long seed) {
        return new MixedProblems(seed, true).with(9, 4);
    }

    /** The same, for the least cost. */
    public static Problem.Builder smallByCost(long seed) {
        return new MixedProblems(seed, false).with(9, 4);
    }

    /** Up to that many pieces, in rows of fewer than {@code quantities}. */
    public static Problem.Builder sized(long seed, int pieces, int quantities) {
        return new MixedProblems(seed, true).with(pieces, quantities);
    }

    private Problem.Builder with(int mostPieces, int quantities) {
        int pieces = random.nextInt(8) == 0
                ? random.nextInt(mostPieces + 1)
                : random.nextInt(mostPieces * 2 / 3, mostPieces + 1);
        addTypes(pieces);
        if (random.nextInt(3) == 0) {
            builder.kerf(random.nextLong(scale / 10 + 1));
        }
        if (random.nextInt(4) == 0) {
            builder.maxItemsPerBin(random.nextInt(1, 5));
        }
        int rows = addRows(pieces, quantities);
        for (int lists = rows == 0 || random.nextBoolean() ? 0 : random.nextInt(1, rows + 2); lists > 0; lists--) {
            builder.addConflict(random.ints(random.nextInt(20) == 0 ? 40 : random.nextInt(5), 0, rows)
                    .toArray());
        }
        return builder;
    }

    private void addTypes(int pieces) {
        int types = balanced || random.nextBoolean() ? 1 : random.nextInt(2, 4);
        boolean priced = !balanced && random.nextBoolean();
        boolean limited = balanced || random.nextBoolean();
        builder.objective(balanced ? Objective.BALANCE : Objective.LEAST_COST);
        for (int t = 0; t < types; t++) {
            long capacity = balanced && random.nextBoolean()
                    ? Math.min(10 * scale, SCALES[SCALES.length - 1])
                    : t == 0 ? scale : random.nextLong(scale / 3, scale + 1);
            Long cost = priced ? (Long) (random.nextInt(4) == 0 ? 0 : random.nextLong(dearest + 1)) : null;
            Long stock = balanced || (limited && random.nextInt(4) > 0)
                    ? random.nextLong(balanced ? pieces / 5 : 0, pieces * 2 / 3 + 2)
                    : null;
            BinType type =
                    new BinType(capacity, cost, stock, Map.of(), "", Set.of(), "", 0, List.of()).withTags(someTags(2));
            for (int resource = 0; resource < resourceScales.length; resource++) {
                if (t == 0 || random.nextInt(8) > 0) {
                    type = type.withLimit(
                            RESOURCES.get(resource),
                            random.nextLong(resourceScales[resource] / 2, resourceScales[resource] + 1));
                }
            }
            builder.addBinType(
                    random.nextInt(types > 1 ? 2 : 12) == 0 ? type.forGroup(GROUPS.get(random.nextInt(groups))) : type);
        }
    }

    private int addRows(int pieces, int quantities) {
        boolean optional = !balanced && random.nextInt(3) == 0;
        boolean spread = random.nextInt(3) == 0;
        boolean middling = random.nextBoolean();
        int rows = 0;
        ItemRow last = null;
        for (long left = pieces; left > 0; rows++) {
            long quantity = Math.min(left, random.nextInt(quantities));
            ItemRow row = last != null && random.nextInt(6) == 0
                    ? last.withQuantity(quantity)
                            .withMaxPerBin(Integer.MAX_VALUE)
                            .allowing()
                    : newRow(quantity, middling);
            if (optional && random.nextInt(3) > 0) {
                row = row.withPenalty(
                        random.nextLong(random.nextBoolean() ? dearest + 1 : Math.min(scale, 1_000_000_000_000L)));
            }
            last = spread && random.nextBoolean() ? row.withMaxPerBin(random.nextInt(1, 3)) : row;
            builder.addItem(last);
            left -= quantity;
        }
        return rows;
    }

    private ItemRow newRow(long quantity, boolean middling) {
        long size = random.nextInt(25) == 0
                ? 0
                : middling ? random.nextLong(scale / 8, scale / 2 + 1) : random.nextLong(scale + 1);
        ItemRow row = ItemRow.of(size, quantity).allowing(someTags(4)).inGroup(GROUPS.get(random.nextInt(groups)));
        for (int resource = 0; resource < resourceScales.length; resource++) {
            if (random.nextInt(5) > 0) {
                row = row.using(RESOURCES.get(resource), random.nextLong(resourceScales[resource] * 6 / 10 + 1));
            }
        }
        return row;
    }

    /** Each tag is taken once in that many times. */
    private String[] someTags(int rarity) {
        return TAGS.stream()
                .filter(tag -> tagged && tagRandom.nextInt(rarity) == 0)
                .toArray(String[]::new);
    }

    private long anyScale() {
        return SCALES[random.nextInt(SCALES.length)];
    }
}

package io.heopack.loadtest.instances;

import io.heopack.engine.BinType;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Objective;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded large jobs, in which each rule, shape and size is drawn independently of the others. */
public final class AwkwardJobs {
    /** A request has at most this many sizes and uses, which is about what a message of the default limit holds. */
    private static final int MOST_NUMBERS = 1_000_000;

    private enum Shape {
        UNIFORM,
        MIDDLING,
        SKEWED,
        TINY,
        FEW_SIZES,
        GIANTS_AND_DUST
    }

    private final SplittableRandom random;
    private final Problem.Builder builder = Problem.builder().leaveOutOversize(true);
    private final StringJoiner description = new StringJoiner(", ");
    private final long capacity;
    private final int resources;
    private final int rows;
    private final boolean balanced;
    private final int groups;
    private final int tags;
    private double totalSize;
    private long pieces;

    /** A problem, and a few words on what it has. */
    public record Job(Problem problem, String description) {}

    private AwkwardJobs(long seed, int mostRows) {
        random = new SplittableRandom(seed);
        capacity = oneIn(4) ? 1_000_000_000 : logUniform(100, 1_000_000);
        resources = oneIn(2) ? 0 : (int) logUniform(1, oneIn(6) ? 32 : 4);
        rows = (int) logUniform(
                Math.min(200, mostRows),
                Math.min(oneIn(4) ? mostRows : Math.min(mostRows, 20_000), MOST_NUMBERS / (1 + resources)));
        balanced = oneIn(7);
        groups = oneIn(6) ? (int) logUniform(2, rows / 2) : 1;
        tags = !balanced && oneIn(6) ? random.nextInt(2, 12) : 0;
        description.add(rows + " rows");
        note(resources > 0, resources + " resources");
        note(groups > 1, groups + " groups");
        note(tags > 0, "tags");
    }

    public static Job of(long seed, int mostRows) {
        AwkwardJobs job = new AwkwardJobs(seed, mostRows);
        job.addRows();
        job.addTypes();
        job.addConflicts();
        job.addOptions();
        return new Job(job.builder.build(), job.description.toString());
    }

    private void addRows() {
        Shape shape = anyOf(List.of(Shape.values()));
        long mostQuantity = oneIn(2) ? 1 : logUniform(2, oneIn(3) ? 1_000_000_000 / rows : 30);
        double spreadShare = mostQuantity > 1 && oneIn(2) ? Math.min(1, random.nextDouble(2)) : 0;
        double optionalShare = !balanced && oneIn(6) ? Math.min(1, random.nextDouble(2)) : 0;
        boolean correlated = oneIn(2);
        for (int row = 0; row < rows; row++) {
            long size = draw(shape);
            Map<String, Long> uses = new HashMap<>();
            for (int resource = 0; resource < resources; resource++) {
                uses.put(
                        "r" + resource,
                        correlated ? Math.min(capacity, (long) (size * random.nextDouble(0.5, 1.5))) : draw(shape));
            }
            long quantity = random.nextLong(1, mostQuantity + 1);
            Integer maxPerBin = random.nextDouble() < spreadShare ? random.nextInt(1, 3) : null;
            Long penalty = random.nextDouble() < optionalShare ? (long) (size * random.nextDouble(0.5, 4)) : null;
            String group = groups == 1 ? "" : "g" + random.nextInt(1 + random.nextInt(groups));
            ItemRow item = ItemRow.of(size, quantity).inGroup(group);
            for (Map.Entry<String, Long> use : uses.entrySet()) {
                item = item.using(use.getKey(), use.getValue());
            }
            item = maxPerBin == null ? item : item.withMaxPerBin(maxPerBin);
            item = penalty == null ? item : item.withPenalty(penalty);
            builder.addItem(tags > 0 && oneIn(3) ? item.allowing(anyTag()) : item);
            totalSize += (double) size * quantity;
            pieces += quantity;
        }
        description.add(pieces + " pieces").add(shape.name().toLowerCase(Locale.ROOT));
        note(spreadShare > 0, "maxPerBin");
        note(optionalShare > 0, "penalties");
    }

    private long draw(Shape shape) {
        return switch (shape) {
            case UNIFORM -> random.nextLong(1, capacity * 6 / 10);
            case MIDDLING -> random.nextLong(capacity / 5, capacity / 2);
            case SKEWED -> logUniform(Math.max(1, capacity / 1_000), capacity / 2);
            case TINY -> random.nextLong(1, Math.min(1_000, 2 + capacity / 200));
            case FEW_SIZES -> capacity >> random.nextInt(1, 7);
            case GIANTS_AND_DUST ->
                oneIn(30) ? random.nextLong(capacity / 2, capacity) : random.nextLong(1, 2 + capacity / 50);
        };
    }

    /** The first type takes everything, and is dear if the stock of the others is limited. */
    private void addTypes() {
        if (balanced) {
            long bins = logUniform(2, Math.max(2, Math.min(1_000_000, pieces / 3)));
            long limit = (long) Math.min(1e15, capacity + 4 * totalSize / bins);
            builder.objective(Objective.BALANCE)
                    .addBinType(new BinType(limit, null, bins, limitsOf(() -> limit), "", Set.of(), "", 0, List.of()));
            description.add("balance over " + bins);
            return;
        }
        int types = oneIn(2) ? 1 : (int) logUniform(2, oneIn(4) ? 1_000 : 30);
        boolean limited = types > 1 && oneIn(2);
        String[] allTags = IntStream.range(0, tags).mapToObj(tag -> "t" + tag).toArray(String[]::new);
        builder.addBinType(new BinType(
                        capacity,
                        capacity * (limited ? 2 : 1),
                        null,
                        limitsOf(() -> capacity),
                        "",
                        Set.of(),
                        "",
                        0,
                        List.of())
                .withTags(allTags));
        for (int type = 1; type < types; type++) {
            long size = logUniform(Math.max(1, capacity / 8), capacity);
            Long stock = limited ? logUniform(1, 2 + (long) (2 * totalSize / capacity / types)) : null;
            Map<String, Long> limits = limitsOf(() -> (long) (size * random.nextDouble(0.6, 1.6)));
            builder.addBinType(new BinType(
                            size,
                            1 + (long) (size * random.nextDouble(0.8, 1.3)),
                            stock,
                            limits,
                            "",
                            Set.of(),
                            "",
                            0,
                            List.of())
                    .withTags(tags > 0 ? new String[] {anyTag()} : allTags));
        }
        note(types > 1, types + (limited ? " limited types" : " types"));
    }

    private void addConflicts() {
        if (oneIn(4)) {
            int length = oneIn(2) ? 2 : (int) logUniform(3, 3 + rows / 20);
            long lists = 1 + Math.min(MOST_NUMBERS, rows * logUniform(1, 50)) / length / (length == 2 ? 1 : 4);
            LongStream.range(0, lists)
                    .forEach(list ->
                            builder.addConflict(random.ints(length, 0, rows).toArray()));
            description.add(lists + " conflicts of " + length);
        }
    }

    private void addOptions() {
        if (!balanced && oneIn(4)) {
            int limit = (int) logUniform(2, 500);
            builder.maxItemsPerBin(limit);
            description.add("at most " + limit + " items");
        }
        builder.kerf(oneIn(6) ? random.nextLong(capacity / 200 + 1) : 0);
        if (oneIn(8)) {
            Preference preference = anyOf(List.of(Preference.values()));
            builder.prefer(preference);
            description.add(preference.name());
        }
    }

    private Map<String, Long> limitsOf(LongSupplier amount) {
        Map<String, Long> limits = new HashMap<>();
        IntStream.range(0, resources).forEach(resource -> limits.put("r" + resource, amount.getAsLong()));
        return limits;
    }

    private <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String anyTag() {
        return "t" + random.nextInt(tags);
    }

    private void note(boolean holds, String words) {
        if (holds) {
            description.add(words);
        }
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    private long logUniform(long least, long most) {
        return Math.max(
                least, Math.min(most, Math.round(least * StrictMath.pow((double) most / least, random.nextDouble()))));
    }
}

package io.heopack.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded jobs of up to thousands of pieces around {@link PlantedBins}. Each rule is drawn by itself, and made as strict as that plan allows. */
public final class PlantedJobs {
    private final SplittableRandom random;
    private final boolean plain;
    private final boolean tiesBins;
    private final boolean balanced;
    private final PlantedBins planted;
    private final int zones;
    private final Problem.Builder builder = Problem.builder();
    private final List<PackedBins> plan = new ArrayList<>();

    /** The kind of each type of the job. */
    private final List<Integer> kindOfType = new ArrayList<>();

    private final List<Map<Integer, Long>> holdsOfType = new ArrayList<>();

    /** A job, and the cost of a plan for it that has passed the final check. */
    public record Job(Problem problem, long plantedCost) {}

    private PlantedJobs(long seed) {
        random = new SplittableRandom(seed);
        int rules = random.nextInt(4);
        plain = rules == 0;
        tiesBins = rules >= 2;
        balanced = oneIn(5);
        int patterns = (int) (6 * StrictMath.pow(60, random.nextDouble() * random.nextDouble()));
        planted = new PlantedBins(random, patterns, (balanced && !tiesBins) || oneIn(3), plain, tiesBins && oneIn(2));
        zones = tiesBins && oneIn(2) ? 3 : 1;
    }

    public static Job of(long seed) {
        PlantedJobs job = new PlantedJobs(seed);
        job.placeBins();
        job.addTypes();
        job.addRows();
        job.addFamilies();
        job.addConflicts();
        job.addLimits();
        Problem problem = job.builder.build();
        return new Job(problem, PackingCheck.costOf(problem, job.plan));
    }

    /** Each kind has a type in each zone. Some single bins exist already, and hold some of their pieces or of a neighbour's. */
    private void placeBins() {
        IntStream.range(0, planted.kinds.size() * zones).forEach(type -> addType(type / zones));
        double existing = tiesBins && oneIn(2) ? random.nextDouble() : 0;
        for (PlantedBins.Bins bins : planted.bins) {
            int type = bins.kind() * zones + random.nextInt(zones);
            if (bins.count() == 1 && random.nextDouble() < existing) {
                type = addType(bins.kind());
                for (int row : bins.pieces().keySet()) {
                    int holder = oneIn(4) && type > planted.kinds.size() * zones ? type - 1 : type;
                    holdsOfType.get(holder).merge(row, 1L, Long::sum);
                }
            }
            plan.add(new PackedBins(
                    type,
                    bins.count(),
                    bins.pieces().entrySet().stream()
                            .map(each -> new Pieces(each.getKey(), each.getValue()))
                            .toList()));
        }
    }

    private int addType(int kind) {
        kindOfType.add(kind);
        holdsOfType.add(new TreeMap<>());
        return kindOfType.size() - 1;
    }

    private void addTypes() {
        boolean limited = balanced || oneIn(3);
        double spread = oneIn(2) ? 0 : 0.2;
        long[] costs = planted.kinds.stream()
                .mapToLong(kind -> (long) (kind.room().get(0) * (1 + spread * random.nextDouble())))
                .toArray();
        for (int type = 0; type < kindOfType.size(); type++) {
            PlantedBins.Kind kind = planted.kinds.get(kindOfType.get(type));
            BinType bin = BinType.ofCapacity(kind.room().get(0) + kind.trim())
                    .withTrim(kind.trim())
                    .withTags("kind" + kindOfType.get(type))
                    .inZone(zoneOf(type))
                    .holding(heldIn(type));
            for (int resource = 1; resource < planted.resources; resource++) {
                bin = bin.withLimit("r" + resource, kind.room().get(resource));
            }
            bin = balanced ? bin : bin.withCost(costs[kindOfType.get(type)]);
            boolean exists = type >= planted.kinds.size() * zones;
            builder.addBinType(
                    exists || limited
                            ? bin.withStock(exists ? 1 : Math.max(1, binsOf(type) + (balanced ? 0 : random.nextInt(3))))
                            : bin);
        }
    }

    private Held[] heldIn(int type) {
        return holdsOfType.get(type).entrySet().stream()
                .map(held -> new Held(
                        held.getKey(), held.getValue(), stays(type, held.getKey()) >= held.getValue() && oneIn(10)))
                .toArray(Held[]::new);
    }

    private void addRows() {
        boolean spreads = !plain && oneIn(3);
        boolean budgeted = tiesBins && oneIn(3);
        boolean skewed = zones > 1 && oneIn(2);
        boolean tagged = !plain && oneIn(3);
        double optional = !plain && !balanced && oneIn(4) ? Math.min(1, random.nextDouble(2)) : 0;
        long moveCost = oneIn(3) ? 0 : 1 + planted.kinds.get(0).room().get(0) / random.nextInt(5, 200);
        for (int row = 0; row < planted.rows.size(); row++) {
            int each = row;
            ItemRow item = itemOf(row).withMoveCost(tiesBins ? moveCost : 0);
            item = spreads && oneIn(2)
                    ? item.withMaxPerBin((int) binsWith(row)
                            .mapToLong(bins -> piecesOf(each, bins))
                            .max()
                            .orElseThrow())
                    : item;
            item = zones > 1 && oneIn(2) ? item.withMaxPerZone(mostInAZone(row)) : item;
            item = budgeted && oneIn(2) ? item.withMaxMoves(movesOf(row)) : item;
            item = skewed && oneIn(2) ? item.withMaxSkew(mostInAZone(row) - leastInAZone(row)) : item;
            item = tagged && oneIn(2)
                    ? item.allowing(binsWith(row)
                            .map(bins -> "kind" + kindOfType.get(bins.binType()))
                            .toArray(String[]::new))
                    : item;
            builder.addItem(
                    random.nextDouble() < optional
                            ? item.withPenalty((long) (item.size() * random.nextDouble(0.9, 3)))
                            : item);
        }
        for (int extra = optional > 0 ? random.nextInt(planted.rows.size()) : 0; extra > 0; extra--) {
            ItemRow leftOut = itemOf(random.nextInt(planted.rows.size())).inFamily("");
            builder.addItem(leftOut.withPenalty((long) (leftOut.size() * random.nextDouble(0.5, 1.1))));
        }
    }

    private ItemRow itemOf(int row) {
        PlantedBins.Row cut = planted.rows.get(row);
        ItemRow item = ItemRow.of(
                        cut.uses().get(0),
                        binsWith(row)
                                .mapToLong(bins -> bins.count() * piecesOf(row, bins))
                                .sum())
                .inGroup(cut.group() == 0 ? "" : "g" + cut.group())
                .inFamily(cut.family() < 0 ? "" : "f" + cut.family());
        for (int resource = 1; resource < planted.resources; resource++) {
            item = item.using("r" + resource, cut.uses().get(resource));
        }
        return item;
    }

    private void addFamilies() {
        long setupCost = balanced || oneIn(2) ? 0 : planted.kinds.get(0).room().get(0) / 10;
        for (int number = 0; number < planted.families.size(); number++) {
            int each = number;
            long bins = plan.stream()
                    .filter(some -> familiesIn(some).anyMatch(family -> family == each))
                    .mapToLong(PackedBins::count)
                    .sum();
            Family family = planted.families.get(number);
            if (bins > 0) {
                builder.addFamily(new Family(
                        family.name(), family.setupSize(), random.nextLong(setupCost + 1), bins == 1 && oneIn(2)));
            }
        }
    }

    private void addConflicts() {
        int rows = planted.rows.size();
        int longest = oneIn(2) ? 2 : 8;
        for (int draw = !plain && oneIn(3) ? rows * random.nextInt(1, 20) / (longest - 1) : 0; draw > 0; draw--) {
            List<Integer> list = new ArrayList<>();
            for (int row : random.ints(longest, 0, rows).toArray()) {
                if (list.stream().allMatch(other -> binsWith(other).allMatch(bins -> piecesOf(row, bins) == 0))) {
                    list.add(row);
                }
            }
            if (list.size() > 1) {
                builder.addConflict(list.stream().mapToInt(Integer::intValue).toArray());
            }
        }
    }

    private void addLimits() {
        builder.kerf(planted.kerf).objective(balanced ? Objective.BALANCE : Objective.LEAST_COST);
        if (balanced && oneIn(2)) {
            builder.balanced(IntStream.range(0, planted.resources)
                    .mapToObj(resource -> resource == 0 ? Problem.SIZE : "r" + resource)
                    .toArray(String[]::new));
        }
        if (oneIn(4)) {
            builder.maxItemsPerBin((int) plan.stream()
                    .mapToLong(bins ->
                            bins.items().stream().mapToLong(Pieces::quantity).sum())
                    .max()
                    .orElseThrow());
        }
        if (!planted.families.isEmpty() && oneIn(2)) {
            builder.maxFamiliesPerBin((int) plan.stream()
                    .mapToLong(bins -> familiesIn(bins).count())
                    .max()
                    .orElseThrow());
        }
        if (oneIn(2)) {
            builder.maxMoves(IntStream.range(0, holdsOfType.size())
                    .mapToLong(this::movesOutOf)
                    .sum());
        }
    }

    private long movesOf(int row) {
        return IntStream.range(0, holdsOfType.size())
                .filter(type -> holdsOfType.get(type).containsKey(row))
                .mapToLong(type -> Math.max(0, holdsOfType.get(type).get(row) - stays(type, row)))
                .sum();
    }

    private long movesOutOf(int type) {
        return holdsOfType.get(type).entrySet().stream()
                .mapToLong(held -> Math.max(0, held.getValue() - stays(type, held.getKey())))
                .sum();
    }

    private long stays(int type, int row) {
        return plan.stream()
                .filter(bins -> bins.binType() == type)
                .mapToLong(bins -> piecesOf(row, bins))
                .sum();
    }

    private int mostInAZone(int row) {
        return Collections.max(piecesByZone(row));
    }

    private int leastInAZone(int row) {
        return piecesByZone(row).size() < zones ? 0 : Collections.min(piecesByZone(row));
    }

    private Collection<Integer> piecesByZone(int row) {
        return binsWith(row)
                .collect(Collectors.groupingBy(bins -> zoneOf(bins.binType()), Collectors.summingInt(bins ->
                        (int) (bins.count() * piecesOf(row, bins)))))
                .values();
    }

    private IntStream familiesIn(PackedBins bins) {
        return bins.items().stream()
                .mapToInt(pieces -> planted.rows.get(pieces.row()).family())
                .distinct();
    }

    private Stream<PackedBins> binsWith(int row) {
        return IntStream.range(0, plan.size())
                .filter(at -> planted.bins.get(at).pieces().containsKey(row))
                .mapToObj(plan::get);
    }

    private long binsOf(int type) {
        return plan.stream()
                .filter(bins -> bins.binType() == type)
                .mapToLong(PackedBins::count)
                .sum();
    }

    private String zoneOf(int type) {
        return zones == 1 ? "" : "zone" + type % zones;
    }

    private static long piecesOf(int row, PackedBins bins) {
        return bins.items().stream()
                .filter(pieces -> pieces.row() == row)
                .mapToLong(Pieces::quantity)
                .sum();
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }
}

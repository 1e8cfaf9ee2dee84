package io.heopack.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Seeded bins that are cut into pieces. Most are full, so their plan is often the best, and hard to find again. */
final class PlantedBins {
    final long kerf;
    final int resources;
    final List<Kind> kinds = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final List<Family> families = new ArrayList<>();
    final List<Bins> bins = new ArrayList<>();

    private final SplittableRandom random;
    private final int groups;
    private final int piecesInABin;
    private final double reuse;
    private final double slack;
    private final int mostCount;

    /** The first amount is the room for sizes, without the trim. */
    record Kind(List<Long> room, long trim) {}

    /** The family is -1 if it has none. */
    record Row(List<Long> uses, int group, int family) {}

    /** Equal bins, with the number of pieces of each row in one of them. */
    record Bins(int kind, long count, Map<Integer, Long> pieces) {}

    PlantedBins(SplittableRandom random, int patterns, boolean oneKind, boolean plain, boolean withFamilies) {
        this.random = random;
        long capacity = List.of(100L, 250L, 1_000L, 10_000L, 10_000_000L).get(random.nextInt(5));
        kerf = random.nextInt(5) == 0 ? 1 + capacity / 300 : 0;
        resources = plain || random.nextBoolean() ? 1 : random.nextInt(2, 5);
        groups = plain || random.nextInt(5) > 0 ? 1 : random.nextInt(2, 6);
        piecesInABin = List.of(2, 3, 3, 4, 7, 16).get(random.nextInt(6));
        reuse = random.nextBoolean() ? 0 : random.nextDouble();
        slack = random.nextInt(3) > 0 ? 0 : random.nextDouble(0.05);
        mostCount = random.nextInt(3) > 0 ? 1 : 1 << random.nextInt(1, 12);
        addKinds(oneKind ? 1 : random.nextInt(1, 9), capacity);
        for (int family = withFamilies ? random.nextInt(2, 3 + patterns) : 0; family > 0; family--) {
            families.add(
                    new Family("f" + families.size(), random.nextInt(3) * random.nextLong(capacity / 25), 0, false));
        }
        IntStream.range(0, patterns).forEach(pattern -> addBins());
    }

    private void addKinds(int count, long capacity) {
        long trim = random.nextInt(8) == 0 ? capacity / 50 : 0;
        for (int kind = 0; kind < count; kind++) {
            long size = kind == 0 ? capacity : random.nextLong(capacity / 2, capacity);
            List<Long> room = IntStream.range(0, resources)
                    .mapToObj(resource -> resource == 0 ? size : (long) (size * random.nextDouble(0.6, 1.6)))
                    .toList();
            kinds.add(new Kind(room, trim));
        }
    }

    private void addBins() {
        int kind = random.nextInt(kinds.size());
        int group = random.nextInt(groups);
        long[] room = kinds.get(kind).room().stream()
                .mapToLong(full -> (long) (full * (1 - slack * random.nextDouble())))
                .toArray();
        room[0] += kerf;
        List<Integer> itsFamilies = families.isEmpty()
                ? List.of(-1)
                : random.ints(2, 0, families.size()).distinct().boxed().toList();
        Set<Integer> setUp = new HashSet<>();
        Map<Integer, Long> pieces = new TreeMap<>();
        for (int left = piecesInABin; left > 0; left--) {
            int row = left > 1 && random.nextDouble() < reuse ? anOldRow(group, room, setUp) : -1;
            row = row >= 0 ? row : aNewRow(group, itsFamilies.get(left % itsFamilies.size()), room, setUp, left);
            if (row >= 0) {
                List<Long> need = needOf(rows.get(row), setUp);
                Arrays.setAll(room, resource -> room[resource] - need.get(resource));
                setUp.add(rows.get(row).family());
                pieces.merge(row, 1L, Long::sum);
            }
        }
        bins.add(new Bins(kind, random.nextInt(1, mostCount + 1), pieces));
    }

    private int anOldRow(int group, long[] room, Set<Integer> setUp) {
        return random.ints(rows.isEmpty() ? 0 : 10, 0, Math.max(1, rows.size()))
                .filter(row -> rows.get(row).group() == group)
                .filter(row -> IntStream.range(0, resources)
                        .allMatch(resource -> needOf(rows.get(row), setUp).get(resource) < room[resource]))
                .findFirst()
                .orElse(-1);
    }

    /** The last piece takes all the room that is left. */
    private int aNewRow(int group, int family, long[] room, Set<Integer> setUp, int left) {
        long overhead = kerf + setupSize(family, setUp);
        List<Long> uses = IntStream.range(0, resources)
                .mapToObj(resource -> (long) ((room[resource] - (resource == 0 ? overhead : 0))
                        * (left == 1 ? 1 : random.nextDouble(0.6, 1.4) / left)))
                .toList();
        if (uses.get(0) < 1) {
            return -1;
        }
        rows.add(new Row(uses, group, family));
        return rows.size() - 1;
    }

    private List<Long> needOf(Row row, Set<Integer> setUp) {
        List<Long> need = new ArrayList<>(row.uses());
        need.set(0, need.get(0) + kerf + setupSize(row.family(), setUp));
        return need;
    }

    private long setupSize(int family, Set<Integer> setUp) {
        return family < 0 || setUp.contains(family) ? 0 : families.get(family).setupSize();
    }
}

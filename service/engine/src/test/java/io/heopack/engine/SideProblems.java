package io.heopack.engine;

import io.heopack.engine.load.FairShare;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded small problems that add held pieces with their limits on moves, zones, families, trims and unequal bins to those of {@link MixedProblems}. */
public final class SideProblems {
    private static final List<String> ZONES = List.of("", "east", "west");
    private static final List<String> FAMILIES = List.of("", "red", "green", "blue");

    private final SplittableRandom random;
    private final Problem base;
    private final Problem.Builder builder = Problem.builder();
    private final boolean balanced;
    private final long scale;
    private final long dearest;

    private SideProblems(long seed, Problem base) {
        random = new SplittableRandom(seed * 31 + 7);
        this.base = base;
        balanced = base.objective() == Objective.BALANCE;
        scale = base.binTypes().stream().mapToLong(BinType::capacity).min().orElseThrow();
        dearest = Math.min(1_000_000_000_000L, Math.max(3, base.cost(0)));
    }

    /** Up to seven pieces. */
    public static Problem.Builder small(long seed) {
        return sized(seed, 7, 4);
    }

    /** Up to that many pieces, in rows of fewer than {@code quantities}. */
    public static Problem.Builder sized(long seed, int pieces, int quantities) {
        return new SideProblems(
                        seed, MixedProblems.sized(seed, pieces, quantities).build())
                .build();
    }

    private Problem.Builder build() {
        builder.leaveOutOversize(true)
                .objective(base.objective())
                .kerf(base.kerf())
                .maxItemsPerBin(base.maxItemsPerBin())
                .minOffcut(random.nextLong(scale / 2 + 1));
        IntStream.range(0, base.conflictCount())
                .filter(list -> random.nextBoolean())
                .forEach(list -> builder.addConflict(base.conflict(list)));
        addRows();
        addTypes();
        if (random.nextInt(3) == 0) {
            builder.maxMoves(random.nextLong(pieces() / 2 + 2));
        }
        if (balanced) {
            addBalance();
        }
        return builder.startBeforeStop(random.nextInt(3) == 0);
    }

    private void addRows() {
        boolean hasFamilies = random.nextBoolean();
        boolean hasZones = random.nextInt(3) == 0;
        boolean movesCost = random.nextInt(3) > 0;
        boolean hasTwins = random.nextInt(4) == 0;
        boolean hasBudgets = random.nextInt(3) == 0;
        boolean hasSkews = random.nextInt(3) == 0;
        Set<String> used = new TreeSet<>();
        for (int row = 0; row < base.rowCount(); row++) {
            String family = hasFamilies ? FAMILIES.get(random.nextInt(FAMILIES.size())) : "";
            used.add(family);
            ItemRow item = (hasTwins ? twinOf(row) : base.row(row))
                    .withMoveCost(movesCost ? random.nextLong(dearest) : 0)
                    .inFamily(family);
            item = hasBudgets && random.nextBoolean()
                    ? item.withMaxMoves(random.nextLong(item.quantity() / 2 + 1))
                    : item;
            item = hasSkews && random.nextBoolean()
                    ? item.withMaxSkew(random.nextInt(8) == 0 ? 0 : random.nextInt(1, 3))
                    : item;
            builder.addItem(
                    hasZones && random.nextBoolean()
                            ? item.withMaxPerZone((int) (1 + random.nextLong(base.quantity(row) + 1)))
                            : item);
        }
        used.stream()
                .filter(name -> !name.isEmpty() && random.nextInt(4) > 0)
                .forEach(name -> builder.addFamily(new Family(
                        name,
                        random.nextBoolean() ? random.nextLong(scale / 4 + 1) : 0,
                        !balanced && random.nextBoolean() ? random.nextLong(dearest) : 0,
                        random.nextInt(4) == 0)));
        if (hasFamilies && random.nextInt(3) == 0) {
            builder.maxFamiliesPerBin(random.nextInt(1, 3));
        }
    }

    /** Rows come in pairs that presolve can merge, with limits that only just fail to bind. */
    private ItemRow twinOf(int row) {
        int pieces = (int) Math.max(1, base.quantity(row));
        return base.row(row - row % 2)
                .withQuantity(base.quantity(row))
                .withMaxPerBin(pieces)
                .withMaxPerZone(pieces)
                .withMaxSkew(pieces);
    }

    /** Some of the resources that the pieces use, and perhaps a cost that is low enough. */
    private void addBalance() {
        Problem job = builder.build();
        String[] resources = Stream.concat(Stream.of(Problem.SIZE), job.resources().stream())
                .filter(name -> FairShare.of(job, name).total() > 0 && random.nextInt(3) > 0)
                .toArray(String[]::new);
        boolean isByShares = resources.length > 0 && random.nextInt(3) > 0;
        builder.balanced(isByShares ? resources : new String[0])
                .evenEnough(random.nextInt(3) > 0 ? 0 : random.nextLong(isByShares ? 3_000_000 : 2 * scale));
    }

    /** Further types are like those of the base, in another zone or of another capacity, and may be bins that hold pieces. */
    private void addTypes() {
        boolean holdsPieces = random.nextInt(3) > 0;
        boolean isTrimmed = random.nextInt(4) == 0;
        long[] unheld =
                IntStream.range(0, base.rowCount()).mapToLong(base::quantity).toArray();
        int further = random.nextInt(holdsPieces ? 1 : 0, 4 + (int) Math.min(200, pieces() / 8));
        for (int at = 0; at < base.binTypes().size() + further; at++) {
            BinType like = base.binTypes().get(at % base.binTypes().size());
            boolean isFurther = at >= base.binTypes().size();
            long capacity = isFurther && random.nextBoolean()
                    ? random.nextLong(like.capacity() / 2, like.capacity()) + 1
                    : like.capacity();
            Long stock = isFurther ? (Long) (random.nextInt(6) == 0 ? 0L : 1L) : like.stock();
            List<Held> holds = isFurther && holdsPieces ? someOf(unheld, further, stock > 0) : List.of();
            builder.addBinType(new BinType(
                    capacity,
                    like.cost(),
                    stock,
                    like.limits(),
                    like.group(),
                    like.tags(),
                    ZONES.get(random.nextInt(ZONES.size())),
                    isTrimmed ? random.nextLong(capacity / 5 + 1) : 0,
                    holds));
        }
    }

    private List<Held> someOf(long[] unheld, int bins, boolean mayPin) {
        List<Held> holds = new ArrayList<>();
        for (int draw = random.nextInt(2 + 2 * unheld.length / bins); draw > 0 && unheld.length > 0; draw--) {
            int row = random.nextInt(unheld.length);
            long quantity = Math.min(unheld[row], random.nextInt(1, 3));
            unheld[row] -= quantity;
            holds.add(new Held(row, quantity, mayPin && random.nextLong(pieces() + 6) == 0));
        }
        return holds;
    }

    private long pieces() {
        return IntStream.range(0, base.rowCount()).mapToLong(base::quantity).sum();
    }
}

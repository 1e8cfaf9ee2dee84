package io.heopack.engine;

import io.heopack.engine.check.BalanceValidator;
import io.heopack.engine.check.Misfits;
import io.heopack.engine.check.ProblemValidator;
import io.heopack.engine.check.RowRules;
import io.heopack.engine.check.RowZones;
import io.heopack.engine.check.TypeSetSize;
import io.heopack.engine.run.WorkingSet;
import io.heopack.engine.support.IntLists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A validated, immutable packing problem. */
public final class Problem {
    /** The name of the size among the {@link #balanced} resources. */
    public static final String SIZE = "size";

    private final long[] sizes;
    private final long[] quantities;
    private final List<BinType> binTypes;
    private final long kerf;
    private final int maxItemsPerBin;
    private final boolean leaveOutOversize;
    private final List<PackedBins> initialSolution;
    private final long largestCapacity;
    private final RowRules rules;
    private final IntLists conflicts;
    private final List<String> resources;
    private final Objective objective;
    private final Preference preference;
    private final List<Family> families;
    private final Map<String, Family> familiesByName = new HashMap<>();
    private final int maxFamiliesPerBin;
    private final long maxMoves;
    private final long minOffcut;
    private final boolean startBeforeStop;
    private final boolean bestEffort;
    private final List<String> balanced;
    private final long evenEnough;
    private final boolean hasHeldPieces;
    private final boolean hasSideRules;
    private final boolean hasRules;

    /** With rules, what fits no type. Filled once the problem is known to be within its limits. */
    private final Misfits misfits = new Misfits();

    /** Likewise. */
    private final RowZones rowZones = new RowZones();

    /** It is set once, before the problem is handed out. */
    private long typeSetBits;

    private Problem(Builder builder) {
        sizes = Arrays.copyOf(builder.sizes, builder.rows);
        quantities = Arrays.copyOf(builder.quantities, builder.rows);
        binTypes = List.copyOf(builder.binTypes);
        kerf = builder.kerf;
        maxItemsPerBin = builder.maxItemsPerBin;
        leaveOutOversize = builder.leaveOutOversize;
        initialSolution = builder.initialSolution;
        largestCapacity =
                binTypes.stream().mapToLong(BinType::usableCapacity).max().orElse(0);
        rules = builder.rules.copy();
        conflicts = builder.conflicts.copy();
        resources = binTypes.stream()
                .flatMap(type -> type.limits().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        objective = builder.objective;
        preference = builder.preference;
        families = List.copyOf(builder.families);
        families.forEach(family -> familiesByName.putIfAbsent(family.name(), family));
        maxFamiliesPerBin = builder.maxFamiliesPerBin;
        maxMoves = builder.maxMoves;
        minOffcut = builder.minOffcut;
        startBeforeStop = builder.startBeforeStop;
        bestEffort = builder.bestEffort;
        balanced = builder.balanced;
        evenEnough = builder.evenEnough;
        hasHeldPieces = binTypes.stream().anyMatch(type -> !type.holds().isEmpty());
        hasSideRules = hasHeldPieces
                || (objective == Objective.BALANCE && binTypes.size() > 1)
                || (!rules.isEmpty() && IntStream.range(0, sizes.length).anyMatch(this::hasSideRule));
        hasRules = hasSideRules
                || !rules.isEmpty()
                || conflicts.count() > 0
                || !resources.isEmpty()
                || !balanced.isEmpty()
                || binTypes.stream().anyMatch(type -> !type.group().isEmpty());
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The classic problem: one piece of each size, and as many equal bins as needed. */
    public static Problem classic(long capacity, long... sizes) {
        Builder builder = builder().addBinType(BinType.ofCapacity(capacity));
        for (long size : sizes) {
            builder.addItem(size, 1);
        }
        return builder.build();
    }

    public int rowCount() {
        return sizes.length;
    }

    /** The row as it was added. */
    public ItemRow row(int row) {
        return rules.rowOf(row, sizes[row], quantities[row]);
    }

    public long size(int row) {
        return sizes[row];
    }

    public long quantity(int row) {
        return quantities[row];
    }

    /**
     * Whether the row's pieces fit no bin type, whatever its stock: by size, by another resource, by group or by tags. So do those of a
     * family that must stay together, fits no type as a whole, and may be left out.
     */
    public boolean isOversize(int row) {
        return sizes[row] > largestCapacity || (hasRules && misfits.contains(row));
    }

    /** The row's quantity, or 0 if it fits no bin type. */
    public long quantityToPack(int row) {
        return isOversize(row) ? 0 : quantities[row];
    }

    /** Whether anything but sizes, capacities and the limit on items decides what a packing may be, or what it costs. */
    public boolean hasRules() {
        return hasRules;
    }

    /** Whether it has bins that hold pieces, limits for zones, families that matter, or a balance over several types. */
    public boolean hasSideRules() {
        return hasSideRules;
    }

    /** Whether any type is a bin that holds pieces now. */
    public boolean hasHeldPieces() {
        return hasHeldPieces;
    }

    /** The further resources that the bin types name, in alphabetical order. */
    public List<String> resources() {
        return resources;
    }

    /** What one of the row's pieces uses of a further resource. */
    public long use(int row, String resource) {
        for (int use = rules.firstUse(row); use < rules.firstUse(row + 1); use++) {
            if (rules.resource(use).equals(resource)) {
                return rules.amount(use);
            }
        }
        return 0;
    }

    public String group(int row) {
        return rules.group(row);
    }

    /** The tags of which a type needs one to take the row; empty if any type may. */
    public Set<String> allowed(int row) {
        return rules.allowed(row);
    }

    /** The most of the row's pieces in one bin; {@link Integer#MAX_VALUE} when unlimited. */
    public int maxPerBin(int row) {
        return rules.maxPerBin(row);
    }

    /** Whether the row has a penalty, and so may be left out. */
    public boolean isOptional(int row) {
        return rules.isOptional(row);
    }

    /** The cost of leaving one of the row's pieces out; 0 if it has no penalty. */
    public long penalty(int row) {
        return rules.penalty(row);
    }

    /** The cost of each of the row's held pieces that is no longer in its bin. */
    public long moveCost(int row) {
        return rules.moveCost(row);
    }

    /** The most moves of the row's pieces; {@link Long#MAX_VALUE} when unlimited. */
    public long maxMoves(int row) {
        return rules.maxMoves(row);
    }

    /** The most of the row's pieces in one zone; {@link Integer#MAX_VALUE} when unlimited. */
    public int maxPerZone(int row) {
        return rules.maxPerZone(row);
    }

    /** The most by which the row's counts in two zones may differ; {@link Integer#MAX_VALUE} when unlimited. */
    public int maxSkew(int row) {
        return rules.maxSkew(row);
    }

    /** The zones that count for the row's {@link #maxSkew}: those with a type in stock that could take one of its pieces. It is empty where that limit cannot bind. */
    public List<String> zonesFor(int row) {
        return rowZones.of(row);
    }

    /** The row's family, which has no set-up if it is not listed; null if the row has none. */
    public @Nullable Family family(int row) {
        String name = rules.family(row);
        if (name.isEmpty()) {
            return null;
        }
        Family listed = familiesByName.get(name);
        return listed != null ? listed : new Family(name, 0, 0, false);
    }

    /** The size that a bin loses once for the row's family. */
    public long setupSize(int row) {
        Family family = families.isEmpty() ? null : family(row);
        return family == null ? 0 : family.setupSize();
    }

    /** The families that are listed. */
    public List<Family> families() {
        return families;
    }

    /** The most families in a bin; {@link Integer#MAX_VALUE} when unlimited. */
    public int maxFamiliesPerBin() {
        return maxFamiliesPerBin;
    }

    /** The most moves in all; {@link Long#MAX_VALUE} when unlimited. */
    public long maxMoves() {
        return maxMoves;
    }

    /** Whether a bin that gains a piece must keep its rules with all that it holds now and all that it gains. */
    public boolean startsBeforeStopping() {
        return startBeforeStop;
    }

    /** Whether the answer is {@link Solution.Status#PARTIAL} where no plan keeps all rules, or none is found. */
    public boolean isBestEffort() {
        return bestEffort;
    }

    /** An offcut of at least this goes back to stock, and a shorter one is scrap. */
    public long minOffcut() {
        return minOffcut;
    }

    public int conflictCount() {
        return conflicts.count();
    }

    /** A copy of the rows of a conflict list. */
    public int[] conflict(int list) {
        return conflicts.toArray(Objects.checkIndex(list, conflicts.count()));
    }

    public Objective objective() {
        return objective;
    }

    /** The resources whose fair shares a balance measures its loads by. If there are none, its cost is a size. */
    public List<String> balanced() {
        return balanced;
    }

    /** A balance's cost counts as at least this. */
    public long evenEnough() {
        return evenEnough;
    }

    public Preference preference() {
        return preference;
    }

    public List<BinType> binTypes() {
        return binTypes;
    }

    /** The most that any type has left after its trim. */
    public long largestCapacity() {
        return largestCapacity;
    }

    /** The cost of one bin of the type, with the default applied. */
    public long cost(int binType) {
        BinType type = binTypes.get(binType);
        Long given = type.cost();
        if (given != null) {
            return given;
        }
        return binTypes.size() == 1 || objective() == Objective.BALANCE ? 1 : type.capacity();
    }

    /** The type's stock; {@link Long#MAX_VALUE} when unlimited. */
    public long stock(int binType) {
        BinType type = binTypes.get(binType);
        return Objects.requireNonNullElse(type.stock(), type.holds().isEmpty() ? Long.MAX_VALUE : 1);
    }

    public long kerf() {
        return kerf;
    }

    /** The most pieces in a bin; {@link Integer#MAX_VALUE} when unlimited. */
    public int maxItemsPerBin() {
        return maxItemsPerBin;
    }

    public boolean leavesOutOversize() {
        return leaveOutOversize;
    }

    public List<PackedBins> initialSolution() {
        return initialSolution;
    }

    long workingSetBytes() {
        return WorkingSet.bytesFor(this, conflicts.totalLength(), rules.nameCount(), typeSetBits);
    }

    IntLists conflicts() {
        return conflicts;
    }

    /** Whether an empty bin of the type takes one of the row's pieces. */
    public boolean fits(int row, int binType) {
        BinType type = binTypes.get(binType);
        boolean fits = sizes[row] + setupSize(row) <= type.usableCapacity()
                && type.takes(group(row))
                && type.isAllowedBy(allowed(row));
        for (int use = rules.firstUse(row); fits && use < rules.firstUse(row + 1); use++) {
            fits = rules.amount(use) <= type.limit(rules.resource(use));
        }
        return fits;
    }

    private boolean hasSideRule(int row) {
        Family family = family(row);
        return Math.min(maxPerZone(row), maxSkew(row)) < quantities[row]
                || (family != null
                        && (maxFamiliesPerBin != Integer.MAX_VALUE
                                || family.setupSize() > 0
                                || family.setupCost() > 0
                                || family.together()));
    }

    /** Collects a problem. Nothing is checked until {@link #build()}. Not thread-safe. */
    public static final class Builder {
        private long[] sizes = new long[16];
        private long[] quantities = new long[16];
        private int rows;
        private final List<BinType> binTypes = new ArrayList<>();
        private long kerf;
        private int maxItemsPerBin = Integer.MAX_VALUE;
        private boolean leaveOutOversize;
        private List<PackedBins> initialSolution = List.of();
        private final RowRules rules = new RowRules();
        private final IntLists conflicts = new IntLists();
        private Objective objective = Objective.LEAST_COST;
        private Preference preference = Preference.NONE;
        private final List<Family> families = new ArrayList<>();
        private int maxFamiliesPerBin = Integer.MAX_VALUE;
        private long maxMoves = Long.MAX_VALUE;
        private long minOffcut;

        private boolean startBeforeStop;
        private boolean bestEffort;
        private List<String> balanced = List.of();
        private long evenEnough;

        private Builder() {}

        /** Adds a row. Rows are numbered from 0 in the order added. */
        public Builder addItem(long size, long quantity) {
            if (rows == sizes.length) {
                sizes = Arrays.copyOf(sizes, 2 * rows);
                quantities = Arrays.copyOf(quantities, 2 * rows);
            }
            sizes[rows] = size;
            quantities[rows++] = quantity;
            return this;
        }

        /** Adds a row with rules. */
        public Builder addItem(ItemRow row) {
            rules.set(rows, row);
            return addItem(row.size(), row.quantity());
        }

        /** Pieces of two different rows among these never share a bin. */
        public Builder addConflict(int... itemRows) {
            for (int row : itemRows) {
                conflicts.add(row);
            }
            conflicts.close(0);
            return this;
        }

        public Builder objective(Objective objective) {
            this.objective = objective;
            return this;
        }

        /**
         * The resources to balance, where {@link Problem#SIZE} names the size. A bin's fair share of one is the total use times the bin's limit, divided by the limits of all bins in stock.
         * The cost is then the greatest load as a part of its fair share, in millionths and rounded up.
         */
        public Builder balanced(String... resources) {
            balanced = List.of(resources);
            return this;
        }

        /** A balance's cost and bound count as at least this, so that no move is spent on a lower one. */
        public Builder evenEnough(long evenEnough) {
            this.evenEnough = evenEnough;
            return this;
        }

        public Builder prefer(Preference preference) {
            this.preference = preference;
            return this;
        }

        public Builder addBinType(BinType type) {
            binTypes.add(type);
            return this;
        }

        /** Lists a family that some row has. One that is not listed has no set-up, and need not stay together. */
        public Builder addFamily(Family family) {
            families.add(family);
            return this;
        }

        public Builder maxFamiliesPerBin(int maxFamiliesPerBin) {
            this.maxFamiliesPerBin = maxFamiliesPerBin;
            return this;
        }

        /** The most held pieces that may leave their bins. */
        public Builder maxMoves(long maxMoves) {
            this.maxMoves = maxMoves;
            return this;
        }

        /** A bin that gains a piece must keep its own rules with all that it holds now and all that it gains, so that no piece needs a stop. */
        public Builder startBeforeStop(boolean startBeforeStop) {
            this.startBeforeStop = startBeforeStop;
            return this;
        }

        /** Asks for a partial plan where no plan keeps all rules, or none is found. An item that fits no type is then no fault of the problem. */
        public Builder bestEffort(boolean bestEffort) {
            this.bestEffort = bestEffort;
            return this;
        }

        /** The shortest offcut that is no scrap, for {@link Preference#LEAST_SCRAP}. */
        public Builder minOffcut(long minOffcut) {
            this.minOffcut = minOffcut;
            return this;
        }

        /** What is lost between two neighbours in a bin. */
        public Builder kerf(long kerf) {
            this.kerf = kerf;
            return this;
        }

        public Builder maxItemsPerBin(int maxItemsPerBin) {
            this.maxItemsPerBin = maxItemsPerBin;
            return this;
        }

        /** Whether to pack around items that fit no bin type, rather than refuse the problem. */
        public Builder leaveOutOversize(boolean leaveOutOversize) {
            this.leaveOutOversize = leaveOutOversize;
            return this;
        }

        /** A warm start, which may leave pieces out. */
        public Builder initialSolution(List<PackedBins> initialSolution) {
            this.initialSolution = List.copyOf(initialSolution);
            return this;
        }

        /** Builds within {@link Limits#DEFAULT}. */
        public Problem build() {
            return build(Limits.DEFAULT);
        }

        /** Builds the problem, or throws {@link InvalidProblemException} for the first fault found. */
        public Problem build(Limits limits) {
            Problem problem = new Problem(this);
            ProblemValidator validator = new ProblemValidator(problem, problem.rules, problem.conflicts, limits);
            validator.checkShape();
            problem.rowZones.find(problem);
            problem.misfits.find(problem);
            validator.checkContents();
            BalanceValidator.check(problem);
            problem.misfits.checkAllFound();
            problem.typeSetBits = TypeSetSize.bitsFor(problem);
            if (!initialSolution.isEmpty()) {
                PackingCheck.ofWarmStart(problem);
            }
            return problem;
        }
    }
}

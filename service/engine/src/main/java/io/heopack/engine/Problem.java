package io.heopack.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A validated, immutable packing problem. */
public final class Problem {
    private final long[] sizes;
    private final long[] quantities;
    private final List<BinType> binTypes;
    private final long kerf;
    private final int maxItemsPerBin;
    private final boolean leaveOutOversize;
    private final List<PackedBins> initialSolution;
    private final long largestCapacity;

    private Problem(Builder builder) {
        sizes = Arrays.copyOf(builder.sizes, builder.rows);
        quantities = Arrays.copyOf(builder.quantities, builder.rows);
        binTypes = List.copyOf(builder.binTypes);
        kerf = builder.kerf;
        maxItemsPerBin = builder.maxItemsPerBin;
        leaveOutOversize = builder.leaveOutOversize;
        initialSolution = builder.initialSolution;
        largestCapacity = binTypes.stream().mapToLong(BinType::capacity).max().orElse(0);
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

    public long size(int row) {
        return sizes[row];
    }

    public long quantity(int row) {
        return quantities[row];
    }

    /** Whether the row's pieces are larger than every bin type, whatever its stock. */
    public boolean isOversize(int row) {
        return sizes[row] > largestCapacity;
    }

    /** The row's quantity, or 0 if it is left out. */
    public long quantityToPack(int row) {
        return isOversize(row) ? 0 : quantities[row];
    }

    public List<BinType> binTypes() {
        return binTypes;
    }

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
        return binTypes.size() == 1 ? 1 : type.capacity();
    }

    /** The type's stock; {@link Long#MAX_VALUE} when unlimited. */
    public long stock(int binType) {
        return Objects.requireNonNullElse(binTypes.get(binType).stock(), Long.MAX_VALUE);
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

        public Builder addBinType(BinType type) {
            binTypes.add(type);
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
            new ProblemValidator(problem, limits).validate();
            return problem;
        }
    }
}

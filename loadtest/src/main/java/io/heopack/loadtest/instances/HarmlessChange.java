package io.heopack.loadtest.instances;

import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.Held;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Limits;
import io.heopack.engine.Objective;
import io.heopack.engine.PackedBins;
import io.heopack.engine.Pieces;
import io.heopack.engine.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A change to a job that its plan keeps already, so that a solver should do as well with it as without. */
public enum HarmlessChange {
    /** One bin of the plan exists already. */
    RUNNING_BIN {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            PackedBins bin = plan.get(plan.size() / 2);
            BinType type = draft.types.get(bin.binType());
            draft.types.set(bin.binType(), withOneLess(type));
            draft.types.add(type.withStock(1)
                    .holding(bin.items().stream()
                            .map(pieces -> new Held(pieces.row(), pieces.quantity(), false))
                            .toArray(Held[]::new)));
            return !job.hasHeldPieces();
        }
    },
    /** Two rows that share no bin have families, and a bin takes one family. */
    FAMILIES {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            int first = plan.get(0).items().get(0).row();
            int second = apartFrom(first, job, plan);
            draft.rows.set(first, draft.rows.get(first).inFamily("first"));
            draft.rows.set(second, draft.rows.get(second).inFamily("second"));
            draft.options.maxFamiliesPerBin(1);
            return second != first && IntStream.range(0, job.rowCount()).allMatch(row -> job.family(row) == null);
        }
    },
    /** There are two zones, and one row must use both. */
    ZONES {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            Optional<Integer> spread = plan.stream()
                    .flatMap(bins ->
                            bins.items().stream().filter(pieces -> pieces.quantity() < job.quantity(pieces.row())))
                    .map(Pieces::row)
                    .findFirst();
            if (spread.isEmpty() || job.hasSideRules()) {
                return false;
            }
            int row = spread.get();
            PackedBins moved = binsWith(row, plan).findFirst().orElseThrow();
            long inIt = moved.items().stream()
                    .filter(pieces -> pieces.row() == row)
                    .mapToLong(Pieces::quantity)
                    .sum();
            draft.rows.set(row, draft.rows.get(row).withMaxPerZone((int) Math.max(inIt, job.quantity(row) - inIt)));
            List<BinType> types = List.copyOf(draft.types);
            draft.types.set(moved.binType(), withOneLess(types.get(moved.binType())));
            types.stream().filter(type -> type.stock() == null).forEach(type -> draft.types.add(type.inZone("second")));
            if (job.stock(moved.binType()) != Long.MAX_VALUE) {
                draft.types.add(types.get(moved.binType()).inZone("second").withStock(1));
            }
            return true;
        }
    },
    /** One row may be left out, at a penalty that never pays. */
    OPTIONAL_ROW {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            int row = plan.get(0).items().get(0).row();
            long dearest = IntStream.range(0, draft.types.size())
                    .mapToLong(job::cost)
                    .max()
                    .orElseThrow();
            long dearestSetup =
                    job.families().stream().mapToLong(Family::setupCost).max().orElse(0);
            draft.rows.set(row, draft.rows.get(row).withPenalty(10 * (dearest + dearestSetup) + 1));
            return job.objective() != Objective.BALANCE && !job.isOptional(row);
        }
    },
    /** One row may not use a type that the plan does not give it. */
    FORBIDDEN_TYPE {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            int row = plan.get(plan.size() - 1).items().get(0).row();
            Set<Integer> used = binsWith(row, plan).map(PackedBins::binType).collect(Collectors.toSet());
            int forbidden = IntStream.range(0, draft.types.size())
                    .filter(type -> !used.contains(type) && job.fits(row, type))
                    .findFirst()
                    .orElse(-1);
            for (int type = 0; type < draft.types.size(); type++) {
                BinType bin = draft.types.get(type);
                if (type != forbidden && bin.isAllowedBy(job.allowed(row))) {
                    draft.types.set(
                            type,
                            bin.withTags(Stream.concat(bin.tags().stream(), Stream.of("permitted"))
                                    .toArray(String[]::new)));
                }
            }
            draft.rows.set(row, draft.rows.get(row).allowing("permitted"));
            return forbidden >= 0;
        }
    },
    /** Two rows that share no bin are in conflict. */
    CONFLICT {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            int first = plan.get(0).items().get(0).row();
            int second = apartFrom(first, job, plan);
            draft.conflicts.add(new int[] {first, second});
            return second != first;
        }
    },
    /** All sizes are in a unit that is ten times as fine. */
    FINER_UNITS {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            draft.rows.replaceAll(row -> row.withSize(10 * row.size()));
            draft.types.replaceAll(type -> new BinType(
                    10 * type.capacity(),
                    type.cost(),
                    type.stock(),
                    type.limits(),
                    type.group(),
                    type.tags(),
                    type.zone(),
                    10 * type.trim(),
                    type.holds()));
            draft.families.replaceAll(family ->
                    new Family(family.name(), 10 * family.setupSize(), family.setupCost(), family.together()));
            draft.options.kerf(10 * job.kerf()).minOffcut(10 * job.minOffcut());
            return job.largestCapacity() <= Limits.DEFAULT.magnitude() / 10;
        }

        @Override
        public long costFactor(Problem job) {
            return job.objective() == Objective.BALANCE ? 10 : 1;
        }
    },
    /** The rows come in another order. */
    SHUFFLED_ROWS {
        @Override
        boolean make(Draft draft, Problem job, List<PackedBins> plan) {
            List<Integer> placeOf =
                    new ArrayList<>(IntStream.range(0, job.rowCount()).boxed().toList());
            Collections.shuffle(placeOf, new Random(1));
            List<ItemRow> before = List.copyOf(draft.rows);
            IntStream.range(0, before.size()).forEach(row -> draft.rows.set(placeOf.get(row), before.get(row)));
            draft.conflicts.replaceAll(
                    list -> Arrays.stream(list).map(placeOf::get).toArray());
            draft.types.replaceAll(type -> type.holding(type.holds().stream()
                    .map(held -> new Held(placeOf.get(held.row()), held.quantity(), held.pinned()))
                    .toArray(Held[]::new)));
            return true;
        }
    };

    /** Empty if the job offers no way to make it. */
    public Optional<Problem> to(Problem job, List<PackedBins> plan) {
        Draft draft = new Draft(job);
        return !plan.isEmpty() && make(draft, job, plan) ? Optional.of(draft.build()) : Optional.empty();
    }

    /** How many times as much the same plan costs afterwards. */
    public long costFactor(Problem job) {
        return 1;
    }

    /** Returns false if it does not apply, and the draft is then of no use. */
    abstract boolean make(Draft draft, Problem job, List<PackedBins> plan);

    private static Stream<PackedBins> binsWith(int row, List<PackedBins> plan) {
        return plan.stream().filter(bins -> bins.items().stream().anyMatch(pieces -> pieces.row() == row));
    }

    /** A row that shares no bin with the given one, or that row itself if there is none. */
    private static int apartFrom(int row, Problem job, List<PackedBins> plan) {
        Set<Integer> beside = binsWith(row, plan)
                .flatMap(bins -> bins.items().stream())
                .map(Pieces::row)
                .collect(Collectors.toSet());
        return IntStream.range(0, job.rowCount())
                .filter(other -> !beside.contains(other))
                .findFirst()
                .orElse(row);
    }

    private static BinType withOneLess(BinType type) {
        Long stock = type.stock();
        return stock == null ? type : type.withStock(stock - 1);
    }
}

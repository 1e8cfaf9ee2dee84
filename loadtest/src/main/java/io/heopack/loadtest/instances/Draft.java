package io.heopack.loadtest.instances;

import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.ItemRow;
import io.heopack.engine.Objective;
import io.heopack.engine.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A copy of a problem that can be changed, and built again. It has no warm start. */
final class Draft {
    final List<ItemRow> rows = new ArrayList<>();
    final List<BinType> types;
    final List<int[]> conflicts = new ArrayList<>();
    final List<Family> families;
    final Problem.Builder options;

    Draft(Problem problem) {
        IntStream.range(0, problem.rowCount()).forEach(row -> rows.add(problem.row(row)));
        types = new ArrayList<>(problem.binTypes());
        if (problem.objective() != Objective.BALANCE) {
            // A cost that is left out depends on how many types there are, which a change may alter.
            IntStream.range(0, types.size())
                    .forEach(type -> types.set(type, types.get(type).withCost(problem.cost(type))));
        }
        IntStream.range(0, problem.conflictCount()).forEach(list -> conflicts.add(problem.conflict(list)));
        families = new ArrayList<>(problem.families());
        options = Problem.builder()
                .objective(problem.objective())
                .balanced(problem.balanced().toArray(String[]::new))
                .evenEnough(problem.evenEnough())
                .prefer(problem.preference())
                .kerf(problem.kerf())
                .maxItemsPerBin(problem.maxItemsPerBin())
                .maxFamiliesPerBin(problem.maxFamiliesPerBin())
                .maxMoves(problem.maxMoves())
                .minOffcut(problem.minOffcut())
                .startBeforeStop(problem.startsBeforeStopping())
                .bestEffort(problem.isBestEffort())
                .leaveOutOversize(problem.leavesOutOversize());
    }

    /** Call it once. */
    Problem build() {
        rows.forEach(options::addItem);
        types.forEach(options::addBinType);
        conflicts.forEach(options::addConflict);
        families.forEach(options::addFamily);
        return options.build();
    }
}

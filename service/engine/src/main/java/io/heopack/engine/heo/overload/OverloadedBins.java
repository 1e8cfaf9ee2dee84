package io.heopack.engine.heo.overload;

import io.heopack.engine.control.WorkBudget;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.WorkingPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The bins of an {@link OverloadWalk}. It keeps a journal of an attempt, which ends by being kept or undone. */
final class OverloadedBins extends WorkingPlan<WeightedBin> {
    final Dimensions dimensions;

    /** The room in all bins together, by dimension. The bins that an attempt opens and closes count once it is kept. */
    final double[] slack;

    /** It holds the optional pieces that are left out, and is no bin of the plan. */
    final WeightedBin leftOut;

    final List<WeightedBin> overloaded = new ArrayList<>();

    private final List<Move> journal = new ArrayList<>();
    private final List<WeightedBin> closed = new ArrayList<>();
    private int opened;
    private long penalties;

    private record Move(int item, WeightedBin from, WeightedBin to) {}

    OverloadedBins(Instance instance, Dimensions dimensions, Plan plan, WorkBudget budget) {
        super(instance);
        this.dimensions = dimensions;
        slack = new double[dimensions.count];
        leftOut = new WeightedBin(instance, dimensions, 0);
        long[] left = plan.unpacked(instance);
        IntStream.range(0, left.length)
                .filter(item -> left[item] > 0 && instance.classes().isOptional(item))
                .forEach(item -> leftOut.change(item, (int) left[item]));
        penalties = leftOut.penalties();
        for (int pattern = 0; pattern < plan.patternCount(); pattern++) {
            for (long copy = 0; copy < plan.count(pattern); copy++) {
                WeightedBin bin = add(new WeightedBin(instance, dimensions, plan.type(pattern)));
                bin.open(plan, pattern);
                bin.refresh();
                Arrays.setAll(slack, dimension -> slack[dimension] - bin.excess[dimension]);
                budget.spend(100 + 20L * bin.entries());
            }
        }
    }

    /** With the penalties of the pieces left out. */
    long cost() {
        return binsCost() + penalties;
    }

    /** Starts an attempt by closing the bins at these indexes, which descend, and opening empty ones. Returns those that it closed. */
    List<WeightedBin> replace(int[] indexes, int[] types) {
        Arrays.stream(indexes).forEach(index -> closed.add(remove(index)));
        Arrays.stream(types).forEach(type -> add(new WeightedBin(instance, dimensions, type)));
        opened = types.length;
        return closed;
    }

    void move(int item, WeightedBin from, WeightedBin to) {
        journal.add(new Move(item, from, to));
        transfer(item, from, to);
        if (!to.listed && !to.equals(leftOut) && to.isOverloaded()) {
            to.listed = true;
            overloaded.add(to);
        }
    }

    /** Strikes the bins that are within their limits again from the list, and returns the overload of the others. */
    double updateOverloaded() {
        double sum = 0;
        for (int at = overloaded.size() - 1; at >= 0; at--) {
            double overload = overloaded.get(at).overload();
            sum += overload;
            if (overload == 0) {
                Collections.swap(overloaded, at, overloaded.size() - 1);
                overloaded.remove(overloaded.size() - 1).listed = false;
            }
        }
        return sum;
    }

    /** Ends an attempt that left no bin overloaded. */
    void keep() {
        closed.forEach(bin -> addSlack(bin.type(), -1));
        IntStream.range(count() - opened, count())
                .forEach(index -> addSlack(get(index).type(), 1));
        endAttempt();
    }

    void undo() {
        for (int at = journal.size() - 1; at >= 0; at--) {
            transfer(
                    journal.get(at).item(),
                    journal.get(at).to(),
                    journal.get(at).from());
        }
        for (; opened > 0; opened--) {
            remove(count() - 1);
        }
        closed.forEach(this::add);
        updateOverloaded();
        endAttempt();
    }

    private void endAttempt() {
        journal.forEach(move -> move.to().resetWeights());
        journal.clear();
        closed.clear();
        opened = 0;
    }

    private void addSlack(int type, int bins) {
        Arrays.setAll(slack, dimension -> slack[dimension] + bins * dimensions.limits[type][dimension]);
    }

    private void transfer(int item, WeightedBin from, WeightedBin to) {
        int leaving = (to.equals(leftOut) ? 1 : 0) - (from.equals(leftOut) ? 1 : 0);
        if (leaving != 0) {
            penalties += leaving * instance.classes().penalty(item);
            Arrays.setAll(slack, dimension -> slack[dimension] + leaving * dimensions.uses[item][dimension]);
        }
        from.change(item, -1);
        to.change(item, 1);
        from.refresh();
        to.refresh();
    }
}

package io.heopack.loadtest.peer;

import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The arc-flow model of Valério de Carvalho: a bin is a path through loads, with sizes in descending order. It asks for
 * fewer bins than First Fit, so that infeasibility is a proof too.
 */
final class ArcFlow {
    /** A larger model cannot be built and presolved within a budget of seconds, so the peer keeps its greedy packing. */
    private static final int MOST_ARCS = 100_000;

    private record Arc(int from, long size) {}

    private ArcFlow() {}

    static Peer.Answer improve(String solverName, FirstFit start, Instant end) {
        Map<Long, Long> demands = Arrays.stream(start.sizes)
                .boxed()
                .collect(Collectors.groupingBy(size -> size, LinkedHashMap::new, Collectors.counting()));
        List<Arc> arcs = arcs(demands, Math.toIntExact(start.capacity));
        if (arcs.size() > MOST_ARCS) {
            return new Peer.Answer(Peer.NONE, 0);
        }
        MPSolver solver = OrTools.solver(solverName);
        try {
            build(solver, start, demands, arcs);
            solver.setTimeLimit(FirstFit.timeLeft(end).toMillis());
            return switch (solver.solve()) {
                case OPTIMAL, FEASIBLE ->
                    new Peer.Answer(Math.round(solver.objective().value()), (long)
                            Math.ceil(solver.objective().bestBound() - 1e-6));
                case INFEASIBLE -> new Peer.Answer(start.bins, start.bins);
                default -> new Peer.Answer(Peer.NONE, 0);
            };
        } catch (IllegalArgumentException timeLimit) {
            // At its time limit HiGHS returns a status that the Java wrapper has no name for, and no solution.
            return new Peer.Answer(Peer.NONE, 0);
        } finally {
            solver.delete();
        }
    }

    private static List<Arc> arcs(Map<Long, Long> demands, int capacity) {
        BitSet reached = new BitSet();
        reached.set(0);
        List<Arc> arcs = new ArrayList<>();
        for (Map.Entry<Long, Long> demand : demands.entrySet()) {
            int size = demand.getKey().intValue();
            BitSet tails = new BitSet();
            reached.stream().forEach(load -> {
                for (int copy = 0; copy < demand.getValue() && load + (copy + 1) * size <= capacity; copy++) {
                    tails.set(load + copy * size);
                }
            });
            tails.stream().forEach(tail -> {
                arcs.add(new Arc(tail, size));
                reached.set(tail + size);
            });
            if (arcs.size() > MOST_ARCS) {
                break;
            }
        }
        return arcs;
    }

    /** No more may leave a load than arrives at it; the rest ends there, which stands for the loss arcs. */
    private static void build(MPSolver solver, FirstFit start, Map<Long, Long> demands, List<Arc> arcs) {
        Map<Long, MPConstraint> covers = new HashMap<>();
        demands.forEach(
                (size, demand) -> covers.put(size, solver.makeConstraint((double) demand, MPSolver.infinity())));
        Map<Long, MPConstraint> balances = new HashMap<>();
        Function<Long, MPConstraint> balance =
                load -> balances.computeIfAbsent(load, key -> solver.makeConstraint(0, MPSolver.infinity()));
        MPConstraint bins = solver.makeConstraint((double) start.bound, start.bins - 1);
        for (Arc arc : arcs) {
            MPVariable flow = solver.makeIntVar(0, (double) requireNonNull(demands.get(arc.size())), "");
            requireNonNull(covers.get(arc.size())).setCoefficient(flow, 1);
            balance.apply(arc.from() + arc.size()).setCoefficient(flow, 1);
            if (arc.from() == 0) {
                bins.setCoefficient(flow, 1);
                solver.objective().setCoefficient(flow, 1);
            } else {
                balance.apply((long) arc.from()).setCoefficient(flow, -1);
            }
        }
    }
}

package io.heopack.loadtest.peer;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pattern model in OR-Tools: cover the demands within the stocks. An LP is solved incrementally. */
public final class CoveringModel {
    private final MPSolver solver;
    private final MPSolverParameters parameters;
    private final List<MPConstraint> covers = new ArrayList<>();
    private final List<MPConstraint> stocks = new ArrayList<>();
    private final List<MPVariable> columns = new ArrayList<>();
    private final long[] demands;

    public CoveringModel(String solverName, int rows, long[] stock) {
        solver = OrTools.solver(solverName);
        parameters = new MPSolverParameters();
        if (solver.isMip()) {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        } else {
            // Presolve would throw the last basis away.
            parameters.setIntegerParam(
                    MPSolverParameters.IntegerParam.PRESOLVE,
                    MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
        }
        demands = new long[rows];
        IntStream.range(0, rows).forEach(row -> covers.add(solver.makeConstraint(0, MPSolver.infinity())));
        Arrays.stream(stock)
                .forEach(most -> stocks.add(solver.makeConstraint(
                        -MPSolver.infinity(), most == Long.MAX_VALUE ? MPSolver.infinity() : (double) most)));
    }

    /** Lets a piece go uncovered at this price, so that the LP is feasible from the start. */
    public void allowShortfall(double penalty) {
        for (MPConstraint cover : covers) {
            MPVariable shortfall = solver.makeNumVar(0, MPSolver.infinity(), "");
            cover.setCoefficient(shortfall, 1);
            solver.objective().setCoefficient(shortfall, penalty);
        }
    }

    public void add(int type, long cost, long[] quantities) {
        MPVariable bins = solver.makeVar(0, MPSolver.infinity(), solver.isMip(), "");
        solver.objective().setCoefficient(bins, (double) cost);
        stocks.get(type).setCoefficient(bins, 1);
        for (int row = 0; row < quantities.length; row++) {
            if (quantities[row] > 0) {
                covers.get(row).setCoefficient(bins, (double) quantities[row]);
            }
        }
        columns.add(bins);
    }

    /** Says whether there is a solution. */
    public boolean solve(long[] demand, Duration limit) {
        for (int row = 0; row < demand.length; row++) {
            if (demands[row] != demand[row]) {
                demands[row] = demand[row];
                covers.get(row).setLb((double) demand[row]);
            }
        }
        solver.setTimeLimit(limit.toMillis());
        MPSolver.ResultStatus status = solver.solve(parameters);
        return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
    }

    /** The duals of the demands, then of the stocks. */
    public double[] duals() {
        return Stream.concat(covers.stream(), stocks.stream())
                .mapToDouble(MPConstraint::dualValue)
                .toArray();
    }

    public double value(int column) {
        return columns.get(column).solutionValue();
    }

    double objective() {
        return solver.objective().value();
    }

    void close() {
        solver.delete();
    }
}

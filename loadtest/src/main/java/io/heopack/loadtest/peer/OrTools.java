package io.heopack.loadtest.peer;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;

/** Makes OR-Tools' linear solvers, quiet and on one thread. */
final class OrTools {
    private OrTools() {}

    static MPSolver solver(String name) {
        Loader.loadNativeLibraries();
        MPSolver solver = requireNonNull(MPSolver.createSolver(name), name);
        solver.suppressOutput();
        switch (name) {
            case "CP_SAT" -> solver.setNumThreads(1);
            case "HIGHS" -> solver.setSolverSpecificParametersAsString("threads=1\noutput_flag=false");
            default -> {}
        }
        return solver;
    }
}

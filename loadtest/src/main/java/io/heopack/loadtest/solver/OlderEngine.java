package io.heopack.loadtest.solver;

import io.heopack.engine.BinType;
import io.heopack.engine.Objective;
import io.heopack.engine.Preference;
import io.heopack.engine.Problem;
import io.heopack.loadtest.peer.Peer;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The engine of another build, in a class loader of its own, called through its public API. Rules need release 0.2 or later. */
final class OlderEngine {
    private final ClassLoader loader;

    /** {@code archive} is that build's, unpacked. */
    OlderEngine(Path archive) throws IOException {
        try (Stream<Path> jars = Files.list(archive.resolve("lib"))) {
            Path engine = jars.filter(jar -> jar.getFileName().toString().startsWith("heopack-engine"))
                    .findFirst()
                    .orElseThrow();
            loader = new URLClassLoader(new URL[] {engine.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        }
    }

    /** Builds the problem now, and solves it when asked. */
    Callable<Peer.Answer> prepare(Problem problem, Duration budget, long seed) throws ReflectiveOperationException {
        Object built = translate(problem);
        Object options = type("SolveOptions").getMethod("builder").invoke(null);
        options.getClass().getMethod("timeBudget", Duration.class).invoke(options, budget);
        options.getClass().getMethod("seed", long.class).invoke(options, seed);
        Object settled = call(options, "build");
        return () -> {
            Object solution = type("Solver")
                    .getMethod("solve", built.getClass(), settled.getClass())
                    .invoke(null, built, settled);
            String status = call(solution, "status").toString();
            return new Peer.Answer(
                    status.matches("OPTIMAL|FEASIBLE") ? (long) call(solution, "cost") : Peer.NONE,
                    status.equals("INFEASIBLE") ? Peer.NONE : (long) call(solution, "lowerBound"));
        };
    }

    private Object translate(Problem problem) throws ReflectiveOperationException {
        Object builder = type("Problem").getMethod("builder").invoke(null);
        Class<?> methods = builder.getClass();
        if (problem.hasRules()) {
            addWithRules(problem, builder);
        } else {
            addPlain(problem, builder);
        }
        if (problem.objective() != Objective.LEAST_COST || problem.preference() != Preference.NONE) {
            methods.getMethod("objective", type("Objective"))
                    .invoke(builder, constant("Objective", problem.objective()));
            methods.getMethod("prefer", type("Preference"))
                    .invoke(builder, constant("Preference", problem.preference()));
        }
        methods.getMethod("leaveOutOversize", boolean.class).invoke(builder, problem.leavesOutOversize());
        methods.getMethod("kerf", long.class).invoke(builder, problem.kerf());
        methods.getMethod("maxItemsPerBin", int.class).invoke(builder, problem.maxItemsPerBin());
        return call(builder, "build");
    }

    private void addPlain(Problem problem, Object builder) throws ReflectiveOperationException {
        for (BinType each : problem.binTypes()) {
            Object type = type("BinType")
                    .getConstructor(long.class, Long.class, Long.class)
                    .newInstance(each.capacity(), each.cost(), each.stock());
            builder.getClass().getMethod("addBinType", type.getClass()).invoke(builder, type);
        }
        java.lang.reflect.Method addItem = builder.getClass().getMethod("addItem", long.class, long.class);
        for (int row = 0; row < problem.rowCount(); row++) {
            addItem.invoke(builder, problem.size(row), problem.quantity(row));
        }
    }

    private void addWithRules(Problem problem, Object builder) throws ReflectiveOperationException {
        for (BinType each : problem.binTypes()) {
            Object type = type("BinType")
                    .getConstructor(long.class, Long.class, Long.class, Map.class, String.class)
                    .newInstance(each.capacity(), each.cost(), each.stock(), each.limits(), each.group());
            builder.getClass().getMethod("addBinType", type.getClass()).invoke(builder, type);
        }
        var newRow = type("ItemRow")
                .getConstructor(long.class, long.class, Map.class, String.class, Integer.class, Long.class);
        for (int row = 0; row < problem.rowCount(); row++) {
            Map<String, Long> uses = new HashMap<>();
            for (String resource : problem.resources()) {
                uses.put(resource, problem.use(row, resource));
            }
            Object item = newRow.newInstance(
                    problem.size(row),
                    problem.quantity(row),
                    uses,
                    problem.group(row),
                    problem.maxPerBin(row) == Integer.MAX_VALUE ? null : problem.maxPerBin(row),
                    problem.isOptional(row) ? problem.penalty(row) : null);
            builder.getClass().getMethod("addItem", item.getClass()).invoke(builder, item);
        }
        java.lang.reflect.Method addConflict = builder.getClass().getMethod("addConflict", int[].class);
        for (int list = 0; list < problem.conflictCount(); list++) {
            addConflict.invoke(builder, (Object) problem.conflict(list));
        }
    }

    private Object constant(String type, Enum<?> ours) throws ReflectiveOperationException {
        return type(type).getField(ours.name()).get(null);
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return loader.loadClass("io.heopack.engine." + name);
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }
}

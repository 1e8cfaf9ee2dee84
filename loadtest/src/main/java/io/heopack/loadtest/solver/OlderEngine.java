package io.heopack.loadtest.solver;

import io.heopack.engine.BinType;
import io.heopack.engine.Family;
import io.heopack.engine.Problem;
import io.heopack.loadtest.peer.Peer;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The engine of another build, in a class loader of its own, called through its public API. */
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
        Object options = call(call(call(type("SolveOptions"), "builder"), "timeBudget", budget), "seed", seed);
        Object settled = call(options, "build");
        return () -> {
            Object solution = call(type("Solver"), "solve", built, settled);
            String status = call(solution, "status").toString();
            return new Peer.Answer(
                    status.matches("OPTIMAL|FEASIBLE") ? (long) call(solution, "cost") : Peer.NONE,
                    status.equals("INFEASIBLE") ? Peer.NONE : (long) call(solution, "lowerBound"));
        };
    }

    private Object translate(Problem problem) throws ReflectiveOperationException {
        Object builder = call(type("Problem"), "builder");
        for (BinType each : problem.binTypes()) {
            call(builder, "addBinType", copyOf(each));
        }
        for (Family each : problem.families()) {
            call(builder, "addFamily", copyOf(each));
        }
        for (int row = 0; row < problem.rowCount(); row++) {
            call(builder, "addItem", copyOf(problem.row(row)));
        }
        for (int list = 0; list < problem.conflictCount(); list++) {
            call(builder, "addConflict", problem.conflict(list));
        }
        call(builder, "objective", constant("Objective", problem.objective()));
        call(builder, "prefer", constant("Preference", problem.preference()));
        call(builder, "leaveOutOversize", problem.leavesOutOversize());
        call(builder, "kerf", problem.kerf());
        call(builder, "maxItemsPerBin", problem.maxItemsPerBin());
        call(builder, "maxFamiliesPerBin", problem.maxFamiliesPerBin());
        call(builder, "maxMoves", problem.maxMoves());
        call(builder, "minOffcut", problem.minOffcut());
        return call(builder, "build");
    }

    /** The other build's record of the same name, with those components that it has. */
    private Object copyOf(Record ours) throws ReflectiveOperationException {
        Class<?> theirs = type(ours.getClass().getSimpleName());
        List<@Nullable Object> values = new ArrayList<>();
        for (RecordComponent component : theirs.getRecordComponents()) {
            Object value = ours.getClass().getMethod(component.getName()).invoke(ours);
            values.add(value instanceof List<?> records ? copiesOf(records) : value);
        }
        return theirs.getConstructor(Stream.of(theirs.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new))
                .newInstance(values.toArray());
    }

    private List<Object> copiesOf(List<?> records) throws ReflectiveOperationException {
        List<Object> copies = new ArrayList<>();
        for (Object each : records) {
            copies.add(copyOf((Record) each));
        }
        return copies;
    }

    private Object constant(String type, Enum<?> ours) throws ReflectiveOperationException {
        return type(type).getField(ours.name()).get(null);
    }

    private Class<?> type(String name) throws ClassNotFoundException {
        return loader.loadClass("io.heopack.engine." + name);
    }

    /** Calls the method of that name and number of parameters. A class as the target stands for its static methods. */
    private static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Class<?> owner = target instanceof Class<?> type ? type : target.getClass();
        return Stream.of(owner.getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == arguments.length)
                .findFirst()
                .orElseThrow()
                .invoke(target, arguments);
    }
}

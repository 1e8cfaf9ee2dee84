package io.heopack.files.units;

import io.heopack.support.Resources;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A unit of measure. Those that can be converted are listed in {@code units.txt}.
 *
 * @param factor what one of it is in the dimension's base unit, exactly
 */
public record Unit(String dimension, BigDecimal factor, List<String> names) {
    public static final String LENGTH = "length";
    public static final String MASS = "mass";
    public static final String BYTES = "bytes";
    public static final String TIME = "time";
    /** The unit of numbers for which none is given. */
    public static final Unit NONE = new Unit("", BigDecimal.ONE, List.of(""));

    private static final List<Unit> ALL =
            Resources.lines(Unit.class, "units.txt").stream().map(Unit::parse).toList();
    private static final Map<String, List<Unit>> BY_NAME = new HashMap<>();

    static {
        ALL.forEach(unit -> unit.names.forEach(name ->
                BY_NAME.computeIfAbsent(fold(name), key -> new ArrayList<>()).add(unit)));
    }

    public static List<Unit> all() {
        return ALL;
    }

    public static boolean isKnown(String name) {
        return BY_NAME.containsKey(fold(name));
    }

    /** What the name can mean, the likeliest first. An unknown name is a unit that converts to no other. */
    private static List<Unit> called(String name) {
        return BY_NAME.getOrDefault(fold(name), List.of(new Unit(fold(name), BigDecimal.ONE, List.of(name)))).stream()
                .sorted(Comparator.comparing(unit -> !unit.names.contains(name)))
                .toList();
    }

    public static Unit named(String name) {
        return name.isEmpty() ? NONE : called(name).get(0);
    }

    /** Empty for a name that is not known. */
    public static String dimensionOf(String name) {
        return isKnown(name) ? named(name).dimension : "";
    }

    /** The names as units of one dimension; null if they have none in common. */
    public static @Nullable Map<String, Unit> together(Collection<String> names) {
        Map<String, Unit> best = names.isEmpty() ? Map.of() : null;
        long bestVotes = -1;
        for (Unit first :
                names.isEmpty() ? List.<Unit>of() : called(names.iterator().next())) {
            Map<String, Unit> units = new HashMap<>();
            names.forEach(name -> called(name).stream()
                    .filter(unit -> unit.dimension.equals(first.dimension))
                    .findFirst()
                    .ifPresent(unit -> units.put(name, unit)));
            long votes = units.entrySet().stream()
                    .filter(each -> each.getValue().names.contains(each.getKey()))
                    .count();
            if (units.size() == names.size() && votes > bestVotes) {
                best = units;
                bestVotes = votes;
            }
        }
        return best;
    }

    public String symbol() {
        return names.get(0);
    }

    /** The unit that a workshop measures in: inches for an imperial length, millimetres for a metric one. */
    public Unit fine() {
        if (!dimension.equals(LENGTH)) {
            return this;
        }
        Unit inch = named("in");
        return factor.remainder(inch.factor).signum() == 0 ? inch : named("mm");
    }

    /** How many of the other unit make one of this; null if that has no end in decimals. */
    public @Nullable BigDecimal in(Unit other) {
        try {
            return factor.divide(other.factor);
        } catch (ArithmeticException endless) {
            return null;
        }
    }

    private static Unit parse(String line) {
        String[] parts = line.split(" \\| ", -1);
        return new Unit(parts[0], new BigDecimal(parts[1]), List.of(parts[2].split(", ", -1)));
    }

    private static String fold(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }
}

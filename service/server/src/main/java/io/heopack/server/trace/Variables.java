package io.heopack.server.trace;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * OpenTelemetry's settings from the environment. Its specification counts an empty one as unset, and asks for a warning where a value is not understood,
 * while Java's SDK refuses both. A value can hold a token, so none is ever shown.
 */
final class Variables {
    private static final Logger LOG = LoggerFactory.getLogger(Variables.class);
    private static final java.util.regex.Pattern HEADER =
            java.util.regex.Pattern.compile("\\s*[\\w!#$&'*+.^`|~-]+\\s*=([ -$&-~]|%[2-6]\\p{XDigit}|%7[0-9a-eA-E])*");

    /** By the SDK's names, such as otel.service.name. Null stands for one that is given and ignored. */
    private final Map<String, @Nullable String> values = new TreeMap<>();

    Variables(Map<String, String> environment, Properties systemProperties) {
        environment.forEach(this::add);
        systemProperties.stringPropertyNames().forEach(name -> add(name, systemProperties.getProperty(name)));
    }

    /** Empty if it is not set. */
    String get(String name) {
        return Objects.requireNonNullElse(values.get(name), "");
    }

    /** What the SDK is to see in place of its own reading of the environment. */
    Map<String, @Nullable String> all() {
        return new HashMap<>(values);
    }

    /** The exporter would quote a header that HTTP cannot carry, each time that it fails on it. */
    void ignoreMalformedHeaders() {
        for (String name : List.copyOf(values.keySet())) {
            if (name.endsWith(".headers")
                    && !Stream.of(get(name).split(",", -1))
                            .allMatch(pair ->
                                    pair.isBlank() || HEADER.matcher(pair).matches())) {
                ignore(name, "it is not of the form name=value,name=value");
            }
        }
    }

    /** Drops the variable that a complaint of the SDK's names, or else the one that it quotes. Returns false if there is none. */
    boolean ignoreCauseOf(String complaint) {
        List<String> given =
                values.keySet().stream().filter(name -> !get(name).isEmpty()).toList();
        Optional<String> cause = given.stream()
                .filter(complaint::contains)
                .max(Comparator.comparingInt(String::length))
                .or(() -> given.stream()
                        .filter(name -> !name.endsWith(".endpoint") && complaint.endsWith(": " + get(name)))
                        .findFirst());
        cause.ifPresent(name -> ignore(name, "its value is not one that this service knows"));
        return cause.isPresent();
    }

    /** The names of those that are set, as a user writes them. */
    List<String> names() {
        return values.keySet().stream()
                .filter(name -> !get(name).isEmpty())
                .map(Variables::asVariable)
                .toList();
    }

    private void add(String name, String value) {
        String dotted = name.toLowerCase(Locale.ROOT).replace('_', '.').replace('-', '.');
        if (dotted.startsWith("otel.")) {
            values.put(dotted, value.isBlank() ? null : value.strip());
        }
    }

    private void ignore(String name, String why) {
        values.put(name, null);
        LOG.warn("{} is ignored, since {}", asVariable(name), why);
    }

    private static String asVariable(String name) {
        return name.toUpperCase(Locale.ROOT).replace('.', '_');
    }
}

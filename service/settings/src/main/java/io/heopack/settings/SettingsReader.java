package io.heopack.settings;

import io.heopack.support.Durations;
import java.time.Duration;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads settings strictly: a bad value or a misspelt name is an error, not a silent default. */
final class SettingsReader {
    private static final String PREFIX = "heopack.";

    /** Names that the launcher, the build and container platforms use, in the environment or as system properties. */
    private static final String FOREIGN = "heopack(home|root|data|datadir|version|javaopts|port.*|service.*)";

    private final GivenSettings given;
    private final Set<String> known = new HashSet<>();

    SettingsReader(GivenSettings given) {
        this.given = given;
    }

    String text(String name, String fallback) {
        known.add(GivenSettings.lettersOf(PREFIX + name));
        return given.find(PREFIX + name).map(given::resolve).orElse(fallback);
    }

    <T> T parsed(String name, String fallback, Function<String, T> parser) {
        String text = text(name, fallback).strip();
        try {
            return parser.apply(text);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new SettingsException(PREFIX + name + " is '" + text + "'; give a whole number in range.");
        } catch (IllegalArgumentException e) {
            throw new SettingsException(PREFIX + name + " is '" + text + "'. " + e.getMessage());
        }
    }

    /** One of some words, in any letter case. The first is the default. */
    String oneOf(String name, String... words) {
        return parsed(
                name,
                words[0],
                text -> Stream.of(words)
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("Give " + String.join(" or ", words) + ".")));
    }

    boolean flag(String name, boolean fallback) {
        return oneOf(name, Boolean.toString(fallback), Boolean.toString(!fallback))
                .equals("true");
    }

    long number(String name, long fallback) {
        return parsed(name, Long.toString(fallback), text -> positive(Long.parseLong(text), fallback));
    }

    int count(String name, int fallback) {
        return parsed(name, Integer.toString(fallback), text -> (int) positive(Integer.parseInt(text), fallback));
    }

    /** A whole number in that range, or nothing. */
    OptionalInt optional(String name, int least, int most) {
        return parsed(name, "", text -> {
            if (text.isEmpty()) {
                return OptionalInt.empty();
            }
            int value = Integer.parseInt(text);
            if (value < least || value > most) {
                throw new IllegalArgumentException("Give from " + least + " to " + most + ".");
            }
            return OptionalInt.of(value);
        });
    }

    Duration duration(String name, Duration fallback) {
        return parsed(name, fallback.toMillis() + "ms", Durations::parse);
    }

    /** Call it last, when every setting has been asked for. */
    void refuseUnknown() {
        for (GivenSettings.Entry entry : given.under("heopack")) {
            boolean foreign = entry.origin() != GivenSettings.Origin.FLAG_OR_FILE
                    && entry.letters().matches(FOREIGN);
            if (!known.contains(entry.letters()) && !foreign) {
                throw new SettingsException(entry.name() + " is not a setting; see docs/settings.md.");
            }
        }
    }

    private static long positive(long value, long fallback) {
        if (value < 1 && value != fallback) {
            throw new IllegalArgumentException("Give 1 or more.");
        }
        return value;
    }
}

package io.heopack.settings;

import io.micronaut.context.ApplicationContext;
import io.micronaut.context.ApplicationContextBuilder;
import io.micronaut.context.env.Environment;
import io.micronaut.context.exceptions.ConfigurationException;
import java.util.HashMap;
import java.util.Map;

/** Where settings come from: the caller's overrides, then the environment, then a file. */
public final class SettingSources {
    private SettingSources() {}

    /**
     * Reads the settings, and starts nothing.
     *
     * @throws SettingsException if one cannot be used
     */
    public static Settings read(Map<String, ?> overrides) {
        return read(context(overrides));
    }

    static Settings read(ApplicationContextBuilder sources) {
        try (Environment environment = sources.build().getEnvironment().start()) {
            return Settings.from(environment);
        } catch (ConfigurationException e) {
            // A parser's message may quote the file, secrets and all.
            throw new SettingsException(
                    "The settings cannot be read; check the file's syntax and its ${placeholders}.");
        }
    }

    /** A Micronaut context that draws on the same sources. */
    public static ApplicationContextBuilder context(Map<String, ?> overrides) {
        return ApplicationContext.builder()
                .deduceEnvironment(false)
                .banner(false)
                .properties(new HashMap<>(overrides));
    }
}

package io.heopack.settings;

/**
 * How the service logs.
 *
 * @param level for heopack's own loggers, in capitals
 */
public record Logging(boolean json, String level) {}

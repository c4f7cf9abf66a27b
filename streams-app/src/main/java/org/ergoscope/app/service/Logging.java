package org.ergoscope.app.service;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets how much is logged. Kafka's own log is off unless a setting asks for it: it reports as errors much that mends
 * itself, and what does not is told in one line of ours.
 */
public final class Logging {
    enum Threshold {
        OFF,
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    static final Setting<Threshold> LEVEL = Setting.choice(
            "log.level",
            Threshold.WARN,
            "Ergoscope's log on standard error: `off`, `error`, `warn`, `info` or `debug`.");
    static final Setting<Threshold> KAFKA_LEVEL = Setting.choice(
            "log.kafka",
            Threshold.OFF,
            "The same for Kafka's clients and the embedded broker. What ends the broker is always told, in one line.");

    private Logging() {}

    public static void configure(Settings settings) {
        set("org.ergoscope", settings.get(LEVEL));
        set(Logger.ROOT_LOGGER_NAME, settings.get(KAFKA_LEVEL));
    }

    private static void set(String logger, Threshold threshold) {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext context) {
            context.getLogger(logger).setLevel(Level.toLevel(threshold.name()));
        }
    }
}

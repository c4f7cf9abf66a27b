package org.ergoscope.app.service.cluster;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.wire.Limits;

/** The service's topics, and how each is made when it is missing. */
public enum Topic {
    SAMPLES,
    COMMANDS,
    ANSWERS,
    ALERTS,
    BASELINES,
    MODELS,
    STATUS,
    LIBRARY,
    REJECTED,
    FIT_REQUESTS,
    CAPTURES,
    TRANSIENT_CAPTURES,
    CHANNELS;

    /** Twice the record limit, so that a record over that still arrives and gets its reason. */
    private static final int INPUT_BYTES = 2 * Limits.RECORD_BYTES;

    /** Room for the largest input with the headers of its rejection. */
    public static final int MESSAGE_BYTES = INPUT_BYTES + (64 << 10);

    public String named(String prefix) {
        return prefix + "." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether its partitions share out work. Other topics get one, which keeps their order and transactions cheap. */
    boolean partitioned() {
        return this == SAMPLES || this == COMMANDS || this == FIT_REQUESTS;
    }

    Map<String, String> config(Settings settings) {
        Map<String, String> config = new HashMap<>(
                switch (this) {
                    // Not by age: a producer may stamp its records with the time of an old recording.
                    case SAMPLES -> bounded(-1, settings.get(ClusterSettings.RETENTION_MEGABYTES));
                    case CAPTURES -> bounded(-1, settings.get(ClusterSettings.CAPTURES_MEGABYTES));
                    case TRANSIENT_CAPTURES -> bounded(-1, settings.get(ClusterSettings.CAPTURES_MEGABYTES) / 4);
                    case COMMANDS, ANSWERS, REJECTED ->
                        bounded(Duration.ofDays(7).toMillis(), 256);
                    case FIT_REQUESTS -> bounded(Duration.ofDays(7).toMillis(), 1024);
                    case ALERTS, BASELINES, MODELS -> bounded(-1, 1024);
                    case STATUS, LIBRARY, CHANNELS -> compacted();
                });
        config.put("max.message.bytes", Integer.toString(this == SAMPLES ? INPUT_BYTES : MESSAGE_BYTES));
        return config;
    }

    /** Small segments, since the open one is never compacted and every restore reads all of it. */
    public static Map<String, String> compacted() {
        return Map.of(
                "cleanup.policy", "compact",
                "segment.bytes", Integer.toString(16 << 20),
                "delete.retention.ms", Long.toString(Duration.ofHours(6).toMillis()),
                "message.timestamp.type", "LogAppendTime",
                "max.message.bytes", Integer.toString(MESSAGE_BYTES));
    }

    private static Map<String, String> bounded(long millis, long megabytes) {
        return Map.of(
                "cleanup.policy", "delete",
                "retention.ms", Long.toString(millis),
                "retention.bytes", Long.toString(megabytes << 20),
                "segment.bytes", Long.toString(Math.min(megabytes / 4, 128) << 20));
    }
}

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

    /** The setting by which a broker refuses records that are stamped ahead of its clock: by default, by over an hour. */
    static final String MOST_AHEAD = "message.timestamp.after.max.ms";

    public String named(String prefix) {
        return prefix + "." + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether the applications read it. Its partitions share out the work; other topics get one, which keeps their order. */
    boolean isInput() {
        return this == SAMPLES || this == COMMANDS || this == FIT_REQUESTS;
    }

    /** Whether it holds raw samples on their way, which may be cut short to fit a disk. */
    boolean bulky() {
        return this == SAMPLES || this == FIT_REQUESTS || this == REJECTED;
    }

    /** How much each partition keeps; 0 for a compacted topic. */
    long megabytes(Settings settings) {
        return switch (this) {
            case SAMPLES -> settings.get(ClusterSettings.RETENTION_MEGABYTES);
            case CAPTURES -> settings.get(ClusterSettings.CAPTURES_MEGABYTES);
            case TRANSIENT_CAPTURES -> settings.get(ClusterSettings.CAPTURES_MEGABYTES) / 4;
            case COMMANDS, ANSWERS, REJECTED -> 256;
            case FIT_REQUESTS, ALERTS, BASELINES, MODELS -> 1024;
            case STATUS, LIBRARY, CHANNELS -> 0;
        };
    }

    Map<String, String> config(Settings settings) {
        if (megabytes(settings) == 0) {
            return new HashMap<>(compacted());
        }
        // Samples do not go by age: a producer may stamp its records with the time of an old recording.
        boolean weekly = this == COMMANDS || this == ANSWERS || this == REJECTED || this == FIT_REQUESTS;
        Map<String, String> config = new HashMap<>(size(megabytes(settings)));
        config.put("cleanup.policy", "delete");
        config.put("retention.ms", Long.toString(weekly ? Duration.ofDays(7).toMillis() : -1));
        config.put("max.message.bytes", Integer.toString(this == SAMPLES ? INPUT_BYTES : MESSAGE_BYTES));
        config.put(MOST_AHEAD, Long.toString(Long.MAX_VALUE));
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

    /** Kafka deletes whole segments, so a partition takes up to one more than it keeps. A segment must hold any record. */
    static Map<String, String> size(long megabytes) {
        long segment = Math.max(MESSAGE_BYTES, Math.min(megabytes / 4, 128) << 20);
        return Map.of("retention.bytes", Long.toString(megabytes << 20), "segment.bytes", Long.toString(segment));
    }
}

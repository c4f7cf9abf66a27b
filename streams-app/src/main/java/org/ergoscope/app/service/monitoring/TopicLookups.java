package org.ergoscope.app.service.monitoring;

import org.jspecify.annotations.Nullable;

/** What a task asks of the cluster after a fault. Both block, and throw a {@code KafkaException} without an answer. */
public interface TopicLookups {
    /** The offset of the oldest record that a partition of the samples still holds. */
    long firstOffset(int partition);

    /** The library topic's copy of a channel's regimes, as the text of an export. */
    @Nullable
    String export(String channel);
}

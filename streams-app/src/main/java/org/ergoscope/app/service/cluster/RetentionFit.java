package org.ergoscope.app.service.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.ergoscope.app.broker.Segments;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the embedded broker's topics to the sizes in the settings, and the bulky ones to less where the disk is short.
 * Events, captures and state are never cut to make room. A cluster's topics are left to its administrator.
 */
public final class RetentionFit {
    private static final Logger LOG = LoggerFactory.getLogger(RetentionFit.class);

    /** In megabytes: left free for the other topics and the stores to grow into. */
    private static final long RESERVE = 256;

    /** Of the room that remains. A partition takes up to a quarter more than it keeps, and is trimmed once a second. */
    private static final double SHARE = 0.6;

    /** Of that. Fit requests and rejected records halve the rest. */
    private static final double SAMPLES_PART = 0.8;

    /** In megabytes: two segments. */
    private static final long LEAST = 16;

    /** Free space changes all the time, and a topic is altered only for a change of more than this share. */
    private static final double STEP = 0.1;

    private static final List<Topic> SIZED = Arrays.stream(Topic.values())
            .filter(topic -> topic.bulky() || topic == Topic.CAPTURES || topic == Topic.TRANSIENT_CAPTURES)
            .toList();

    private final Cluster cluster;
    private final Path folder;
    private final int partitions;
    private final Map<Topic, Long> applied = new EnumMap<>(Topic.class);
    private boolean warned;

    /** {@code folder} is the broker's, and {@code partitions} those of the input topics. */
    public RetentionFit(Cluster cluster, Path folder, int partitions) {
        this.cluster = cluster;
        this.folder = folder;
        this.partitions = partitions;
    }

    /** Alters the topics whose size should change. One that cannot be altered now is tried again next time. */
    public void fit(long freeBytes) {
        double room = room(freeBytes);
        Map<Topic, Long> changes = new EnumMap<>(Topic.class);
        for (Topic topic : SIZED) {
            long wanted = topic.megabytes(cluster.settings());
            long size = size(topic, room);
            long before = applied.getOrDefault(topic, 0L);
            if (Math.abs(size - before) > (size == wanted ? 0 : STEP * before)) {
                changes.put(topic, size);
            }
        }
        if (changes.isEmpty()) {
            return;
        }
        try {
            alter(changes);
            applied.putAll(changes);
        } catch (IOException e) {
            LOG.debug("The topics' sizes could not be set.", e);
            return;
        }
        if (size(Topic.SAMPLES, room) < Topic.SAMPLES.megabytes(cluster.settings()) && !warned) {
            warned = true;
            LOG.warn(
                    "The disk has {} MB free, so the samples topic keeps {} MB and not the {} of topics.samples-megabytes.",
                    freeBytes >> 20,
                    applied.get(Topic.SAMPLES),
                    Topic.SAMPLES.megabytes(cluster.settings()));
        }
    }

    /** What a partition of the topic is to keep, when the bulky topics have {@code room} megabytes in all. */
    private long size(Topic topic, double room) {
        long wanted = topic.megabytes(cluster.settings());
        if (!topic.bulky()) {
            return wanted;
        }
        double part = topic == Topic.SAMPLES ? SAMPLES_PART : (1 - SAMPLES_PART) / 2;
        return Math.max(LEAST, Math.min(wanted, Math.round(part * room / (topic.isInput() ? partitions : 1))));
    }

    private double room(long freeBytes) {
        long theirs = SIZED.stream()
                .filter(Topic::bulky)
                .mapToLong(topic -> Segments.bytes(folder, cluster.name(topic)))
                .sum();
        return SHARE * ((freeBytes >> 20) + (theirs >> 20) - RESERVE);
    }

    private void alter(Map<Topic, Long> megabytes) throws IOException {
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        megabytes.forEach((topic, size) -> changes.put(
                new ConfigResource(ConfigResource.Type.TOPIC, cluster.name(topic)),
                Topic.size(size).entrySet().stream()
                        .map(each -> new AlterConfigOp(
                                new ConfigEntry(each.getKey(), each.getValue()), AlterConfigOp.OpType.SET))
                        .toList()));
        cluster.await(cluster.admin().incrementalAlterConfigs(changes).all());
    }
}

package org.ergoscope.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.monitoring.TopicLookups;
import org.jspecify.annotations.Nullable;

/** Answers the monitor's tasks from the cluster. Thread-safe. */
final class ClusterLookups implements TopicLookups {
    /** When a whole store is lost, its channels all ask within moments, and one reading of the library serves them. */
    private static final Duration FRESH = Duration.ofSeconds(15);

    private final Cluster cluster;
    private SoftReference<Map<String, byte[]>> library = new SoftReference<>(Map.of());
    private long readNanos;

    ClusterLookups(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public long firstOffset(int partition) {
        TopicPartition samples = new TopicPartition(cluster.name(Topic.SAMPLES), partition);
        try {
            return cluster.await(cluster.admin()
                            .listOffsets(Map.of(samples, OffsetSpec.earliest()))
                            .partitionResult(samples))
                    .offset();
        } catch (IOException e) {
            throw new KafkaException(e);
        }
    }

    @Override
    public synchronized @Nullable String export(String channel) {
        Map<String, byte[]> copies = library.get();
        if (copies == null || !copies.containsKey(channel) || System.nanoTime() - readNanos > FRESH.toNanos()) {
            copies = read();
            library = new SoftReference<>(copies);
            readNanos = System.nanoTime();
        }
        byte[] copy = copies.remove(channel);
        return copy == null ? null : new String(copy, UTF_8);
    }

    private Map<String, byte[]> read() {
        Map<String, byte[]> copies = new HashMap<>();
        try (KafkaConsumer<String, byte[]> consumer = cluster.consumer(Topic.LIBRARY)) {
            Cluster.readToEnd(consumer, record -> copies.put(record.key(), record.value()));
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
        return copies;
    }
}

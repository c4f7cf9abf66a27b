package org.ergoscope.benchmarks.speed;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/** The way into one application's samples topic, which times how long records take to be processed and committed. */
final class Lane implements AutoCloseable {
    private final Cluster cluster;
    private final Cluster transactional;
    private final Map<TopicPartition, Long> ends = new ConcurrentHashMap<>();
    private long next;

    Lane(Map<String, String> settings) throws IOException {
        cluster = Rig.connect(settings);
        Map<String, String> more = new HashMap<>(settings);
        more.put("kafka.producer.transactional.id", cluster.prefix() + ".lane");
        more.put("kafka.producer.transaction.timeout.ms", "600000");
        transactional = Rig.connect(more);
    }

    Cluster cluster() {
        return cluster;
    }

    /** Seconds from the first send to the last commit, with the producer running flat out on the same cores. */
    double streamed(Load load, int channels, int records) throws IOException {
        try (Producer<String, byte[]> producer = cluster.producer()) {
            long start = System.nanoTime();
            send(producer, load, channels, records);
            return awaitCommit(start);
        }
    }

    /** Seconds to work off records that are all stored already: an open transaction hides them until the start. */
    double backlog(Load load, int channels, int records) throws IOException {
        try (Producer<String, byte[]> producer = transactional.producer()) {
            producer.initTransactions();
            producer.beginTransaction();
            send(producer, load, channels, records);
            long start = System.nanoTime();
            producer.commitTransaction();
            return awaitCommit(start);
        }
    }

    @Override
    public void close() {
        cluster.close();
        transactional.close();
    }

    private void send(Producer<String, byte[]> producer, Load load, int channels, int records) {
        String topic = cluster.name(Topic.SAMPLES);
        for (int i = 0; i < records; i++, next++) {
            byte[] record = load.record(Thruster.BREATHING, next);
            for (int channel = 0; channel < channels; channel++) {
                var unused = producer.send(
                        new ProducerRecord<>(topic, Load.channel(channel), record),
                        i < records - 1
                                ? null
                                : (stored, error) -> ends.merge(
                                        new TopicPartition(topic, stored.partition()), stored.offset() + 1, Math::max));
            }
        }
        producer.flush();
    }

    private double awaitCommit(long start) {
        Wait.until("the records to be processed", () -> {
            var committed = cluster.admin()
                    .listConsumerGroupOffsets(cluster.prefix() + ".monitor")
                    .partitionsToOffsetAndMetadata()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
            return ends.entrySet().stream().allMatch(end -> {
                var position = committed.get(end.getKey());
                return position != null && position.offset() >= end.getValue();
            });
        });
        return Wait.secondsSince(start);
    }
}

package org.ergoscope.benchmarks.speed;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.benchmarks.rig.Tap;

/** Counts the keys and values that both applications write to their changelogs from now on, before compression. */
final class Changelog implements AutoCloseable {
    private final LongAdder bytes = new LongAdder();
    private final Map<String, Integer> live = new ConcurrentHashMap<>();
    private final Tap tap;

    Changelog(Cluster cluster) {
        KafkaConsumer<String, byte[]> consumer = cluster.consumer();
        consumer.assign(List.of(".monitor-channels-changelog", ".fit-fits-changelog").stream()
                .flatMap(name -> consumer.partitionsFor(cluster.prefix() + name).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
        tap = new Tap(consumer, this::take);
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        int size = record.serializedKeySize() + Math.max(0, record.serializedValueSize());
        bytes.add(size);
        live.compute(record.topic() + record.key(), (key, before) -> record.value() == null ? null : size);
    }

    /** The size of the state itself: each key's latest value. */
    double liveMegabytes() {
        return live.values().stream().mapToDouble(size -> size).sum() / (1 << 20);
    }

    long bytes() {
        return bytes.sum();
    }

    @Override
    public void close() {
        tap.close();
    }
}

package org.ergoscope.app.service;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics;
import org.ergoscope.app.service.cluster.Topics.Layout;
import org.ergoscope.app.service.topology.StoreTuning;

/** How both applications are configured, where the user's {@code kafka.*} settings say nothing. */
public final class StreamsDefaults {
    private StreamsDefaults() {}

    /** The settings of the application {@code name}, as run by the instance that keeps its state in {@code folder}. */
    public static Map<String, Object> of(String name, Layout layout, Path folder, String instance) {
        Map<String, Object> config = new HashMap<>();
        config.put("application.id", layout.prefix() + "." + name);
        config.put("state.dir", folder.resolve(layout.identity()).toString());
        config.put("default.key.serde", Serdes.ByteArraySerde.class);
        config.put("default.value.serde", Serdes.ByteArraySerde.class);
        config.put("processing.guarantee", "exactly_once_v2");
        // Each commit logs every changed channel's state. Alerts and commands ask for a commit of their own.
        config.put("commit.interval.ms", 250);
        config.put("poll.ms", 25);
        config.put("max.task.idle.ms", -1);
        config.put("enable.metrics.push", false);

        config.put("replication.factor", layout.replication());
        config.put("topic.min.insync.replicas", Topics.inSync(layout.replication()));
        config.put("rocksdb.config.setter", StoreTuning.class);
        config.put("statestore.cache.max.bytes", 1 << 20);

        // A restarted instance gets its tasks back at once, and a dead one's go to the others after six seconds.
        config.put("group.protocol", "classic");
        config.put("consumer.group.instance.id", instance);
        config.put("consumer.session.timeout.ms", 6_000);
        config.put("consumer.heartbeat.interval.ms", 1_000);
        config.put("probing.rebalance.interval.ms", 60_000);

        config.put("receive.buffer.bytes", -1);
        config.put("send.buffer.bytes", -1);
        config.put("producer.max.request.size", Topic.MESSAGE_BYTES);
        config.put("producer.batch.size", 256 << 10);
        config.put("producer.compression.type", "lz4");
        return config;
    }
}

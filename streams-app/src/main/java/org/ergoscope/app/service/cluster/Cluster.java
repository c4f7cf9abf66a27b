package org.ergoscope.app.service.cluster;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.ergoscope.app.settings.Settings;

/** A cluster that has answered. It makes every client, so that all of them get the user's Kafka settings. */
public final class Cluster implements AutoCloseable {
    private static final Duration READ_PATIENCE = Duration.ofMinutes(1);

    private final Settings settings;
    private final String servers;
    private final String prefix;
    private final Map<String, Object> given;
    private final Admin admin;

    private Cluster(Settings settings) {
        this.settings = settings;
        servers = settings.get(ClusterSettings.SERVERS);
        prefix = settings.get(ClusterSettings.PREFIX);
        given = KafkaSettings.given(settings);
        admin = Admin.create(client("admin.", Map.of()));
    }

    /** Connects to {@link ClusterSettings#SERVERS}, or throws with one line for the user. */
    public static Cluster connect(Settings settings) throws IOException {
        Cluster cluster;
        try {
            cluster = new Cluster(settings);
        } catch (KafkaException e) {
            throw Failures.explain(e, settings.get(ClusterSettings.SERVERS));
        }
        try {
            cluster.brokers();
            return cluster;
        } catch (IOException e) {
            cluster.close();
            throw e;
        }
    }

    public String servers() {
        return servers;
    }

    public String prefix() {
        return prefix;
    }

    public String name(Topic topic) {
        return topic.named(prefix);
    }

    public Admin admin() {
        return admin;
    }

    /** An idempotent producer, which keeps a channel's records in order through retries. */
    public Producer<String, byte[]> producer() {
        return producer(Map.of());
    }

    /** The same with further defaults, which the user's settings override. */
    public Producer<String, byte[]> producer(Map<String, Object> more) {
        Map<String, Object> defaults = new HashMap<>(
                Map.of("max.request.size", Topic.MESSAGE_BYTES, "batch.size", 256 << 10, "send.buffer.bytes", -1));
        defaults.putAll(more);
        return new KafkaProducer<>(client("producer.", defaults), new StringSerializer(), new ByteArraySerializer());
    }

    /** A consumer of committed records with nothing assigned. {@code own} overrides the user's settings. */
    public KafkaConsumer<String, byte[]> groupConsumer(Map<String, Object> own) {
        Map<String, Object> defaults = Map.of(
                "isolation.level", "read_committed",
                "auto.offset.reset", "earliest",
                "allow.auto.create.topics", false);
        Map<String, Object> config = client("consumer.", defaults);
        config.remove("group.instance.id");
        config.putAll(own);
        return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** A consumer of all the committed records of some topics, from their beginning. It belongs to no group. */
    public KafkaConsumer<String, byte[]> consumer(Topic... topics) {
        KafkaConsumer<String, byte[]> consumer = groupConsumer(Map.of());
        consumer.assign(Arrays.stream(topics)
                .flatMap(topic -> consumer.partitionsFor(name(topic)).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        consumer.seekToBeginning(consumer.assignment());
        return consumer;
    }

    /** Hands on what a {@link #consumer} has yet to read of all that is committed now. */
    public static void readToEnd(
            KafkaConsumer<String, byte[]> consumer, Consumer<ConsumerRecord<String, byte[]>> taker) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        long deadline = System.nanoTime() + READ_PATIENCE.toNanos();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            if (System.nanoTime() > deadline) {
                throw new TimeoutException(ends.keySet() + " could not be read to the end.");
            }
            consumer.poll(Duration.ofMillis(100)).forEach(taker);
        }
    }

    /** The settings of a Streams application: the user's over {@code defaults}, whose keys may name a client. */
    public Map<String, Object> streams(Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.keySet().removeIf(key -> given.containsKey(key.replaceFirst("^(producer|consumer)\\.", "")));
        config.putAll(given);
        return config;
    }

    /** Waits for a client's answer, and explains a failure. */
    public <T> T await(Future<T> answer) throws IOException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw Failures.explain(e, servers);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for Kafka.");
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    Settings settings() {
        return settings;
    }

    int brokers() throws IOException {
        int millis = 1000 * settings.get(ClusterSettings.CONNECT_SECONDS);
        return await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis))
                        .nodes())
                .size();
    }

    private Map<String, Object> client(String section, Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.put("enable.metrics.push", false);
        config.putAll(given);
        given.forEach((key, value) -> {
            if (key.startsWith(section)) {
                config.put(key.substring(section.length()), value);
            }
        });
        return config;
    }
}

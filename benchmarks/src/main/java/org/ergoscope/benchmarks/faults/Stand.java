package org.ergoscope.benchmarks.faults;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.wire.BinaryBlocks;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Tap;
import org.ergoscope.benchmarks.rig.Wait;
import org.jspecify.annotations.Nullable;

/** A service with producers before it, and an operator who reads its statuses and alerts. */
final class Stand implements AutoCloseable {
    final Node service;
    final Cluster cluster;
    private final Producer<String, byte[]> producer;
    private final Tap tap;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, JsonNode> statuses = new ConcurrentHashMap<>();
    private final Map<String, Long> judgedNanos = new ConcurrentHashMap<>();
    private final List<JsonNode> events = new CopyOnWriteArrayList<>();

    Stand(Node service, String servers) throws IOException {
        this.service = service.ready();
        cluster = Rig.connect(Crashes.client(servers));
        producer = cluster.producer();
        tap = new Tap(cluster.consumer(Topic.STATUS, Topic.ALERTS, Topic.BASELINES), this::take);
    }

    /** On the embedded broker, with two partitions. */
    static Stand embedded(Rig rig) throws IOException {
        int port = Rig.freePort();
        return new Stand(rig.service(settings("broker.port", Integer.toString(port))), Rig.address(port));
    }

    /** On a broker of its own, likewise. */
    static Stand onBroker(Rig rig, String... more) throws IOException {
        String servers = rig.broker().address();
        Map<String, String> settings = settings(more);
        settings.putAll(Crashes.client(servers));
        return new Stand(rig.service(settings), servers);
    }

    static Map<String, String> settings(String... more) {
        Map<String, String> settings = new HashMap<>(Map.of("topics.partitions", "2", "service.role", "monitor"));
        for (int i = 0; i < more.length; i += 2) {
            settings.put(more[i], more[i + 1]);
        }
        return settings;
    }

    Feeder feed(String channel) {
        Feeder feeder = new Feeder(this, channel);
        var unused = clock.scheduleAtFixedRate(feeder::step, 0, Feeder.STEP.toNanos(), TimeUnit.NANOSECONDS);
        return feeder;
    }

    /** The record is stamped with the block's time where that is ahead, as by a producer whose clock is. */
    void send(String channel, int partition, Block block) {
        long millis = Math.max(System.currentTimeMillis(), block.time() / 1_000_000);
        send(channel, partition, millis, BinaryBlocks.encode(block, BinaryBlocks.Type.FLOAT32));
    }

    void send(String channel, int partition, @Nullable Long millis, byte[] value) {
        var unused =
                producer.send(new ProducerRecord<>(cluster.name(Topic.SAMPLES), partition, millis, channel, value));
    }

    void delete(Topic topic) throws IOException {
        cluster.await(cluster.admin().deleteTopics(List.of(cluster.name(topic))).all());
    }

    JsonNode status(String channel) {
        return statuses.getOrDefault(channel, MissingNode.getInstance());
    }

    String message(String channel) {
        return status(channel).path("message").asText();
    }

    /** Whether a status has come since then in which the present signal's summary had moved on. */
    boolean judgedSince(String channel, long nanos) {
        Long last = judgedNanos.get(channel);
        return last != null && last - nanos > 0;
    }

    void awaitJudged(String channel) {
        long now = System.nanoTime();
        Wait.until(channel + " to be judged", () -> judgedSince(channel, now));
    }

    /** The kinds of the channel's alerts that were raised, in order. */
    List<String> raised(String channel) {
        return events(channel, "alert").stream()
                .filter(alert -> alert.path("state").asText().equals("raised"))
                .map(alert -> alert.path("kind").asText())
                .toList();
    }

    List<JsonNode> events(String channel, String type) {
        return events.stream()
                .filter(event -> event.path("channel").asText().equals(channel)
                        && event.path("type").asText().equals(type))
                .toList();
    }

    /** Whether the channel, once changed, raises the alert that only its old baseline can give. */
    boolean stillKnowsItsBaseline(Feeder changed) {
        return Wait.within(60, () -> raised(changed.channel).contains("regime_change"));
    }

    @Override
    public void close() {
        clock.shutdownNow();
        producer.close(Duration.ZERO);
        tap.close();
        cluster.close();
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        JsonNode json = Tap.json(record);
        if (!json.path("type").asText().equals("status")) {
            events.add(json);
            return;
        }
        JsonNode before = statuses.put(record.key(), json);
        if (before != null
                && before.has("present")
                && json.has("present")
                && !json.path("present").equals(before.path("present"))) {
            judgedNanos.put(record.key(), System.nanoTime());
        }
    }
}

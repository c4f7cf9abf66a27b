package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;
import org.ergoscope.app.Cli;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.wire.BinaryBlocks;

/** The service in this JVM on free ports, and what a {@code read_committed} consumer sees of it. */
final class Stand implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    final Service service;
    private final Consumer<String, byte[]> consumer;
    private final List<ConsumerRecord<String, byte[]>> seen = new ArrayList<>();

    Stand(Path folder, Map<String, String> settings) throws IOException {
        service = Service.start(settings(folder, settings), event -> {});
        try {
            service.awaitReady(new CompletableFuture<>());
        } catch (IOException e) {
            service.close();
            throw e;
        }
        consumer =
                service.cluster().consumer(Topic.ALERTS, Topic.BASELINES, Topic.MODELS, Topic.STATUS, Topic.REJECTED);
    }

    static Settings settings(Path folder, Map<String, String> more) {
        Map<String, String> all = new HashMap<>(Map.of(
                "service.data-dir", folder.toString(),
                "http.port", "0",
                "broker.port", "0",
                "monitor.silence", "3600",
                "service.connect-seconds", "120"));
        all.putAll(more);
        return Settings.of(all);
    }

    String servers() {
        return service.cluster().servers();
    }

    /** Runs a command against this stand's broker. */
    Cli cli(Object... arguments) {
        return Cli.run(Stream.concat(Stream.of(arguments), Stream.of("--bootstrap-servers", servers()))
                .toArray());
    }

    /** The same for a command that must succeed. */
    String ok(Object... arguments) {
        Cli cli = cli(arguments);
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.out();
    }

    /** Sends to a partition of the test's choosing, as a producer with another hash would. */
    void send(String channel, int partition, List<Block> blocks) {
        String topic = service.cluster().name(Topic.SAMPLES);
        try (Producer<String, byte[]> producer = service.cluster().producer()) {
            for (Block block : blocks) {
                byte[] value = BinaryBlocks.encode(block, BinaryBlocks.Type.FLOAT32);
                var unused = producer.send(new ProducerRecord<>(topic, partition, channel, value));
            }
        }
    }

    List<ConsumerRecord<String, byte[]>> records(Topic topic, String channel) {
        consumer.poll(Duration.ofMillis(50)).forEach(seen::add);
        return seen.stream()
                .filter(record -> record.topic().equals(service.cluster().name(topic)) && channel.equals(record.key()))
                .toList();
    }

    List<JsonNode> json(Topic topic, String channel) {
        return records(topic, channel).stream()
                .filter(record -> record.value() != null)
                .map(record -> parse(new String(record.value(), StandardCharsets.UTF_8)))
                .toList();
    }

    /** Waits for a topic to hold so many of a channel's records, and returns all that it holds. */
    List<JsonNode> await(Topic topic, String channel, int count) {
        await(() -> records(topic, channel).size() >= count);
        return json(topic, channel);
    }

    /** Waits until the channel's status has reached a sample, and returns that status. */
    JsonNode awaitSample(String channel, long sample) {
        await(() -> json(Topic.STATUS, channel).stream()
                .anyMatch(status -> status.get("sample").asLong() == sample));
        List<JsonNode> statuses = json(Topic.STATUS, channel);
        return statuses.get(statuses.size() - 1);
    }

    String get(String route) throws IOException {
        try (InputStream in = service.page().resolve(route).toURL().openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    static void await(Callable<Boolean> condition) {
        Awaitility.await().pollInSameThread().atMost(Duration.ofMinutes(4)).until(condition);
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        consumer.close();
        service.close();
    }
}

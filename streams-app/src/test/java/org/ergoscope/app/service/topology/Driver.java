package org.ergoscope.app.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.awaitility.Awaitility;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.service.StreamsDefaults;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics.Layout;
import org.ergoscope.app.wire.BinaryBlocks;

/** Runs a topology with no broker, and with a wall clock that the test moves. */
public final class Driver implements AutoCloseable {
    public static final Layout LAYOUT = new Layout("test", "identity", 1, 1, 1 << 20);

    public final TopologyTestDriver streams;

    public Driver(Topology topology, Path folder) {
        Properties config = new Properties();
        config.putAll(StreamsDefaults.of("driven", LAYOUT, folder, "instance"));
        streams = new TopologyTestDriver(topology, config);
    }

    public void send(Topic topic, String key, byte[] value) {
        streams.createInputTopic(topic.named("test"), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(key == null ? null : key.getBytes(UTF_8), value);
    }

    public void send(String channel, List<Block> blocks) {
        blocks.forEach(block -> send(Topic.SAMPLES, channel, BinaryBlocks.encode(block, BinaryBlocks.Type.FLOAT32)));
    }

    public void command(String channel, String json) {
        send(Topic.COMMANDS, channel, json.getBytes(UTF_8));
    }

    public void tick() {
        streams.advanceWallClockTime(Duration.ofSeconds(1));
    }

    /** What was written since the last call. */
    public List<TestRecord<byte[], byte[]>> records(Topic topic) {
        return streams.createOutputTopic(topic.named("test"), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    public List<JsonNode> json(Topic topic) {
        return records(topic).stream().map(record -> parse(record.value())).toList();
    }

    /** Keeps the clock going until the fitter has published so many more models. */
    public List<JsonNode> awaitModels(int count) {
        List<JsonNode> models = new ArrayList<>();
        Awaitility.await().pollInSameThread().atMost(Duration.ofMinutes(5)).until(() -> {
            tick();
            models.addAll(json(Topic.MODELS));
            return models.size() >= count;
        });
        return models;
    }

    public static String header(TestRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Override
    public void close() {
        streams.close();
    }

    private static JsonNode parse(byte[] json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

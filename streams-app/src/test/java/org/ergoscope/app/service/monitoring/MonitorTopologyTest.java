package org.ergoscope.app.service.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.Signals;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.topology.ChannelStore;
import org.ergoscope.app.service.topology.Driver;
import org.ergoscope.app.service.topology.Outbox;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTopologyTest {
    private static final int MAX_CHANNELS = 2;

    private final ServiceMetrics metrics = new ServiceMetrics();
    private final FakeCluster cluster = new FakeCluster();
    private Driver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        driver = new Driver(cluster.topology(Settings.DEFAULTS, MAX_CHANNELS, metrics), folder);
    }

    @AfterEach
    void stop() {
        driver.close();
        metrics.close();
    }

    @Test
    void anUnusableRecordIsRejectedWithItsKeyAndBytesAndChangesNothing() {
        driver.send("a/b", Signals.blocks(0, 4000));
        Map<String, byte[]> before = parts("a/b");
        byte[] bad = "{\"rate\": 1e6, \"values\": [1, 2,".getBytes(UTF_8);

        driver.send(Topic.SAMPLES, "a/b", bad);
        driver.send(Topic.SAMPLES, null, bad);
        driver.send(Topic.SAMPLES, "a/b", null);

        var rejected = driver.records(Topic.REJECTED);
        assertThat(rejected).hasSize(3);
        assertThat(rejected.get(0).key()).asString(UTF_8).isEqualTo("a/b");
        assertThat(rejected.get(0).value()).isEqualTo(bad);
        assertThat(Driver.header(rejected.get(0), "offset")).isEqualTo("2");
        assertThat(Driver.header(rejected.get(1), "reason")).contains("no key");
        assertThat(parts("a/b")).containsExactlyEntriesOf(before);
        assertThat(metrics.scrape()).contains("ergoscope_rejected_records_total{signal=\"b\",stand=\"a\"} 2");
    }

    @Test
    void aRecordTooLargeForTheRejectedTopicIsCutShortAndSaysSo() {
        driver.send(Topic.SAMPLES, "a/b", new byte[3 << 20]);

        var rejected = driver.records(Topic.REJECTED).get(0);
        assertThat(rejected.value().length).isBetween(1_000_000, Driver.LAYOUT.rejectedBytes());
        assertThat(Driver.header(rejected, "truncated-from")).isEqualTo(Integer.toString(3 << 20));
    }

    @Test
    void aChannelBeyondTheLimitIsRejectedUntilAnotherIsForgotten() {
        for (String channel : List.of("a/b", "a/b2", "a/c")) {
            driver.send(channel, Signals.blocks(0, 2000));
        }
        assertThat(driver.records(Topic.REJECTED))
                .singleElement()
                .satisfies(record -> assertThat(Driver.header(record, "reason")).contains("service.max-channels"));

        driver.command("a/b", "{\"command\": \"forget\"}");
        driver.send("a/c", Signals.blocks(0, 2000));

        assertThat(driver.records(Topic.REJECTED)).isEmpty();
        assertThat(driver.records(Topic.STATUS).get(0).value()).isNull();
        assertThat(parts("a/b")).isEmpty();
        assertThat(parts("a/b2")).isNotEmpty();
        assertThat(metrics.scrape()).contains("signal=\"b2\"").doesNotContain("signal=\"b\"");
    }

    @Test
    void aChannelThatGoesQuietGetsItsLastStatusOnce() {
        driver.send("a/b", Signals.before());
        driver.tick();
        driver.tick();

        assertThat(driver.json(Topic.STATUS))
                .singleElement()
                .satisfies(status -> assertThat(status.get("sample").asInt()).isEqualTo(Signals.HALF));
    }

    @Test
    void silenceIsRaisedOnlyForTimeInWhichTheServiceWasCaughtUp() {
        driver.send("a/b", Signals.before());
        driver.streams.advanceWallClockTime(Duration.ofHours(1));
        assertThat(driver.json(Topic.ALERTS)).isEmpty();

        cluster.quiet = Duration.ofMinutes(1);
        driver.tick();
        driver.tick();

        assertThat(texts(Topic.ALERTS, "kind")).containsExactly("silence");
    }

    @Test
    void aCommandThatCannotBeCarriedOutIsAnsweredAndRejected() {
        driver.command("a/b", "{\"command\": \"relearn\", \"id\": \"7\"}");
        driver.command("a/b", "{\"command\": \"import\", \"library\": \"not an export\"}");
        driver.command("a/b", "relearn");

        List<JsonNode> answers = driver.json(Topic.ANSWERS);
        assertThat(answers).hasSize(2).noneMatch(answer -> answer.get("done").asBoolean());
        assertThat(answers.get(0).get("id").asText()).isEqualTo("7");
        assertThat(answers.get(0).get("message").asText()).contains("No channel 'a/b'");
        assertThat(driver.records(Topic.REJECTED)).hasSize(3);
    }

    @Test
    void aBlockThatDecidesNothingIsSavedWithTheCommit() {
        driver.send("a/b", Signals.blocks(0, 4000));

        assertThat(ChannelMonitor.open("a/b", MonitorSettings.of(Settings.DEFAULTS), parts("a/b"))
                        .samples())
                .isEqualTo(4000);
    }

    @Test
    void stateThatCannotBeReadStaysUntilTheLibrarysCopyReplacesIt() {
        driver.send("a/b", Signals.before());
        var exports = driver.records(Topic.LIBRARY);
        cluster.library.put("a/b", new String(exports.get(exports.size() - 1).value(), UTF_8));
        ChannelStore store = new ChannelStore(driver.streams.getKeyValueStore(MonitorTopology.STORE));
        parts("a/b").keySet().forEach(part -> store.put("a/b", part, new byte[] {1}));
        store.put("a/b", "junk", new byte[] {1});
        MockProcessorContext<byte[], byte[]> context = new MockProcessorContext<>();
        context.setCurrentSystemTimeMs(0);
        MonitorTopology shared =
                new MonitorTopology(Driver.LAYOUT, Settings.DEFAULTS, 1, cluster, cluster, cluster.directory, metrics);

        Channels restarted = new Channels(shared, store, new Outbox(context, metrics), 0);
        assertThat(parts("a/b")).containsKey("junk");
        Signals.after().forEach(block -> restarted.accept(restarted.find("a/b"), block));

        assertThat(parts("a/b")).doesNotContainKey("junk");
        assertThat(sent(context, Topic.BASELINES))
                .anyMatch(news -> news.contains("damaged"))
                .noneMatch(news -> news.contains("\"type\":\"baseline\""));
        assertThat(sent(context, Topic.ALERTS).get(0)).contains("regime_change");
    }

    private static List<String> sent(MockProcessorContext<byte[], byte[]> context, Topic topic) {
        return context.forwarded(topic.name()).stream()
                .map(forward -> new String(forward.record().value(), UTF_8))
                .toList();
    }

    @Test
    void aChannelWhoseStateIsGoneStartsFromTheLibraryUnlessItWasForgotten() {
        driver.send("a/b", Signals.before());
        var exports = driver.records(Topic.LIBRARY);
        String export = new String(exports.get(exports.size() - 1).value(), UTF_8);
        cluster.library.putAll(Map.of("a/b", export, "a/lost", export));
        List.of("a/b", "a/lost").forEach(name -> cluster.directory.take(name, "0".getBytes(UTF_8), 0));
        driver.command("a/b", "{\"command\": \"forget\"}");

        driver.send("a/b", Signals.after());
        driver.send("a/lost", Signals.after());

        assertThat(texts(Topic.ALERTS, "channel")).containsOnly("a/lost");
    }

    @Test
    void aChannelOnTwoPartitionsRaisesInputAndMovesOnceOnlyTheOtherIsFed() {
        driver.send("a/b", Signals.before());
        driver.records(Topic.CHANNELS);
        cluster.directory.take("a/b\nstray", "1".getBytes(UTF_8), System.currentTimeMillis());
        driver.tick();
        assertThat(texts(Topic.ALERTS, "message")).singleElement().asString().contains("also arrive on partition 1");

        cluster.quiet = Duration.ofSeconds(30);
        driver.tick();

        assertThat(texts(Topic.ALERTS, "state")).containsExactly("cleared");
        assertThat(driver.records(Topic.CHANNELS).get(0).value())
                .asString(UTF_8)
                .isEqualTo("1");
        assertThat(parts("a/b")).isEmpty();
    }

    @Test
    void aLookalikeNameAndAFarClockAreInTheStatus() {
        long ahead = (System.currentTimeMillis() + Duration.ofMinutes(185).toMillis()) * 1_000_000;
        driver.send("a/id", List.of(Block.of(ahead, 1000, 0, 1, 2, 3)));
        driver.send("a/Id ", Signals.blocks(0, 2000));
        driver.tick();

        Map<String, String> messages = driver.json(Topic.STATUS).stream()
                .collect(Collectors.toMap(
                        status -> status.get("channel").asText(),
                        status -> status.get("message").asText()));
        assertThat(messages.get("a/id")).contains("3 hours ahead");
        assertThat(messages.get("a/Id ")).contains("differs from 'a/id' only by case or spaces");
    }

    @Test
    void aSecondFieldUnderAChannelsKeyIsRejectedAndRaisesInput() {
        for (int second = 1; second <= 15; second++) {
            for (String field : List.of("p", "t")) {
                driver.send(
                        Topic.SAMPLES,
                        "a/tank",
                        "tank %s=%d %d000000000"
                                .formatted(field, second, second)
                                .getBytes(UTF_8));
            }
            driver.tick();
        }

        assertThat(driver.records(Topic.REJECTED)).hasSize(15);
        assertThat(driver.json(Topic.ALERTS)).singleElement().satisfies(alert -> {
            assertThat(alert.get("kind").asText()).isEqualTo("input");
            assertThat(alert.get("message").asText()).contains("'t' needs a channel of its own");
        });
    }

    private List<String> texts(Topic topic, String field) {
        return driver.json(topic).stream().map(json -> json.get(field).asText()).toList();
    }

    private Map<String, byte[]> parts(String channel) {
        return new ChannelStore(driver.streams.getKeyValueStore(MonitorTopology.STORE)).parts(channel);
    }
}

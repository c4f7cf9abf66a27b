package org.ergoscope.app.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.Signals;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitorTopologyTest {
    private static final int MAX_CHANNELS = 2;

    private final ServiceMetrics metrics = new ServiceMetrics();
    private Duration quiet = Duration.ZERO;
    private Driver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        MonitorSettings settings = MonitorSettings.of(Settings.DEFAULTS);
        driver = new Driver(
                new MonitorTopology(Driver.LAYOUT, settings, MAX_CHANNELS, (partition, since) -> quiet, metrics)
                        .build(),
                folder);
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

        quiet = Duration.ofMinutes(1);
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

    private List<String> texts(Topic topic, String field) {
        return driver.json(topic).stream().map(json -> json.get(field).asText()).toList();
    }

    private Map<String, byte[]> parts(String channel) {
        return new ChannelStore(driver.streams.getKeyValueStore(MonitorTopology.STORE)).parts(channel);
    }
}

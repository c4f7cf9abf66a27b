package org.ergoscope.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.ergoscope.app.Cli;
import org.ergoscope.app.broker.EmbeddedBroker;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starting and restarting on a broker that is there already. Each test has a topic prefix of its own. */
class StartTest {
    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker(@TempDir Path topics) throws IOException {
        broker = EmbeddedBroker.start(topics, 0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void aTakenPortOrASilentBrokerGivesOneLine() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = taken.getLocalPort();

            assertFails("port " + port, "--port", 0, "--kafka-port", port);
            assertFails(Integer.toString(port), "--port", port, "--kafka-port", 0);
            assertFails(
                    "Cannot reach Kafka at 127.0.0.1:" + port,
                    "--port=0",
                    "--bootstrap-servers=127.0.0.1:" + port,
                    "--set=service.connect-seconds=1");
        }
    }

    @Test
    void aMalformedLoginIsNotQuoted() {
        Cli cli = assertFails(
                "kafka.sasl.jaas.config",
                "--port=0",
                "--bootstrap-servers=" + broker.address(),
                "--set=kafka.security.protocol=SASL_PLAINTEXT",
                "--set=kafka.sasl.mechanism=PLAIN",
                "--set=kafka.sasl.jaas.config=module required hunter2;");

        assertThat(cli.err()).doesNotContain("hunter2");
    }

    @Test
    void existingTopicsAreCheckedAndNotAltered() throws IOException {
        try (Cluster cluster = Cluster.connect(Settings.of(on("existing")))) {
            create(cluster, new NewTopic("existing.samples", 2, (short) 1));
            create(
                    cluster,
                    new NewTopic("existing.rejected", 1, (short) 1).configs(Map.of("max.message.bytes", "99999")));

            Topics.Layout layout = new Topics(cluster).prepare();

            assertThat(layout.commandPartitions()).isEqualTo(2);
            assertThat(layout.rejectedBytes()).isEqualTo(99_999);
        }
        try (Cluster cluster = Cluster.connect(Settings.of(on("lossy")))) {
            create(cluster, new NewTopic("lossy.samples", 1, (short) 1).configs(Map.of("cleanup.policy", "compact")));

            assertThatThrownBy(new Topics(cluster)::prepare).hasMessageStartingWith("Topic lossy.samples is compacted");
        }
    }

    @Test
    void aRestartGoesOnAndOneWithAnotherEmbeddingRelearnsAndSaysSo() throws IOException {
        Map<String, String> settings = on("restarted");
        try (Stand stand = new Stand(folder, settings)) {
            stand.send("a/b", 0, Signals.before());
            stand.awaitSample("a/b", Signals.HALF);
            assertFails("Another Ergoscope is using", "--port=0", "--bootstrap-servers=" + broker.address());
        }
        try (Stand stand = new Stand(folder, settings)) {
            stand.send("a/b", 0, Signals.blocks(Signals.HALF, 80_000));
            assertThat(stand.awaitSample("a/b", 80_000).get("state").asText()).isEqualTo("alerting");
        }
        settings.put("monitor.cells", "16");
        try (Stand stand = new Stand(folder, settings)) {
            stand.send("a/b", 0, Signals.blocks(80_000, 2 * Signals.HALF));

            assertThat(stand.await(Topic.BASELINES, "a/b", 3))
                    .satisfiesExactly(
                            first -> assertThat(first.get("cells").asInt()).isGreaterThan(16),
                            news -> assertThat(news.get("message").asText()).contains("settings changed"),
                            second -> assertThat(second.get("cells").asInt()).isLessThanOrEqualTo(16));
        }
    }

    @Test
    void stateOfANewerVersionStopsTheServiceAndStaysAsItWas() throws IOException {
        Map<String, String> settings = on("newer");
        String changelog = "newer.monitor-channels-changelog";
        try (Cluster cluster = Cluster.connect(Settings.of(settings));
                Producer<String, byte[]> producer = cluster.producer()) {
            create(cluster, new NewTopic(changelog, 1, (short) 1).configs(Topic.compacted()));
            byte[] head = "bbbbbbbb".getBytes(StandardCharsets.US_ASCII);
            cluster.await(producer.send(new ProducerRecord<>(changelog, "a/b\0head", head)));

            for (int start = 0; start < 2; start++) {
                assertFails(
                        "It was left untouched",
                        "--port=0",
                        "--role=monitor",
                        "--set=topics.prefix=newer",
                        "--set=topics.partitions=1",
                        "--bootstrap-servers=" + broker.address());
            }
        }
    }

    @Test
    void aFitterOnAnotherInstanceServesTheMonitorAndShowsItsChannels() throws IOException {
        Map<String, String> fitter = on("split");
        fitter.putAll(Map.of("service.role", "fit", "fit.degree", "3", "fit.iterations", "2"));
        try (Stand monitor = new Stand(folder, on("split"))) {
            monitor.send("a/b", 0, Signals.blocks(0, 2 * Signals.HALF));
            assertThat(monitor.await(Topic.ALERTS, "a/b", 1)).hasSize(1);
            assertThat(monitor.json(Topic.MODELS, "a/b")).isEmpty();
            try (Stand other = new Stand(folder.resolve("other"), fitter)) {
                assertThat(other.await(Topic.MODELS, "a/b", 1)
                                .get(0)
                                .get("cause")
                                .asText())
                        .isEqualTo("baseline");
                Stand.await(() -> other.get("page/channels").contains("a/b"));
            }
        }
    }

    private static Map<String, String> on(String prefix) {
        return new HashMap<>(Map.of(
                "kafka.bootstrap.servers",
                broker.address(),
                "service.role",
                "monitor",
                "topics.prefix",
                prefix,
                "topics.partitions",
                "1"));
    }

    private static void create(Cluster cluster, NewTopic topic) throws IOException {
        cluster.await(cluster.admin().createTopics(List.of(topic)).all());
    }

    private Cli assertFails(String reason, Object... options) {
        Cli cli = Cli.run(Stream.concat(Stream.of("run", "--data-dir", folder), Stream.of(options))
                .toArray());
        assertThat(cli.err()).contains(reason).hasLineCount(1);
        assertThat(cli.status()).isEqualTo(1);
        return cli;
    }
}

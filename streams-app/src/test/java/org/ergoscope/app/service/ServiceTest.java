package org.ergoscope.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.ergoscope.app.Cli;
import org.ergoscope.app.Recordings;
import org.ergoscope.app.Repository;
import org.ergoscope.app.service.client.Operator;
import org.ergoscope.app.service.client.SampleSender;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.wire.Limits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service on its embedded broker, from outside: each test has channels of its own. */
class ServiceTest {
    private static final int PARTITIONS = 3;

    @TempDir
    static Path folder;

    private static Stand stand;
    private static Path recording;

    @BeforeAll
    static void start() throws IOException {
        recording = Files.write(folder.resolve("thruster.txt"), Signals.lines());
        stand = new Stand(
                folder.resolve("data"),
                Map.of(
                        "topics.partitions", Integer.toString(PARTITIONS),
                        "monitor.baseline", "15000",
                        "fit.degree", "3",
                        "fit.iterations", "2"));
    }

    @AfterAll
    static void stop() {
        stand.close();
    }

    @Test
    void theRijkeRampGivesTheAlertsOfAnalyzeWhateverTheBlockSize() {
        Path ramp = Recordings.path("rijke-tube/ramp/15.txt");

        List<JsonNode> alerts = replaysLikeAnalyze("rijke", List.of(ramp), 7, 1000, 4096);

        assertThat(alerts.get(0).get("kind").asText()).isEqualTo("regime_change");
        assertThat(alerts.get(0).get("sample").asInt()).isLessThanOrEqualTo(42_000);
    }

    @Test
    void aSimulatedChangeGivesTheAlertsOfAnalyzeInEitherFormat() {
        assertThat(replaysLikeAnalyze("thruster", List.of(recording, "--rate", "1e6"), 333, 4096))
                .isNotEmpty();
    }

    /** Odd sizes go as JSON. */
    private static List<JsonNode> replaysLikeAnalyze(String name, List<Object> file, int... sizes) {
        Cli analyzed = Cli.run(words(file, "analyze", "--baseline", 15000, "--json", "--set", "refit.enabled=false"));
        List<JsonNode> alerts = comparable(analyzed.out()
                .lines()
                .map(Stand::parse)
                .filter(event -> event.get("type").asText().startsWith("alert")));
        for (int size : sizes) {
            String channel = name + "/" + size;
            String format = size % 2 == 1 ? "json" : "binary";
            Cli sent = stand.cli(words(file, "replay", "--channel", channel, "--block-size", size, "--format", format));
            stand.awaitSample(
                    channel,
                    Long.parseLong(sent.err()
                            .replaceAll("(?s).*Sent ([\\d,]+) .*", "$1")
                            .replace(",", "")));
            assertThat(comparable(stand.await(Topic.ALERTS, channel, alerts.size()).stream()))
                    .isEqualTo(alerts);
        }
        return alerts;
    }

    private static Object[] words(List<Object> file, Object... command) {
        return Stream.concat(Stream.of(command), file.stream()).toArray();
    }

    private static List<JsonNode> comparable(Stream<JsonNode> events) {
        return events.<JsonNode>map(event -> ((ObjectNode) event).without(List.of("id", "channel", "time")))
                .toList();
    }

    @Test
    void aSecondReplayIsNewSignalUnlessItKeepsTheFilesTimes() throws IOException {
        Path brief = brief(100);
        for (int i = 0; i < 2; i++) {
            stand.ok("replay", brief, "--rate", 1, "--channel", "twice/now");
            stand.ok("replay", brief, "--rate", 1, "--channel", "twice/kept", "--keep-times");
        }

        assertThat(stand.awaitSample("twice/now", 200).get("repeats").asInt()).isZero();
        Stand.await(() -> stand.awaitSample("twice/kept", 100).get("repeats").asInt() == 100);
    }

    @Test
    void aReplayInRealTimeLastsAsLongAsItsSignal() throws IOException {
        long start = System.nanoTime();

        stand.ok("replay", brief(2000), "--rate", 1000, "--channel", "paced/x", "--real-time");

        assertThat((System.nanoTime() - start) * 1e-9).isGreaterThanOrEqualTo(1.999);
        stand.awaitSample("paced/x", 2000);
    }

    @Test
    void aFollowedFileIsSentAsItGrows() throws IOException, InterruptedException {
        Path growing = brief(5000);
        Thread follower =
                new Thread(() -> stand.cli("replay", growing, "--rate", 1e6, "--channel", "growing/x", "--follow"));
        follower.start();
        try {
            stand.awaitSample("growing/x", 5000);
            Files.write(growing, Signals.lines().subList(5000, 5123), StandardOpenOption.APPEND);

            assertThat(stand.awaitSample("growing/x", 5123).get("gaps").asInt()).isZero();
        } finally {
            follower.interrupt();
            follower.join();
        }
    }

    private static Path brief(int samples) throws IOException {
        return Files.write(folder.resolve(samples + ".txt"), Signals.lines().subList(0, samples));
    }

    @Test
    void aCommandReachesItsChannelOnAnyPartition() {
        for (int partition = 0; partition < PARTITIONS; partition++) {
            stand.send("relayed/x", partition, Signals.blocks(0, 2000 * (partition + 1)));
            stand.awaitSample("relayed/x", 2000L * (partition + 1));

            assertThat(stand.ok("baseline", "relearn", "relayed/x")).startsWith("relayed/x: ");
            assertThat(stand.ok("baseline", "forget", "relayed/x")).contains("forgotten");
        }
        Cli unknown = stand.cli("baseline", "relearn", "relayed/x");

        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.err()).startsWith("No channel 'relayed/x'").hasLineCount(1);
    }

    @Test
    void pauseAndResumeReachAllOfAStandsChannelsOnEveryPartition() throws IOException {
        Operator operator = new Operator(stand.service.cluster(), Duration.ofMinutes(4));
        List<String> channels = List.of("halted/0", "halted/1", "halted/2", "halted2/0");
        for (int i = 0; i < channels.size(); i++) {
            stand.send(channels.get(i), i % PARTITIONS, Signals.blocks(0, 2000));
        }
        channels.forEach(channel -> stand.awaitSample(channel, 2000));

        assertThat(operator.order("halted/*", "pause", null, null)).isEqualTo("3 channels are paused.");
        Stand.await(() -> channels.stream()
                .map(channel ->
                        stand.awaitSample(channel, 2000).get("state").asText().equals("paused"))
                .toList()
                .equals(List.of(true, true, true, false)));
        assertThat(operator.order("halted/*", "resume", null, null)).isEqualTo("3 channels are resumed.");
        assertThatThrownBy(() -> operator.order("nowhere/*", "pause", null, null))
                .hasMessageStartingWith("No channel");
    }

    @Test
    void anImportThatWasUsedWaitsOnNoOtherPartition() {
        stand.send("source/x", 0, Signals.before());
        stand.awaitSample("source/x", Signals.HALF);
        Path export = folder.resolve("source.json");
        stand.ok("baseline", "export", "source/x", "--output", export);
        stand.ok("baseline", "import", "once/x", export);
        stand.send("once/x", 0, Signals.blocks(0, 2000));
        assertThat(stand.awaitSample("once/x", 2000).get("regimes")).isNotEmpty();
        stand.ok("baseline", "forget", "once/x");
        // The refusal of this comes after a whole round of the tasks.
        assertThat(stand.cli("baseline", "relearn", "once/x").status()).isEqualTo(2);

        stand.send("once/x", 2, Signals.blocks(0, 4000));

        assertThat(stand.awaitSample("once/x", 4000).get("regimes")).isEmpty();
    }

    @Test
    void anAcceptedRegimeIsExportedAndKnownToANewChannelFromItsFirstBlock() {
        stand.send("campaign/1", 1, Signals.blocks(0, 2 * Signals.HALF));
        stand.awaitSample("campaign/1", 2 * Signals.HALF);
        Path export = folder.resolve("export.json");

        assertThat(stand.ok("baseline", "accept", "campaign/1", "--name", "deep"))
                .contains("deep");
        stand.ok("baseline", "export", "campaign/1", "--output", export);
        stand.ok("baseline", "import", "campaign/2", export);
        stand.send("campaign/2", 2, Signals.blocks(0, 2 * Signals.HALF));

        assertThat(stand.await(Topic.ALERTS, "campaign/1", 2))
                .map(alert -> alert.get("state").asText())
                .containsExactly("raised", "cleared");
        assertThat(stand.awaitSample("campaign/2", 2 * Signals.HALF)
                        .get("regime")
                        .asText())
                .isEqualTo("deep");
        assertThat(stand.json(Topic.ALERTS, "campaign/2")).isEmpty();
    }

    @Test
    void aRecordOverTheSizeLimitIsDeadLetteredWhole() throws IOException {
        byte[] huge = new byte[2 * Limits.RECORD_BYTES - 1000];
        new Random(1).nextBytes(huge);
        try (SampleSender sender = new SampleSender(stand.service.cluster())) {
            sender.send("huge/x", huge);
            sender.flush();
        }
        Stand.await(() -> !stand.records(Topic.REJECTED, "huge/x").isEmpty());

        var rejected = stand.records(Topic.REJECTED, "huge/x").get(0);
        assertThat(rejected.value()).isEqualTo(huge);
        assertThat(rejected.headers().lastHeader("reason").value())
                .asString(UTF_8)
                .contains("over the limit");
    }

    @Test
    void blocksFromKcatGiveModelsAndAlertsThatKcatReadsBack() throws IOException {
        String kcat = Tools.kcat();
        String script = Repository.path("examples/kcat-producer.sh").toString();

        Tools.run(new ProcessBuilder("bash", script, stand.servers(), "kcat/current", "1000000")
                .redirectInput(recording.toFile()));

        for (Topic topic : List.of(Topic.ALERTS, Topic.MODELS)) {
            JsonNode first = stand.await(topic, "kcat/current", 1).get(0);
            String name = stand.service.cluster().name(topic);
            String read = Tools.run(new ProcessBuilder(kcat, "-C", "-e", "-q", "-b", stand.servers(), "-t", name));
            assertThat(read.lines().map(Stand::parse)).contains(first);
        }
        stand.awaitSample("kcat/current", 2 * Signals.HALF);
        assertThat(stand.get("metrics"))
                .containsPattern("ergoscope_drift_score\\{signal=\"current\",stand=\"kcat\"} [1-9]");
        assertThat(stand.get("readyz")).isNotEmpty();
    }

    @Test
    void thePythonProducerGivesEventsThatMatchTheSchemas() throws IOException {
        String producer = Repository.path("examples/producer.py").toString();
        for (String format : List.of("json", "binary")) {
            String channel = "python/" + format;
            List<String> command = new ArrayList<>(List.of(Tools.python(), producer, "--fast", "--seconds", "12"));
            command.addAll(List.of("--bootstrap-servers", stand.servers(), "--channel", channel));
            command.addAll(format.equals("binary") ? List.of("--binary") : List.of());
            Tools.run(new ProcessBuilder(command));

            assertThat(schema("status").validate(stand.awaitSample(channel, 120_000)))
                    .isEmpty();
            for (Topic topic : List.of(Topic.BASELINES, Topic.ALERTS, Topic.MODELS)) {
                assertThat(stand.await(topic, channel, 1))
                        .allSatisfy(event ->
                                assertThat(schema("event").validate(event)).isEmpty());
            }
        }
    }

    private static JsonSchema schema(String name) throws IOException {
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(Files.readString(Repository.path("docs/schemas/" + name + ".schema.json")));
    }
}

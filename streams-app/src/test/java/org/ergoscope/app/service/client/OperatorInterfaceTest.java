package org.ergoscope.app.service.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.Awaitility;
import org.ergoscope.app.broker.EmbeddedBroker;
import org.ergoscope.app.capture.CapturePart;
import org.ergoscope.app.capture.SampleRun;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.http.RemoteService;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics;
import org.ergoscope.app.settings.Settings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** On a real broker with no monitor: the test writes what a monitor would. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OperatorInterfaceTest {
    private static final String CHANNEL = "vf6/id";
    private static final byte[] BLOCK = "{\"value\": 1}".getBytes(UTF_8);

    @TempDir
    private static Path folder;

    private static EmbeddedBroker broker;
    private static Cluster cluster;

    private final ServiceMetrics metrics = new ServiceMetrics();

    @BeforeAll
    static void start() throws IOException {
        broker = EmbeddedBroker.start(folder.resolve("broker"), 0);
        cluster = Cluster.connect(Settings.of(Map.of(
                "kafka.bootstrap.servers",
                broker.address(),
                "topics.partitions",
                "1",
                "service.connect-seconds",
                "120")));
        new Topics(cluster).prepare();
    }

    @AfterEach
    void closeMetrics() {
        metrics.close();
    }

    @Test
    void noticesStartFromNowAndKeepTheirOrderThroughRefusalsAndARestart() throws Exception {
        List<Long> taken = new CopyOnWriteArrayList<>();
        AtomicInteger posts = new AtomicInteger();
        HttpServer hook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", exchange -> {
            long sample = new ObjectMapper()
                    .readTree(exchange.getRequestBody())
                    .get("sample")
                    .asLong();
            boolean refused = posts.incrementAndGet() == 2;
            if (!refused) {
                taken.add(sample);
            }
            exchange.sendResponseHeaders(refused ? 429 : 204, -1);
            exchange.close();
        });
        hook.start();
        String url = "http://127.0.0.1:" + hook.getAddress().getPort();
        try {
            send(Topic.ALERTS, Json.event(alert(AlertKind.DRIFT, 1)));
            try (OperatorInterface operators = open(url);
                    AutoCloseable unused = operators.connect(cluster, news -> {})) {
                for (int sample = 2; sample <= 4; sample++) {
                    send(Topic.ALERTS, Json.event(alert(AlertKind.DRIFT, sample)));
                }
                await(() -> taken.size() >= 3);
            }
            send(Topic.ALERTS, Json.event(alert(AlertKind.DRIFT, 5)));
            try (OperatorInterface operators = open(url);
                    AutoCloseable unused = operators.connect(cluster, news -> {})) {
                await(() -> taken.contains(5L));
            }
        } finally {
            hook.stop(0);
        }

        assertThat(taken).containsExactly(2L, 3L, 4L, 5L);
    }

    @Test
    void aCaptureIsFoundByItsIdOrAsTheLatestAlertAboutTheSignalAndGrows() throws IOException {
        Event change = alert(AlertKind.REGIME_CHANGE, 10);
        Event spark = new Event(CHANNEL, Instant.EPOCH, 20, new Event.Transient(20, 1, 1, 1, null, null, "A spark."));
        send(Topic.CAPTURES, part(alert(AlertKind.DRIFT, 5), true, 5));
        send(Topic.CAPTURES, part(change, true, 10));
        send(Topic.TRANSIENT_CAPTURES, part(spark, true, 20));
        send(Topic.CAPTURES, part(alert(AlertKind.SILENCE, 30), true, 30));

        try (CaptureReader reader = new CaptureReader(cluster)) {
            assertThat(reader.require(CHANNEL, null).csv()).endsWith("value\n0,10.0\n");
            send(Topic.CAPTURES, part(change, false, 11));
            assertThat(reader.require(CHANNEL, null).csv()).endsWith("value\n0,10.0\n1,11.0\n");
            assertThat(reader.require(CHANNEL, spark.id()).csv()).endsWith("value\n0,20.0\n");
            assertThatThrownBy(() -> reader.require("vf6/other", spark.id())).hasMessageContaining(CHANNEL);
            assertThatThrownBy(() -> reader.require("vf6/other", null)).isInstanceOf(InputException.class);
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void samplesAreAnsweredWith204OnlyWhileKafkaTakesThem() throws Exception {
        try (OperatorInterface operators = open("")) {
            RemoteService service = new RemoteService(operators.page().toString(), "sesame", null);
            assertThatThrownBy(() -> service.post("samples/vf6/id", BLOCK)).hasMessageContaining("503");
            try (AutoCloseable unused = operators.connect(cluster, news -> {})) {
                assertThatThrownBy(() -> service.post("samples/vf6/id", "{\"values\": [1, 2]}".getBytes(UTF_8)))
                        .hasMessageContainingAll("400", "rate");
                service.postPatiently("samples/vf6/id", BLOCK, Duration.ofMinutes(2), reason -> {});
                broker.close();
                assertThatThrownBy(() -> service.post("samples/vf6/id", BLOCK))
                        .hasMessageContainingAll("503", "Kafka has not taken");
            }
        }
    }

    @AfterAll
    static void stop() {
        cluster.close();
        broker.close();
    }

    private OperatorInterface open(String webhook) throws IOException {
        Settings settings = Settings.of(Map.of("http.port", "0", "http.token", "sesame", "notify.url", webhook));
        return new OperatorInterface(settings, folder, metrics, () -> true);
    }

    private static void send(Topic topic, byte[] value) throws IOException {
        try (Producer<String, byte[]> producer = cluster.producer()) {
            cluster.await(producer.send(new ProducerRecord<>(cluster.name(topic), CHANNEL, value)));
        }
    }

    /** One sample at 1 Hz, whose value is its number. */
    private static byte[] part(Event event, boolean first, int sample) {
        SampleRun run = new SampleRun(sample, sample * 1_000_000_000L, 1, new double[][] {{sample}});
        String json = first ? new String(Json.event(event), UTF_8) : null;
        return new CapturePart(event.id(), false, json, Block.UNNAMED, null, !first, List.of(run)).encode();
    }

    private static Event alert(AlertKind kind, long sample) {
        return new Event(
                CHANNEL, Instant.EPOCH, sample, Event.Alert.plain(kind, AlertState.RAISED, "It changed.", null));
    }

    private static void await(Callable<Boolean> condition) {
        Awaitility.await().atMost(Duration.ofMinutes(3)).until(condition);
    }
}

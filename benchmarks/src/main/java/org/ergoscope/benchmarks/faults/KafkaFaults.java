package org.ergoscope.benchmarks.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.benchmarks.rig.Prometheus;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/** Faults of the topics and of the service's pace, and a restart as Alertmanager sees it. */
final class KafkaFaults {
    private KafkaFaults() {}

    static List<Finding> topicsDeleted(Stand stand) throws IOException {
        Feeder first = stand.feed("topics/first");
        Feeder second = stand.feed("topics/second");
        stand.awaitJudged(first.channel);
        stand.awaitJudged(second.channel);
        stand.delete(Topic.ALERTS);
        first.change();
        boolean alerted = stand.stillKnowsItsBaseline(first);
        Finding alerts = new Finding(
                "`ergoscope.alerts` is deleted",
                alerted && stand.service.output().contains("has been created again"),
                "it is created again, and a change gives " + stand.raised(first.channel));

        stand.delete(Topic.SAMPLES);
        second.change();
        int status = stand.service.exitStatus();
        String line = stand.service.lastLine();
        stand.service.start();
        stand.service.ready();
        return List.of(
                alerts,
                new Finding(
                        "`ergoscope.samples` is deleted, and the service restarted",
                        stand.stillKnowsItsBaseline(second) && status == 1 && line.contains("was deleted"),
                        "status %d: %s Then a change gives %s".formatted(status, line, stand.raised(second.channel))));
    }

    /** The service runs and the broker answers, but no transaction can end. */
    static List<Finding> commitsStall(Rig rig) throws IOException {
        try (Stand stand = Stand.onBroker(rig)) {
            Prometheus prometheus = new Prometheus(rig, stand.service, Rig.freePort());
            Feeder feeder = stand.feed("stall/x");
            stand.awaitJudged(feeder.channel);
            // With this the broker refuses every record that is stamped before its own clock.
            ConfigEntry refusing = new ConfigEntry("message.timestamp.before.max.ms", "0");
            ConfigResource alerts = new ConfigResource(ConfigResource.Type.TOPIC, stand.cluster.name(Topic.ALERTS));
            AlterConfigOp change = new AlterConfigOp(refusing, AlterConfigOp.OpType.SET);
            stand.cluster.await(stand.cluster
                    .admin()
                    .incrementalAlterConfigs(Map.of(alerts, List.of(change)))
                    .all());
            long start = System.nanoTime();
            feeder.change();
            boolean fired = Wait.within(
                    Mixtures.LIMIT_SECONDS, () -> prometheus.firing().contains("ErgoscopeNotReady"));
            double lag = stand.service.metric("ergoscope_lag_seconds", "monitor");
            return List.of(new Finding(
                    "The broker answers, but refuses every alert",
                    fired && lag > 30,
                    String.format(
                            Locale.ROOT,
                            "ErgoscopeNotReady fires after %.0f s, with a lag of %.0f s",
                            Wait.secondsSince(start),
                            lag)));
        }
    }

    /** JSON blocks, which are quicker to send than to read, until retention has overtaken the service. */
    static List<Finding> overload(Rig rig) throws IOException {
        try (Stand stand = Stand.onBroker(rig, "topics.samples-megabytes", "64")) {
            String channel = "overload/x";
            int length = 20_000;
            String values = Arrays.toString(Thruster.BREATHING.block(0, length).values()[0]);
            long sent = 0;
            double lag = 0;
            long start = System.nanoTime();
            while (stand.service.metric("ergoscope_lost_records_total", "") == 0 && Wait.secondsSince(start) < 120) {
                for (int i = 0; i < 200; i++, sent += length) {
                    String block = "{\"rate\": 1e6, \"index\": " + sent + ", \"values\": " + values + "}";
                    stand.send(channel, 0, null, block.getBytes(UTF_8));
                }
                lag = Math.max(lag, stand.service.metric("ergoscope_lag_seconds", "monitor"));
            }
            long total = sent;
            boolean accounted = Wait.within(
                    60,
                    () -> stand.status(channel).path("sample").asLong()
                                    + stand.status(channel).path("lost").asLong()
                            == total);
            long lost = stand.status(channel).path("lost").asLong();
            return List.of(new Finding(
                    "Overload, until retention overtakes the service",
                    accounted
                            && lost > 0
                            && lag > 0
                            && stand.raised(channel).contains("input")
                            && stand.service.output().contains("samples, which Kafka deleted"),
                    String.format(
                            Locale.ROOT,
                            "lag up to %.0f s; of %,d samples %,d are judged and %,d counted as lost; alerts %s",
                            lag,
                            total,
                            stand.status(channel).path("sample").asLong(),
                            lost,
                            stand.raised(channel))));
        }
    }

    static List<Finding> restartDuringAlert(Rig rig) throws IOException {
        List<String> notices = new CopyOnWriteArrayList<>();
        HttpServer webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        webhook.createContext("/", exchange -> {
            notices.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        webhook.start();
        try (Stand stand = Stand.embedded(rig)) {
            Prometheus prometheus = new Prometheus(
                    rig, stand.service, alertmanager(rig, webhook.getAddress().getPort()));
            Feeder feeder = stand.feed("restart/x");
            stand.awaitJudged(feeder.channel);
            feeder.change();
            Wait.until("Alertmanager's notice", () -> !notices.isEmpty());
            // Any alert fires for two minutes, which would hide a false resolution.
            Wait.seconds(130);
            stand.service.kill();
            Wait.seconds(20);
            stand.service.start();
            stand.awaitJudged(feeder.channel);
            Wait.seconds(15);
            long resolved = notices.stream()
                    .filter(notice -> notice.contains("\"status\":\"resolved\""))
                    .count();
            return List.of(new Finding(
                    "A restart during an alert",
                    resolved == 0
                            && notices.get(0).contains("#channel=restart%2Fx")
                            && prometheus.firing().contains("ErgoscopeRegimeChange restart/x"),
                    "Alertmanager sent %d firing, with the page's link, and %d resolved"
                            .formatted(notices.size() - resolved, resolved)));
        } finally {
            webhook.stop(0);
        }
    }

    /** Starts one that sends regime changes to a webhook at once, and returns its port. */
    private static int alertmanager(Rig rig, int webhookPort) throws IOException {
        Path settings =
                Files.writeString(rig.folder().resolve("alertmanager.yml"), """
                route:
                  receiver: nobody
                  group_wait: 1s
                  group_interval: 1s
                  routes: [{receiver: hook, matchers: [alertname=ErgoscopeRegimeChange]}]
                receivers:
                  - name: nobody
                  - {name: hook, webhook_configs: [{url: "http://%s/"}]}
                """.formatted(Rig.address(webhookPort)));
        int port = Rig.freePort();
        List<String> command = List.of(
                "prometheus-alertmanager",
                "--config.file=" + settings,
                "--storage.path=" + rig.folder().resolve("alertmanager"),
                "--web.listen-address=" + Rig.address(port),
                "--cluster.listen-address=");
        rig.program(command, port, "Listening on").ready();
        return port;
    }
}

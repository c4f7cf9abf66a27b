package org.ergoscope.benchmarks.rig;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A real Prometheus with the project's rules and intervals, which scrapes one service. */
public final class Prometheus {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Node node;

    /** Its alerts go to an Alertmanager on {@code alertmanagerPort}, if one runs there. */
    public Prometheus(Rig rig, Node service, int alertmanagerPort) throws IOException {
        Path shipped = Path.of(System.getProperty("repository", "."), "docker", "prometheus")
                .toAbsolutePath();
        Path settings = Files.writeString(
                rig.folder().resolve("prometheus.yml"),
                Files.readString(shipped.resolve("prometheus.yml"))
                        .replace("rules.yml", shipped.resolve("rules.yml").toString())
                        .replace("ergoscope:8080", service.address())
                        .replace("alertmanager:9093", Rig.address(alertmanagerPort)));
        int port = Rig.freePort();
        node = rig.program(
                        List.of(
                                "prometheus",
                                "--config.file=" + settings,
                                "--storage.tsdb.path=" + rig.folder().resolve("series"),
                                "--web.listen-address=" + Rig.address(port)),
                        port,
                        "Server is ready")
                .ready();
    }

    /** Each as its name, followed by a space and its channel if it has one. */
    public Set<String> firing() {
        Set<String> firing = new HashSet<>();
        try {
            for (JsonNode alert :
                    JSON.readTree(node.get("/api/v1/alerts")).path("data").path("alerts")) {
                JsonNode labels = alert.path("labels");
                String channel = labels.has("signal")
                        ? " " + labels.path("stand").asText() + "/"
                                + labels.path("signal").asText()
                        : "";
                if (alert.path("state").asText().equals("firing")) {
                    firing.add(labels.path("alertname").asText() + channel);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return firing;
    }
}

package org.ergoscope.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import org.ergoscope.app.capture.EventCapture;
import org.ergoscope.app.http.RemoteService;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.client.CaptureReader;
import org.ergoscope.app.service.client.Operator;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.command.Order;
import org.ergoscope.app.wire.ChannelName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The channel that a command is about, and the way to the service. */
final class ChannelTarget {
    @Parameters(index = "0", paramLabel = "CHANNEL", description = "STAND/SIGNAL.")
    String channel = "";

    @Option(names = "--wait", paramLabel = "SECONDS", description = "How long to wait for Kafka's answer. Default: 30.")
    private int seconds = 30;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private RemoteOptions remote = new RemoteOptions();

    /** Sends a command, and prints the service's answer. */
    void order(PrintWriter out, String command, @Nullable String name, @Nullable String library) throws IOException {
        RemoteService service = remote();
        String answer;
        if (service != null) {
            byte[] order = new Order(command, null, name, library).encode();
            answer = new String(service.post("commands/" + RemoteService.encode(channel), order), UTF_8).strip();
        } else {
            try (Cluster cluster = kafka.connect()) {
                answer = operator(cluster).order(channel, command, name, library);
            }
        }
        out.println(channel + ": " + answer);
    }

    /** The channel's known regimes, as the text of an export. */
    String export() throws IOException {
        RemoteService service = remote();
        if (service != null) {
            return new String(service.get("baselines/" + RemoteService.encode(channel)), UTF_8);
        }
        try (Cluster cluster = kafka.connect()) {
            return operator(cluster).export(channel);
        }
    }

    /** The CSV of an event's capture, or with no id that of the channel's latest alert. */
    String capture(@Nullable String id, PrintWriter err) throws IOException {
        RemoteService service = remote();
        if (service != null) {
            String route = "captures/%s.csv?channel=%s"
                    .formatted(id == null ? "latest" : RemoteService.encode(id), RemoteService.encode(channel));
            return new String(service.get(route), UTF_8);
        }
        try (Cluster cluster = kafka.connect();
                CaptureReader reader = new CaptureReader(cluster)) {
            EventCapture capture = reader.require(channel, id);
            err.println(capture.description());
            return capture.csv();
        }
    }

    /** Checks the arguments, and gives null when the command is to use Kafka. */
    private @Nullable RemoteService remote() {
        ChannelName.parse(channel);
        if (seconds < 1) {
            throw new InputException("--wait is " + seconds + ", but must be 1 or more.");
        }
        return remote.service(kafka.load(Map.of()));
    }

    private Operator operator(Cluster cluster) {
        return new Operator(cluster, Duration.ofSeconds(seconds));
    }
}

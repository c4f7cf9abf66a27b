package org.ergoscope.benchmarks.http;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.http.RemoteService;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;

/** {@code benchmarks/run http [samples|history]}: the figures of docs/service/http.md and docs/stand/page.md. */
public final class Main {
    private static final String TOKEN = "benchmark";

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        List<String> wanted = arguments.length == 0 ? List.of("samples", "history") : List.of(arguments);
        for (String name : wanted) {
            try (Rig rig = new Rig()) {
                int kafkaPort = Rig.freePort();
                Node node = rig.service(Map.of(
                                "broker.port",
                                Integer.toString(kafkaPort),
                                "http.token",
                                TOKEN,
                                "refit.enabled",
                                "false"))
                        .ready();
                RemoteService service = new RemoteService("http://" + node.address(), TOKEN, null);
                switch (name) {
                    case "samples" -> new PostedSamples(node, service).run(Rig.address(kafkaPort));
                    case "history" -> MonthOfHistory.run(node, service);
                    default -> throw new IllegalArgumentException("Name 'samples' or 'history', or nothing for both.");
                }
            }
        }
    }
}

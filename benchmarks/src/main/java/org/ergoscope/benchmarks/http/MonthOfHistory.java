package org.ergoscope.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.history.HistoryStore;
import org.ergoscope.app.http.RemoteService;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Wait;

/** Fills a stopped service's history with a made-up month, then starts it and times the month's view of each channel. */
final class MonthOfHistory {
    private static final int CHANNELS = 100;
    private static final int MONTH_SECONDS = 31 * 86_400;

    /** The files do not grow with the number of statuses, so one for each point of the month's view is enough. */
    private static final int STATUS_SECONDS = 2700;

    private static final int EVENTS_PER_STATUS = 2;
    private static final int BROWSER_VIEWS = 5;

    private MonthOfHistory() {}

    static void run(Node node, RemoteService service) throws IOException {
        node.kill();
        Path folder = node.folder().resolve("history");
        long now = Instant.now().getEpochSecond();
        try (HistoryStore store = new HistoryStore(folder)) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                fill(store, "bench/c" + channel, now, new Random(channel));
            }
        }
        node.start();
        node.ready();
        double slowest = 0;
        for (int channel = 0; channel < CHANNELS; channel++) {
            service.post("samples/bench/c" + channel, "{\"value\": 1}".getBytes(UTF_8));
        }
        Wait.until("all channels", () -> node.get("/page/channels").split("bench/c", -1).length > CHANNELS);
        for (int channel = 0; channel < CHANNELS; channel++) {
            long start = System.nanoTime();
            byte[] view = service.get("page/history?seconds=" + MONTH_SECONDS + "&name=bench/c" + channel);
            slowest = Math.max(slowest, Wait.secondsSince(start));
            if (new ObjectMapper().readTree(view).at("/trend/time").size() < MONTH_SECONDS / STATUS_SECONDS - 1) {
                throw new IllegalStateException("The view lacks part of the month.");
            }
        }
        try (Stream<Path> files = Files.list(folder)) {
            System.out.printf(
                    Locale.ROOT,
                    "A month of %d channels takes %.0f MB, of at most %.0f. The slowest view was served in %.0f ms.%n",
                    CHANNELS,
                    files.mapToLong(file -> file.toFile().length()).sum() / 1e6,
                    CHANNELS * (HistoryStore.MAX_CHANNEL_BYTES / 1e6),
                    1e3 * slowest);
        }
        timeInBrowser(service);
    }

    /** Needs Chromium, and the packages that {@code .ci/stack} installs. */
    private static void timeInBrowser(RemoteService service) throws IOException {
        Path checks = Path.of(System.getProperty("repository"), ".ci", "checks");
        if (!Files.isDirectory(checks.resolve("node_modules"))) {
            System.out.println("Run 'npm ci' in .ci/checks to time it in Chromium too.");
            return;
        }
        List<String> command =
                new ArrayList<>(List.of("node", checks.resolve("time-view.js").toString()));
        for (int channel = 0; channel < BROWSER_VIEWS; channel++) {
            command.add(service.address() + "#span=month&channel=bench/c" + channel);
        }
        new ProcessBuilder(command).inheritIO().start().onExit().join();
    }

    private static void fill(HistoryStore store, String channel, long now, Random random) {
        for (long time = now - MONTH_SECONDS; time < now; time += STATUS_SECONDS) {
            ObjectNode status = at(time).put("state", "watching").put("score", random.nextDouble());
            status.putObject("baseline");
            status.putObject("present")
                    .put("mean", 4 + random.nextDouble())
                    .put("rms", random.nextDouble())
                    .put("frequency", 2e4 + random.nextGaussian());
            status.putArray("modes").addObject().put("growth_rate", -6e3 + random.nextGaussian());
            ObjectNode scores = status.putObject("scores");
            ChannelStatus.STATISTICS.forEach(name -> scores.put(name, random.nextDouble()));
            store.addStatus(channel, status);
            for (int i = 0; i < EVENTS_PER_STATUS; i++) {
                store.addEvent(
                        channel,
                        at(time + i)
                                .put("type", "transient")
                                .put("id", time + "-" + i)
                                .put("message", "A spark. ".repeat(30)));
            }
        }
    }

    private static ObjectNode at(long time) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("time", Instant.ofEpochSecond(time).toString());
    }
}

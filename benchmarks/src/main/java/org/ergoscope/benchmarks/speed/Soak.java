package org.ergoscope.benchmarks.speed;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.ergoscope.app.service.client.SampleSender;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/**
 * Twenty minutes of the default deployment, broker included. Ten channels change regime every two to four minutes, and
 * bad records come under ever new keys.
 */
final class Soak {
    private static final int CHANNELS = 10;
    private static final int BLOCKS_PER_SECOND = 10;
    private static final int MINUTES = 20;
    private static final int REPORT_MINUTES = 2;

    private Soak() {}

    static void run(Rig rig) throws IOException {
        int port = Rig.freePort();
        Node service = rig.service(Map.of("broker.port", Integer.toString(port), "topics.samples-megabytes", "256"))
                .ready();
        try (Cluster cluster = Rig.connect(Map.of("kafka.bootstrap.servers", Rig.address(port)));
                SampleSender sender = new SampleSender(cluster);
                Changelog changelog = new Changelog(cluster)) {
            Load load = new Load(Load.Format.BINARY);
            long start = System.nanoTime();
            CompletableFuture<Void> feeding = CompletableFuture.runAsync(() -> feed(load, sender, start));
            Table.head(
                    "Minute",
                    "Heap in use",
                    "State",
                    "Stores on disk",
                    "Changelogs on disk",
                    "Metric series",
                    "Alerts",
                    "Fits");
            for (int minute = REPORT_MINUTES; minute <= MINUTES; minute += REPORT_MINUTES) {
                Wait.untilNanos(start + minute * 60_000_000_000L);
                report(minute, service, changelog);
            }
            feeding.join();
        }
    }

    private static void feed(Load load, SampleSender sender, long start) {
        for (int block = 0; block < MINUTES * 60 * BLOCKS_PER_SECOND; block++) {
            Wait.untilNanos(start + block * 1_000_000_000L / BLOCKS_PER_SECOND);
            for (int channel = 0; channel < CHANNELS; channel++) {
                Thruster regime = Thruster.alternating(block, (120 + 13L * channel) * BLOCKS_PER_SECOND);
                sender.send(Load.channel(channel), load.record(regime, block));
            }
            sender.send("stray/" + block, "{".getBytes(StandardCharsets.UTF_8));
        }
    }

    private static void report(int minute, Node service, Changelog changelog) {
        File folder = service.folder().toFile();
        Table.row(
                "%d | %.0f MB | %.1f MB |  %.0f MB | %.0f MB | %,d | %.0f | %.0f",
                minute,
                service.liveMegabytes(),
                changelog.liveMegabytes(),
                megabytes(folder, "/rocksdb/"),
                megabytes(folder, "-changelog-\\d+/.*\\.log$"),
                service.get("/metrics")
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .count(),
                service.metric("ergoscope_alerts_raised_total", ""),
                service.metric("ergoscope_fit_duration_seconds_count", ""));
    }

    /** Of the files whose path holds a match. Files may go while they are counted. */
    private static double megabytes(File file, String pattern) {
        File[] children = file.listFiles();
        if (children != null) {
            return Arrays.stream(children)
                    .mapToDouble(child -> megabytes(child, pattern))
                    .sum();
        }
        return file.toURI().getPath().matches(".*" + pattern + ".*") ? file.length() / (double) (1 << 20) : 0;
    }
}

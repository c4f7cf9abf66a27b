package org.ergoscope.benchmarks.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.KafkaStreams;
import org.ergoscope.app.service.Service;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.speed.Load.Format;

/**
 * The service against a topology that only sums. Both run in this JVM on one broker process, and take turns, so that
 * the machine's moods fall on both alike. Each figure is the median of the rounds after those that warm up.
 */
final class Throughput {
    private static final int CHANNELS = 4;
    /** Until then the JIT compiler takes most of one core. */
    private static final int WARM_UP_ROUNDS = 3;

    private static final int ROUNDS = 5;

    private final Rig rig;
    private final String servers;

    private Throughput(Rig rig) {
        this.rig = rig;
        servers = rig.broker().address();
    }

    static void run(Rig rig, Format... formats) throws IOException {
        Throughput throughput = new Throughput(rig);
        Table.head("Records", "Refits", "Input", "Sum only, samples/s", "Ergoscope, samples/s", "Ratio");
        for (Format format : formats) {
            switch (format) {
                case BINARY -> throughput.compare("Binary blocks", format, 8_000, List.of(false, true));
                case JSON -> throughput.compare("JSON blocks", format, 1_500, List.of(false));
                case SINGLE -> throughput.compare("Single samples", format, 100_000, List.of(false));
            }
        }
    }

    private void compare(String title, Format format, int records, List<Boolean> refitting) throws IOException {
        Load load = new Load(format);
        for (boolean refits : refitting) {
            Map<String, String> ours = settings(format + "-" + refits);
            ours.put("refit.enabled", Boolean.toString(refits));
            try (Lane plain = new Lane(settings(format + "-" + refits + "-sum"));
                    KafkaStreams unused =
                            SumOnly.start(plain.cluster(), rig.folder().resolve("sum"));
                    Service service = Service.start(Settings.of(ours), event -> {});
                    Lane watched = new Lane(ours)) {
                service.awaitReady(new CompletableFuture<>());
                List<double[]> rounds = new ArrayList<>();
                for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
                    rounds.add(new double[] {
                        plain.streamed(load, CHANNELS, records),
                        watched.streamed(load, CHANNELS, records),
                        plain.backlog(load, CHANNELS, records),
                        watched.backlog(load, CHANNELS, records)
                    });
                }
                double samples = (double) CHANNELS * records * load.samples();
                row(title, refits, "streamed", samples / median(rounds, 0), samples / median(rounds, 1));
                row(title, refits, "backlog", samples / median(rounds, 2), samples / median(rounds, 3));
            }
        }
    }

    private Map<String, String> settings(String prefix) {
        return new HashMap<>(Map.of(
                "kafka.bootstrap.servers",
                servers,
                "topics.prefix",
                prefix,
                "topics.partitions",
                "1",
                "topics.samples-megabytes",
                "1024",
                "http.port",
                "0",
                "service.data-dir",
                rig.folder().resolve(prefix).toString()));
    }

    private static double median(List<double[]> rounds, int column) {
        double[] seconds = rounds.stream()
                .skip(WARM_UP_ROUNDS)
                .mapToDouble(round -> round[column])
                .toArray();
        Arrays.sort(seconds);
        return seconds[seconds.length / 2];
    }

    private static void row(String title, boolean refits, String input, double plain, double ours) {
        Table.row(
                "%s | %s | %s | %.3g million | %.3g million | %.0f %%",
                title, refits ? "on" : "off", input, plain / 1e6, ours / 1e6, 100 * ours / plain);
    }
}

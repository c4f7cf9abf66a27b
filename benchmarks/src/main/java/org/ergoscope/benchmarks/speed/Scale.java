package org.ergoscope.benchmarks.speed;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Wait;

/** A new service with default settings in a 2 GB heap, fed the same blocks on 250, 500 and 1,000 channels. */
final class Scale {
    private static final int LEARNING_BLOCKS = 10;
    private static final int WATCHING_BLOCKS = 40;

    private Scale() {}

    static void run(Rig rig) throws IOException {
        String servers = rig.broker().address();
        Load load = new Load(Load.Format.BINARY);
        Table.head(
                "Channels",
                "Learning",
                "Watching",
                "CPU time",
                "Heap in use",
                "Heap a channel",
                "Changelog over input");
        for (int channels : new int[] {250, 500, 1000}) {
            Map<String, String> settings =
                    Map.of("kafka.bootstrap.servers", servers, "topics.prefix", "scale-" + channels);
            Node service = rig.service(settings).ready();
            double idle = service.liveMegabytes();
            Duration before = service.cpuTime();
            try (Lane lane = new Lane(settings)) {
                double learning = lane.streamed(load, channels, LEARNING_BLOCKS);
                double watching;
                double logged;
                try (Changelog changelog = new Changelog(lane.cluster())) {
                    watching = lane.streamed(load, channels, WATCHING_BLOCKS);
                    logged = changelog.bytes() / ((double) Float.BYTES * Load.BLOCK * WATCHING_BLOCKS * channels);
                }
                Duration cpu = service.cpuTime().minus(before);
                Wait.until(
                        "every channel to be watched",
                        () -> service.metric("ergoscope_learning_progress_ratio", "") == channels);
                double heap = service.liveMegabytes();
                Table.row(
                        "%,d | %.1f s | %.1f s | %.1f s | %.0f MB | %.2f MB | %.3f",
                        channels, learning, watching, cpu.toMillis() / 1e3, heap, (heap - idle) / channels, logged);
            }
            service.kill();
        }
    }
}

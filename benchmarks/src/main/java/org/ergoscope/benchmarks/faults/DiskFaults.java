package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.kafka.common.config.ConfigResource;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Prometheus;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.SmallDisk;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/** Faults of the disk under the data folder. */
final class DiskFaults {
    private static final int DISK_MEGABYTES = 700;

    /** Of 256 KiB each, at 40 MB a second: a fifth more than the disk holds. */
    private static final int BLOCKS = DISK_MEGABYTES * 4 * 6 / 5;

    private static final int BLOCK_SAMPLES = 1 << 16;
    private static final long BLOCK_NANOS = 6_500_000;

    private DiskFaults() {}

    static List<Finding> noexec(Rig rig) throws IOException {
        Node service = rig.service(Stand.settings("broker.port", "0"), new SmallDisk(rig, "size=8g,noexec"));
        int status = service.exitStatus();
        return List.of(new Finding(
                "A `noexec` data folder",
                status == 1
                        && service.output().lines().count() == 1
                        && service.lastLine().contains("noexec"),
                "status " + status + ": " + service.output().strip()));
    }

    static List<Finding> full(Rig rig) throws IOException {
        SmallDisk disk = new SmallDisk(rig, "size=" + DISK_MEGABYTES + "m");
        int port = Rig.freePort();
        Node service =
                rig.service(Stand.settings("broker.port", Integer.toString(port), "topics.partitions", "1"), disk);
        try (Stand stand = new Stand(service, Rig.address(port))) {
            Prometheus prometheus = new Prometheus(rig, service, Rig.freePort());
            Feeder feeder = stand.feed("disk/x");
            stand.awaitJudged(feeder.channel);
            long start = System.nanoTime();
            for (int number = 0; number < BLOCKS; number++) {
                Wait.untilNanos(start + number * BLOCK_NANOS);
                Block block = Thruster.BREATHING.block(number, BLOCK_SAMPLES);
                stand.send("disk/bulk", 0, Block.of(number * BLOCK_NANOS, 1e7, block.index(), block.values()[0]));
                service.requireAlive();
            }
            stand.awaitJudged(feeder.channel);
            Finding fitted = new Finding(
                    "More samples than the disk holds",
                    Wait.within(60, () -> prometheus.firing().contains("ErgoscopeDiskFilling")),
                    String.format(
                            Locale.ROOT,
                            "the topic keeps %d MB of a %d MB disk, %.0f MB stay free, and ErgoscopeDiskFilling fires",
                            retainedMegabytes(stand),
                            DISK_MEGABYTES,
                            service.metric("ergoscope_disk_free_bytes", "") / (1 << 20)));

            Path ballast = disk.fill();
            int status = service.exitStatus();
            String line = service.lastLine();
            boolean plain = !service.output().contains("\tat ");
            feeder.change();
            Files.delete(ballast);
            service.start("--set=topics.samples-megabytes=64");
            service.ready();
            Finding filled = new Finding(
                    "Another program fills the disk, and frees it again",
                    stand.stillKnowsItsBaseline(feeder) && status == 1 && plain && line.contains("is full"),
                    "status %d: %s Then a change gives %s".formatted(status, line, stand.raised(feeder.channel)));
            Wait.seconds(4);
            long retained = retainedMegabytes(stand);
            return List.of(
                    fitted,
                    filled,
                    new Finding(
                            "`topics.samples-megabytes` is lowered to 64",
                            retained == 64,
                            "the topic keeps " + retained + " MB"));
        }
    }

    private static long retainedMegabytes(Stand stand) throws IOException {
        ConfigResource samples = new ConfigResource(ConfigResource.Type.TOPIC, stand.cluster.name(Topic.SAMPLES));
        var configs = stand.cluster.await(
                stand.cluster.admin().describeConfigs(List.of(samples)).all());
        return Long.parseLong(Objects.requireNonNull(configs.get(samples))
                        .get("retention.bytes")
                        .value())
                >> 20;
    }
}

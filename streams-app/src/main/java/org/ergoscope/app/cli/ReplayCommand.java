package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.service.client.Replay;
import org.ergoscope.app.service.client.SampleSender;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.wire.ChannelName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Sends a recording to Kafka, as fast as it goes unless told otherwise.")
final class ReplayCommand implements Callable<Integer> {
    private static final int BLOCK_SIZE = 4096;
    private static final double REAL_TIME_BLOCK_SECONDS = 0.1;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private RecordingOptions file = new RecordingOptions();

    @Option(names = "--channel", required = true, paramLabel = "STAND/SIGNAL", description = "The channel to feed.")
    private String channel = "";

    @Option(names = "--real-time", description = "Keep the recording's own pace.")
    private boolean realTime;

    @Option(names = "--follow", description = "Keep sending what is added to the file, until Ctrl-C.")
    private boolean follow;

    @Option(
            names = "--block-size",
            paramLabel = "SAMPLES",
            description = "The most samples in a record. Default: 4096, or 0.1 s in real time if that is less.")
    private @Nullable Integer blockSize;

    @Option(names = "--format", paramLabel = "FORMAT", description = "Of the records: binary (the default) or json.")
    private Replay.Format format = Replay.Format.BINARY;

    @Option(
            names = "--keep-times",
            description = "Send the file's own times instead of starting from now. Samples that were sent before are"
                    + " then dropped as repeats.")
    private boolean keepTimes;

    @Option(names = "--setpoint", paramLabel = "LABEL", description = "The operating point of all the blocks.")
    private @Nullable String setpoint;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Override
    public Integer call() throws IOException {
        ChannelName.parse(channel);
        if (blockSize != null && blockSize < 1) {
            throw new InputException("--block-size is " + blockSize + ", but must be 1 or more.");
        }
        Settings settings = kafka.load(Map.of());
        PrintWriter err = spec.commandLine().getErr();
        try (Recording recording = file.open(err, follow);
                Cluster cluster = KafkaOptions.connect(settings);
                SampleSender sender = new SampleSender(cluster)) {
            long samples = send(recording, sender);
            sender.flush();
            err.printf(Locale.ROOT, "Sent %,d samples of %s to %s.%n", samples, channel, cluster.name(Topic.SAMPLES));
        } catch (InterruptedIOException e) {
            // That is how following a file ends.
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private long send(Recording recording, SampleSender sender) throws IOException {
        int paced = (int) Math.max(1, Math.min(BLOCK_SIZE, REAL_TIME_BLOCK_SECONDS * recording.rate()));
        int most = blockSize != null ? blockSize : realTime ? paced : BLOCK_SIZE;
        long samples = 0;
        Replay replay = null;
        for (Block block = recording.next(most); block != null; block = recording.next(most)) {
            if (replay == null) {
                replay = new Replay(block, format, keepTimes, setpoint);
            }
            if (realTime) {
                replay.awaitDue(block);
            }
            sender.send(channel, replay.record(block));
            samples += block.length();
        }
        return samples;
    }
}

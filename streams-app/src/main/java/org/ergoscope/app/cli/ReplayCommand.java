package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.ergoscope.app.http.RemoteService;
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

@Command(name = "replay", description = "Sends a recording to the service, as fast as it goes unless told otherwise.")
final class ReplayCommand implements Callable<Integer> {
    private static final int BLOCK_SIZE = 4096;

    /** By HTTP each block waits for its answer, so blocks are longer. */
    private static final int HTTP_BLOCK_SIZE = 16_384;

    /** How long a replay waits for the service to come back. One that follows a file waits for ever. */
    private static final Duration OUTAGE = Duration.ofSeconds(60);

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

    @Option(names = "--follow", description = "Keep sending what is added to the file or folder, until Ctrl-C.")
    private boolean follow;

    @Option(
            names = "--block-size",
            paramLabel = "SAMPLES",
            description =
                    "The most samples in a record. Default: 4096, or 16384 by HTTP, or 0.1 s in real time if that is less.")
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

    @Mixin
    private RemoteOptions remote = new RemoteOptions();

    private interface RecordSink {
        void send(byte[] record) throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        ChannelName.parse(channel);
        if (blockSize != null && blockSize < 1) {
            throw new InputException("--block-size is " + blockSize + ", but must be 1 or more.");
        }
        Settings settings = kafka.load(Map.of());
        PrintWriter err = spec.commandLine().getErr();
        RemoteService service = remote.service(settings);
        try (Recording recording = file.open(err, follow)) {
            if (service == null) {
                toKafka(recording, settings, err);
            } else {
                byHttp(recording, service, err);
            }
        } catch (InterruptedIOException e) {
            // That is how following a file ends.
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private void toKafka(Recording recording, Settings settings, PrintWriter err) throws IOException {
        try (Cluster cluster = KafkaOptions.connect(settings);
                SampleSender sender = new SampleSender(cluster)) {
            long samples = send(recording, BLOCK_SIZE, record -> sender.send(channel, record));
            sender.flush();
            report(err, samples, cluster.name(Topic.SAMPLES));
        }
    }

    /** A replay's blocks state their time, so the service drops one that it gets twice. */
    private void byHttp(Recording recording, RemoteService service, PrintWriter err) throws IOException {
        String route = "samples/" + RemoteService.encode(channel);
        Duration patience = follow ? ChronoUnit.FOREVER.getDuration() : OUTAGE;
        Consumer<String> waiting = reason -> err.println(reason + " Trying again.");
        long samples =
                send(recording, HTTP_BLOCK_SIZE, record -> service.postPatiently(route, record, patience, waiting));
        report(err, samples, service.address());
    }

    private void report(PrintWriter err, long samples, Object destination) {
        err.printf(Locale.ROOT, "Sent %,d samples of %s to %s.%n", samples, channel, destination);
    }

    private long send(Recording recording, int usualSize, RecordSink sink) throws IOException {
        int paced = (int) Math.max(1, Math.min(usualSize, REAL_TIME_BLOCK_SECONDS * recording.rate()));
        int most = blockSize != null ? blockSize : realTime ? paced : usualSize;
        long samples = 0;
        Replay replay = null;
        for (Block block = recording.next(most); block != null; block = recording.next(most)) {
            if (replay == null) {
                replay = new Replay(block, format, keepTimes, setpoint);
            }
            if (realTime) {
                replay.awaitDue(block);
            }
            sink.send(replay.record(block));
            samples += block.length();
        }
        return samples;
    }
}

package org.ergoscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.client.Operator;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.settings.TextFile;
import org.ergoscope.app.wire.ChannelName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "baseline", description = "Tells the running service what is normal for a channel.")
final class BaselineCommand {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    /** The channel, and the way to the service. */
    static final class Target {
        @Parameters(index = "0", paramLabel = "CHANNEL", description = "STAND/SIGNAL.")
        private String channel = "";

        @Option(names = "--wait", paramLabel = "SECONDS", description = "How long to wait for the answer. Default: 30.")
        private int seconds = 30;

        @Mixin
        private KafkaOptions kafka = new KafkaOptions();

        private Cluster connect() throws IOException {
            ChannelName.parse(channel);
            if (seconds < 1) {
                throw new InputException("--wait is " + seconds + ", but must be 1 or more.");
            }
            return kafka.connect();
        }

        private Operator operator(Cluster cluster) {
            return new Operator(cluster, Duration.ofSeconds(seconds));
        }
    }

    @Command(name = "relearn", description = "Drops the known regimes and learns a baseline from the next samples.")
    void relearn(@Mixin Target target) throws IOException {
        order(target, "relearn", null, null);
    }

    @Command(name = "accept", description = "Keeps the present regime as a known one, which clears its alert.")
    void accept(
            @Mixin Target target,
            @Option(names = "--name", paramLabel = "NAME", description = "What to call the regime.") @Nullable
                    String name)
            throws IOException {
        order(target, "accept", name, null);
    }

    @Command(name = "export", description = "Writes the channel's known regimes, for the next test campaign.")
    void export(
            @Mixin Target target,
            @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.") @Nullable
                    Path path)
            throws IOException {
        OutputFile output = OutputFile.of(path, Path.of(""));
        try (Cluster cluster = target.connect()) {
            String library = target.operator(cluster).export(target.channel).stripTrailing() + "\n";
            if (output == null) {
                spec.commandLine().getOut().print(library);
            } else {
                output.write(library);
            }
        }
    }

    @Command(name = "import", description = "Replaces the known regimes by an export's, even before the first sample.")
    void importFile(
            @Mixin Target target,
            @Parameters(index = "1", paramLabel = "FILE", description = "What 'baseline export' wrote.") Path file)
            throws IOException {
        order(target, "import", null, TextFile.read(file));
    }

    @Command(name = "forget", description = "Stops watching a channel that is gone, and deletes its state.")
    void forget(@Mixin Target target) throws IOException {
        order(target, "forget", null, null);
    }

    private void order(Target target, String command, @Nullable String name, @Nullable String library)
            throws IOException {
        try (Cluster cluster = target.connect()) {
            String answer = target.operator(cluster).order(target.channel, command, name, library);
            spec.commandLine().getOut().println(target.channel + ": " + answer);
        }
    }
}

package org.ergoscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ergoscope.app.settings.TextFile;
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

    @Command(name = "relearn", description = "Drops the known regimes and learns a baseline from the next samples.")
    void relearn(@Mixin ChannelTarget target) throws IOException {
        target.order(spec.commandLine().getOut(), "relearn", null, null);
    }

    @Command(name = "accept", description = "Keeps the present regime as a known one, which clears its alert.")
    void accept(
            @Mixin ChannelTarget target,
            @Option(names = "--name", paramLabel = "NAME", description = "What to call the regime.") @Nullable
                    String name)
            throws IOException {
        target.order(spec.commandLine().getOut(), "accept", name, null);
    }

    @Command(name = "export", description = "Writes the channel's known regimes, for the next test campaign.")
    void export(
            @Mixin ChannelTarget target,
            @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.") @Nullable
                    Path path)
            throws IOException {
        OutputFile output = OutputFile.of(path, List.of());
        String library = target.export().stripTrailing() + "\n";
        if (output == null) {
            spec.commandLine().getOut().print(library);
        } else {
            output.write(library);
        }
    }

    @Command(name = "import", description = "Replaces the known regimes by an export's, even before the first sample.")
    void importFile(
            @Mixin ChannelTarget target,
            @Parameters(index = "1", paramLabel = "FILE", description = "What 'baseline export' wrote.") Path file)
            throws IOException {
        target.order(spec.commandLine().getOut(), "import", null, TextFile.read(file));
    }

    @Command(name = "forget", description = "Stops watching a channel that is gone, and deletes its state.")
    void forget(@Mixin ChannelTarget target) throws IOException {
        target.order(spec.commandLine().getOut(), "forget", null, null);
    }
}

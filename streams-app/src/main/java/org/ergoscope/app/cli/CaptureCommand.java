package org.ergoscope.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "capture", description = "Saves the raw samples round a channel's latest alert as CSV.")
final class CaptureCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--alert", paramLabel = "ID", description = "The id of another alert, update or transient.")
    private @Nullable String id;

    @Option(names = "--output", paramLabel = "FILE", description = "Default: standard output.")
    private @Nullable Path path;

    @Mixin
    private ChannelTarget target = new ChannelTarget();

    @Override
    public Integer call() throws IOException {
        OutputFile output = OutputFile.of(path, List.of());
        String csv = target.capture(id, spec.commandLine().getErr());
        if (output == null) {
            spec.commandLine().getOut().print(csv);
        } else {
            output.write(csv);
        }
        return 0;
    }
}

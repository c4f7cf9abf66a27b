package org.ergoscope.app.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "pause",
        description = "Stops judging a channel, or with 'STAND/*' a whole stand, as before a shutdown.")
final class PauseCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private ChannelTarget target = new ChannelTarget();

    @Override
    public Integer call() throws IOException {
        target.order(spec.commandLine().getOut(), "pause", null, null);
        return 0;
    }
}

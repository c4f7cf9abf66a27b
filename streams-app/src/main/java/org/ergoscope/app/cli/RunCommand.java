package org.ergoscope.app.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.ergoscope.app.service.Service;
import org.ergoscope.app.service.ServiceSettings;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Runs the service, on a Kafka cluster or on its own embedded broker.")
final class RunCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--role", paramLabel = "ROLE", description = "monitor, fit or all. Default: all.")
    private @Nullable String role;

    @Mixin
    private ServiceOptions options = new ServiceOptions();

    @Override
    public Integer call() throws IOException {
        Settings settings = options.load(ServiceSettings.ROLE, role);
        Narrator narrator = new Narrator(spec.commandLine().getOut());
        try (StopSignal stop = new StopSignal();
                Service service = Service.start(settings, narrator::event)) {
            if (service.awaitReady(stop.requested())) {
                ServiceOptions.announce(service, spec.commandLine().getErr());
                service.await(stop.requested());
            }
        }
        return 0;
    }
}

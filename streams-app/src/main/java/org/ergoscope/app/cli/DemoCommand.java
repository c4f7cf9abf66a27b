package org.ergoscope.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.ergoscope.app.demo.SimulatedStand;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.DataFolder;
import org.ergoscope.app.service.Service;
import org.ergoscope.app.service.ServiceSettings;
import org.ergoscope.app.service.client.SampleSender;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.wire.BinaryBlocks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "demo", description = "Runs the service with a simulated test stand whose regime changes.")
final class DemoCommand implements Callable<Integer> {
    private static final long SEED = 1;
    private static final long STEP_MILLIS = 50;

    /** The simulated thrusters need none, and nobody watches a demo for the usual minutes. */
    private static final String WARM_UP = "10s";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "Ends after the stand has run this long. Default: at Ctrl-C.")
    private @Nullable String duration;

    @Option(names = "--stand-only", description = "Runs only the stand, to feed a service that runs elsewhere.")
    private boolean standOnly;

    @Mixin
    private ServiceOptions options = new ServiceOptions();

    /** Waits for a future, and may throw because something else has failed meanwhile. */
    private interface Pause {
        void until(CompletableFuture<?> over) throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        Settings given = options.load(ServiceSettings.DEMO_SECONDS, duration);
        Settings settings =
                given.has(MonitorSettings.WARM_UP) ? given : given.with(MonitorSettings.WARM_UP.key(), WARM_UP);
        Narrator narrator = new Narrator(spec.commandLine().getOut());
        try (StopSignal stop = new StopSignal()) {
            if (standOnly) {
                try (Cluster cluster = KafkaOptions.connect(settings)) {
                    runStand(settings, cluster, narrator, stop, CompletableFuture::join);
                }
            } else if (settings.has(ServiceSettings.DATA_DIR)) {
                serve(settings, narrator, stop);
            } else {
                Path folder = Files.createTempDirectory("ergoscope-demo-");
                try {
                    serve(settings.with(ServiceSettings.DATA_DIR.key(), folder.toString()), narrator, stop);
                } finally {
                    DataFolder.delete(folder);
                }
            }
        }
        return 0;
    }

    private void serve(Settings settings, Narrator narrator, StopSignal stop) throws IOException {
        try (Service service = Service.start(settings, narrator::event)) {
            if (service.awaitReady(stop.requested())) {
                ServiceOptions.announce(service, spec.commandLine().getErr());
                runStand(settings, service.cluster(), narrator, stop, service::await);
            }
        }
    }

    private static void runStand(Settings settings, Cluster cluster, Narrator narrator, StopSignal stop, Pause pause)
            throws IOException {
        double seconds = settings.get(ServiceSettings.DEMO_SECONDS);
        SimulatedStand stand = new SimulatedStand(SEED, Instant.now());
        long start = System.nanoTime();
        try (SampleSender sender = new SampleSender(cluster)) {
            Duration elapsed = Duration.ZERO;
            while (!stop.requested().isDone() && (seconds == 0 || elapsed.toMillis() < 1000 * seconds)) {
                stand.advanceTo(
                        elapsed,
                        (channel, block) -> sender.send(channel, BinaryBlocks.encode(block, BinaryBlocks.Type.FLOAT32)),
                        sentence -> narrator.say("stand", sentence));
                pause.until(new CompletableFuture<>().completeOnTimeout(true, STEP_MILLIS, TimeUnit.MILLISECONDS));
                elapsed = Duration.ofNanos(System.nanoTime() - start);
            }
        }
    }
}

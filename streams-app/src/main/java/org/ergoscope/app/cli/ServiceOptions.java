package org.ergoscope.app.cli;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import org.ergoscope.app.http.HttpSettings;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.service.Service;
import org.ergoscope.app.service.ServiceSettings;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code demo} share. Each stands for a setting, which checks its value. */
final class ServiceOptions {
    @Option(names = "--port", paramLabel = "PORT", description = "Of the page and the metrics. Default: 8080.")
    private @Nullable String port;

    @Option(names = "--data-dir", paramLabel = "FOLDER", description = "The folder for all state.")
    private @Nullable String folder;

    @Option(
            names = "--baseline",
            paramLabel = "LENGTH",
            description = "How much is learnt as normal: samples (15000) or signal time (1.5s).")
    private @Nullable String baseline;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    /** Reads all settings, with the one that the command has its own option for. */
    Settings load(Setting<?> own, @Nullable String value) {
        Map<String, String> flags = new HashMap<>();
        KafkaOptions.flag(flags, own, value);
        KafkaOptions.flag(flags, HttpSettings.PORT, port);
        KafkaOptions.flag(flags, ServiceSettings.DATA_DIR, folder);
        KafkaOptions.flag(flags, MonitorSettings.BASELINE, baseline);
        return kafka.load(flags);
    }

    static void announce(Service service, PrintWriter err) {
        err.println("Ergoscope is ready. Ctrl-C stops it.");
        err.println("  Page     " + service.page());
        err.println("  Metrics  " + service.page().resolve("metrics"));
        err.println("  Samples  POST " + service.page() + "samples/STAND/SIGNAL, with the token in "
                + service.tokenSource());
        err.println("  Kafka    " + service.cluster().servers() + ", topic "
                + service.cluster().name(Topic.SAMPLES));
        service.openedBroker().ifPresent(login -> err.println("           " + login));
        err.flush();
    }
}

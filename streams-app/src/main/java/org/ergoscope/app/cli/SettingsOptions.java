package org.ergoscope.app.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ergoscope.app.capture.CaptureSettings;
import org.ergoscope.app.http.HttpSettings;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.notice.NoticeSettings;
import org.ergoscope.app.service.Logging;
import org.ergoscope.app.service.ServiceSettings;
import org.ergoscope.app.service.cluster.ClusterSettings;
import org.ergoscope.app.service.cluster.KafkaSettings;
import org.ergoscope.app.settings.Catalogue;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options through which every command takes settings. */
final class SettingsOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "Settings in YAML.")
    @Nullable
    Path config;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "One setting. Repeatable.")
    private Map<String, String> overrides = new LinkedHashMap<>();

    static Catalogue catalogue() {
        List<Setting<?>> all = Stream.of(
                        MonitorSettings.ALL,
                        FitSettings.ALL,
                        ServiceSettings.ALL,
                        HttpSettings.ALL,
                        NoticeSettings.ALL,
                        CaptureSettings.ALL,
                        ClusterSettings.ALL)
                .flatMap(List::stream)
                .toList();
        return new Catalogue(all, new KafkaSettings());
    }

    /**
     * Reads and checks all settings.
     *
     * @param flags what the command's own options set, by key; these win over everything else
     */
    Settings load(Map<String, String> flags) {
        Map<String, String> all = new LinkedHashMap<>(overrides);
        all.putAll(flags);
        Settings settings = catalogue().load(config, System.getenv(), all);
        // Only on request, since starting the logger slows a short command down.
        if (!settings.under("log.").isEmpty()) {
            Logging.configure(settings);
        }
        return settings;
    }
}

package org.ergoscope.app.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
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

    /**
     * Reads and checks all settings.
     *
     * @param flags what the command's own options set, by key; these win over everything else
     */
    Settings load(Map<String, String> flags) {
        Map<String, String> all = new LinkedHashMap<>(overrides);
        all.putAll(flags);
        return Settings.of(all);
    }
}

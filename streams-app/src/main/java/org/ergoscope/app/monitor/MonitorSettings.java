package org.ergoscope.app.monitor;

import java.util.List;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.app.settings.Settings;

/** The monitor's settings, parsed once and shared by all channels. */
public final class MonitorSettings {
    public static final Setting<String> BASELINE = Setting.text("monitor.baseline", "auto", "Length of the baseline.");
    public static final Setting<Boolean> REFIT = Setting.flag("refit.enabled", true, "Whether models are fitted.");
    public static final List<Setting<?>> ALL = List.of(BASELINE, REFIT);

    private MonitorSettings() {}

    public static MonitorSettings of(Settings settings) {
        return new MonitorSettings();
    }
}

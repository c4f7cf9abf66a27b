package org.ergoscope.benchmarks.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Ergoscope's monitor at its default settings, without refits, and the {@code instability} warnings that it raised. */
final class WatchedChannel {
    static final String AUTO = "auto";

    private final ChannelMonitor monitor;
    private final List<String> warnings = new ArrayList<>();

    WatchedChannel() {
        this(AUTO);
    }

    /** The baseline's length is a number of samples, or {@link #AUTO}. */
    WatchedChannel(String baseline) {
        Settings settings =
                Settings.of(Map.of(MonitorSettings.REFIT.key(), "false", MonitorSettings.BASELINE.key(), baseline));
        monitor = ChannelMonitor.open("benchmark/signal", MonitorSettings.of(settings), Map.of());
    }

    void accept(Block block) {
        monitor.accept(block, event -> {
            if (event.body() instanceof Event.Alert alert && alert.raised() && alert.kind() == AlertKind.INSTABILITY) {
                warnings.add(alert.message());
            }
        });
    }

    List<String> warnings() {
        return warnings;
    }

    List<ModeReport> modes() {
        return monitor.status().modes();
    }

    ChannelStatus.@Nullable Margin margin() {
        return monitor.status().margin();
    }
}

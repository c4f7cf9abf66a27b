package org.ergoscope.benchmarks.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;

/** Ergoscope's monitor at its default settings, told nothing about the signal. */
final class Monitor {
    private Monitor() {}

    /** The samples at which it raised an alert of any kind. */
    static List<Integer> alerts(Trial trial) {
        Settings settings = Settings.of(Map.of(
                MonitorSettings.REFIT.key(),
                "false",
                MonitorSettings.BASELINE.key(),
                trial.baseline() > 0 ? Integer.toString(trial.baseline()) : "auto"));
        List<Integer> alerts = new ArrayList<>();
        ChannelMonitor.open("benchmark/signal", MonitorSettings.of(settings), Map.of())
                .accept(Block.of(0, 1e6, 0, trial.samples()), event -> {
                    if (event.body() instanceof Event.Alert alert && alert.raised()) {
                        alerts.add((int) event.sample());
                    }
                });
        return alerts;
    }
}

package org.ergoscope.benchmarks.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.MonitorListener;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Ergoscope's monitor at its default settings, told nothing about the signal. */
final class Monitor implements MonitorListener {
    static final double RATE = 1e6;

    final List<Event> events = new ArrayList<>();
    private final ChannelMonitor monitor;

    /** With a baseline of so many samples, or 0 for the default. */
    Monitor(int baseline) {
        Settings settings = Settings.of(Map.of(
                MonitorSettings.REFIT.key(),
                "false",
                MonitorSettings.BASELINE.key(),
                baseline > 0 ? Integer.toString(baseline) : "auto"));
        monitor = ChannelMonitor.open("benchmark/signal", MonitorSettings.of(settings), Map.of());
    }

    /** The samples at which it raised an alert of any kind. */
    static List<Integer> alerts(Trial trial) {
        return watch(trial).raised().stream().map(event -> (int) event.sample()).toList();
    }

    /** Bursts come one a second. The pause counts as a sample, as it does in the trial. */
    static Monitor watch(Trial trial) {
        Monitor monitor = new Monitor(trial.baseline());
        double[] samples = trial.samples();
        for (int from = 0, burst = 0; from < samples.length; burst++) {
            int to = from;
            while (to < samples.length && !Double.isNaN(samples[to++])) {}
            monitor.feed(burst, to - from == samples.length ? samples : Arrays.copyOfRange(samples, from, to), null);
            from = to;
        }
        return monitor;
    }

    void feed(double seconds, double[] samples, @Nullable String setpoint) {
        feed(seconds, RATE, samples, setpoint);
    }

    void feed(double seconds, double rate, double[] samples, @Nullable String setpoint) {
        monitor.accept(
                new Block(
                        Math.round(seconds * 1e9),
                        rate,
                        Block.NO_INDEX,
                        Block.UNNAMED,
                        new double[][] {samples},
                        null,
                        setpoint),
                this);
    }

    void command(Command command) {
        monitor.command(command, this);
    }

    ChannelStatus status() {
        return monitor.status();
    }

    List<Event> raised() {
        return events.stream()
                .filter(event -> event.body() instanceof Event.Alert alert && alert.raised())
                .toList();
    }

    List<AlertKind> kinds() {
        return raised().stream()
                .map(event -> ((Event.Alert) event.body()).kind())
                .toList();
    }

    @Override
    public void event(Event event) {
        events.add(event);
    }
}

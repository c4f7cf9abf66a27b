package org.ergoscope.app.monitor.alerting;

import java.util.List;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.FiringCheck;
import org.ergoscope.app.monitor.detection.LevelGauge;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Where a channel is in the life of a firing, whatever its operating point: off, starting, warming up or running. */
public final class Firing {
    public static final String OFF_SETPOINT = "off";

    /** Its fields. */
    public record Snapshot(
            double offLevel,
            boolean running,
            int startUp,
            boolean paused,
            boolean resumed,
            boolean labelledOff,
            @Nullable WarmUp warmUp,
            LevelGauge.Snapshot gauge) {
        static final Snapshot EMPTY = new Snapshot(0, false, 0, false, false, false, null, LevelGauge.Snapshot.EMPTY);
    }

    private final MonitorSettings settings;
    private final AlertLedger ledger;

    /** The RMS about zero below which the device is off; 0 while that is not known. */
    private double offLevel;

    /** Whether the device has been seen to run since it was last off, so that going off is news. */
    boolean running;

    /** How many more unsteady segments are passed over as the start-up; 0 once it has ended. */
    int startUp;

    boolean paused;

    /** Whether it was resumed, and has judged no pane since. */
    boolean resumed;

    /** Whether blocks have the setpoint {@link #OFF_SETPOINT}. */
    boolean labelledOff;

    @Nullable
    WarmUp warmUp;

    LevelGauge gauge;

    Firing(MonitorSettings settings, AlertLedger ledger, Snapshot saved) {
        this.settings = settings;
        this.ledger = ledger;
        offLevel = saved.offLevel();
        running = saved.running();
        startUp = saved.startUp();
        paused = saved.paused();
        resumed = saved.resumed();
        labelledOff = saved.labelledOff();
        warmUp = saved.warmUp();
        gauge = new LevelGauge(saved.gauge());
    }

    double offLevel() {
        return settings.offBelow > 0 ? settings.offBelow : offLevel;
    }

    /** Whether somebody has said that the signal is not to be judged. */
    boolean announced() {
        return paused || labelledOff;
    }

    boolean warming() {
        return warmUp != null;
    }

    /** The signal goes on at another operating point or regime, whose baseline is null if it has none yet. */
    void moveTo(@Nullable Baseline baseline) {
        offLevel = baseline != null ? FiringCheck.offLevel(baseline, 0) : startUp > 0 ? offLevel : 0;
        warmUp = warmUp == null ? null : warmUp.unmarked();
        restartGauge();
    }

    void restartGauge() {
        gauge = new LevelGauge(LevelGauge.Snapshot.EMPTY);
    }

    void stop(long onset, double level, @Nullable String setpoint) {
        ledger.suspend("The device is off.");
        if (running && !announced()) {
            ledger.raise(
                    AlertKind.STOPPED,
                    onset,
                    "The device went off near sample %s, and nobody had said that it would: the level is %s."
                            .formatted(QuantityFormat.count(onset), QuantityFormat.amount(level, ledger.unit)));
        } else if (!announced()) {
            ledger.say(new Event.Regime(null, setpoint, "The device is off: waiting for it to start."));
        }
        running = false;
        startUp = 0;
        warmUp = null;
        restartGauge();
    }

    /** {@code level} is NaN where only the setpoint shows the start. */
    void ignite(double level, @Nullable String setpoint, String remark) {
        ledger.clear(AlertKind.STOPPED, "The device is running again.");
        String shown = Double.isNaN(level) ? "" : ", at a level of " + QuantityFormat.amount(level, ledger.unit);
        ledger.say(new Event.Regime(
                null,
                setpoint,
                "The device has started" + shown + "." + remark + " Watching begins after its start-up."));
        offLevel = offLevel == 0 && !Double.isNaN(level) ? DetectorTuning.OFF_SHARE * Math.abs(level) : offLevel;
        running = !Double.isNaN(level);
        startUp = settings.baseline.auto() ? DetectorTuning.START_UP_SEGMENTS : 2;
        warmUp = new WarmUp(ledger.seconds(), List.of());
    }

    /** Called at the end of each pane of a watch. */
    void follow(Watch watch) {
        resumed = false;
        running |= !watch.detector.firing.claimed();
        if (running) {
            ledger.clear(AlertKind.STOPPED, "The device is running again.");
        }
        if (warmUp != null) {
            WarmUp lasting =
                    warmUp.at(ledger.seconds(), settings, watch.point.key().hertz());
            warmUp = lasting == null ? null : lasting.marked(ledger.seconds(), watch.detector, settings.tolerances);
            Regime regime = watch.point.active();
            if (warmUp == null && !regime.provisional()) {
                ledger.say(new Event.Regime(
                        regime.name,
                        watch.point.key().setpoint(),
                        "The warm-up has ended: drift from regime '" + regime.name + "' is judged again."));
            }
        }
    }

    Snapshot snapshot() {
        return new Snapshot(offLevel, running, startUp, paused, resumed, labelledOff, warmUp, gauge.snapshot());
    }
}

package org.ergoscope.app.monitor;

import java.time.Duration;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Setting;

/** Tells a channel that has fallen silent from one that is pausing as it usually does. */
final class Silence {
    private static final double LEAST_SECONDS = 15;
    private static final double OVER_PAUSE = 5;
    /** A channel that has sent no more than this may be a slow one whose pace is not known yet. */
    private static final int FIRST_BLOCKS = 3;

    private final int configured;
    private double pause;
    private int blocks;

    Silence(MonitorSettings settings) {
        configured = settings.silence;
    }

    /** A block came, {@code interval} seconds after the one before. */
    void heard(double interval, Reporter reporter) {
        // One outage raises the limit only fivefold, and a pause is forgotten in some twenty times its length.
        double remembered = pause > 0 ? pause * Math.exp(-interval / (20 * pause)) : 0;
        pause = Math.max(remembered, blocks < FIRST_BLOCKS ? interval : Math.min(interval, learnt()));
        blocks = Math.min(blocks + 1, FIRST_BLOCKS);
        reporter.clear(AlertKind.SILENCE, "Samples are arriving again.");
    }

    void idle(Duration quiet, Reporter reporter) {
        double limit = configured == Setting.AUTO ? learnt() : configured;
        boolean paceKnown = configured != Setting.AUTO || reporter.sample >= FIRST_BLOCKS;
        if (blocks > 0 && paceKnown && quiet.toMillis() >= 1000 * limit && !reporter.raised(AlertKind.SILENCE)) {
            reporter.raise(
                    AlertKind.SILENCE,
                    reporter.sample,
                    "No samples have arrived for %s s: check the acquisition and its producer."
                            .formatted(QuantityFormat.number(limit)));
        }
    }

    private double learnt() {
        return Math.max(LEAST_SECONDS, OVER_PAUSE * pause);
    }

    void write(Out out) {
        out.real(pause).whole(blocks);
    }

    void read(In in) {
        pause = in.real();
        blocks = in.count();
    }
}

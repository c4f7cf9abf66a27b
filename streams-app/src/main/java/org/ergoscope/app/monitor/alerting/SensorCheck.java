package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.scoring.Tracker;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Rails;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.numerics.internal.signal.Scale;

/** Looks in each pane for a stuck or clipped sensor, so that neither is taken for a change of dynamics. */
public final class SensorCheck {
    /** A flatline is this many times longer than the baseline's longest constant stretch. */
    private static final int OVER_FLAT_RUN = 6;
    /** A clipped pane adds 2 to the evidence and a clean one takes 1 away. */
    private static final int CLIPPING_EVIDENCE = 6;

    private static final int CLEAN_PANES = 32;
    /** It becomes a drift score, which is drawn on the same axis as 1. */
    private static final double MOST_OVERSHOOT = 5;

    private final Rails rails = Rails.strict();
    private double overshoot;
    private int flatPanes;
    private int evidence;
    private int cleanPanes = CLEAN_PANES;

    /** Raises and clears the sensor alerts, and tells whether the tracker's full pane says anything about dynamics. */
    boolean trusts(Tracker tracker, OperatingPoint point, AlertLedger ledger) {
        Baseline baseline = tracker.baseline;
        int pane = baseline.embedding().pane();
        long samples = (long) pane * baseline.embedding().decimation();
        boolean flat = false;
        boolean stuck = false;
        boolean clipped = false;
        overshoot = 0;
        for (int o = 0; o < baseline.profiles().length; o++) {
            Profile profile = baseline.profiles()[o];
            rails.measure(tracker.buffer()[o], tracker.paneStart(), tracker.paneEnd());
            long run = (flatPanes + 1L) * pane;
            if (rails.flat() && profile.flatRun() < Integer.MAX_VALUE) {
                flat = true;
                stuck |= run > profile.flatRun();
                if (run > OVER_FLAT_RUN * (long) profile.flatRun() && !ledger.raised(AlertKind.FLATLINE)) {
                    long onset = ledger.sample - (flatPanes + 1) * samples;
                    ledger.raise(AlertKind.FLATLINE, onset, flatline(point.key().subject(o), rails.min(), ledger));
                }
            } else if (rails.pileUp() > 2 * profile.pileUp()) {
                clipped = true;
                if (evidence + 2 >= CLIPPING_EVIDENCE && !ledger.raised(AlertKind.CLIPPING)) {
                    ledger.raise(AlertKind.CLIPPING, ledger.sample - 3 * samples, clipping(point, o, ledger));
                }
            }
            overshoot = Math.max(overshoot, overshoot(profile.traits()));
        }
        // The pane in which a flatline ends is partly flat.
        boolean recovering = !flat && ledger.raised(AlertKind.FLATLINE);
        if (recovering) {
            ledger.clear(AlertKind.FLATLINE, "The signal varies again.");
        }
        flatPanes = flat ? Math.min(flatPanes + 1, Integer.MAX_VALUE - 1) : 0;
        evidence = Math.max(0, Math.min(CLIPPING_EVIDENCE, evidence + (clipped ? 2 : -1)));
        cleanPanes = clipped ? 0 : Math.min(cleanPanes + 1, CLEAN_PANES);
        if (cleanPanes == CLEAN_PANES) {
            ledger.clear(AlertKind.CLIPPING, "The signal is within the sensor's range again.");
        }
        // A signal that outgrew the baseline has changed, whether or not it then met a rail.
        boolean distorted = cleanPanes <= (ledger.raised(AlertKind.CLIPPING) ? 4 : 0) && overshoot <= 1;
        return !stuck && !recovering && !distorted;
    }

    /** How far the last pane reached from the middle of the baseline's values, where 1 is half as far again as they. */
    double overshoot() {
        return overshoot;
    }

    private double overshoot(Traits normal) {
        Scale scale = normal.scale();
        double middle = scale.low() / 2 + scale.high() / 2;
        double allowed = Math.max(scale.unit(), 1.5 * (scale.high() - middle));
        return Math.min(MOST_OVERSHOOT, Math.max(rails.max() - middle, middle - rails.min()) / allowed);
    }

    static String flatline(String subject, double value, AlertLedger ledger) {
        return "%s is stuck at %s: check the sensor and its cable."
                .formatted(subject, QuantityFormat.amount(value, ledger.unit));
    }

    private String clipping(OperatingPoint point, int observable, AlertLedger ledger) {
        return "%s is clipped, with %s %% of its samples at %s: widen the acquisition's range."
                .formatted(
                        point.key().subject(observable),
                        Math.round(100 * rails.pileUp()),
                        QuantityFormat.amount(rails.rail(), ledger.unit));
    }

    /** Its streaks. */
    public record Snapshot(int flatPanes, int evidence, int cleanPanes) {}

    Snapshot snapshot() {
        return new Snapshot(flatPanes, evidence, cleanPanes);
    }

    void restore(Snapshot saved) {
        flatPanes = saved.flatPanes();
        evidence = saved.evidence();
        cleanPanes = saved.cleanPanes();
    }
}

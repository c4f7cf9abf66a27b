package org.ergoscope.app.monitor.alerting;

import java.util.List;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.detection.RegimeTracker;
import org.ergoscope.app.monitor.explaining.AlertExplainer;
import org.ergoscope.app.monitor.explaining.Description;
import org.ergoscope.app.monitor.explaining.Evidence;
import org.ergoscope.app.monitor.explaining.Explanation;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/** Gathers the signal while a change is suspected or about to be told, and explains the change from it. */
final class Witness {
    /** Panes of evidence after which it waits no longer for a spectrum, which gaps may keep from coming. */
    private static final int SPECTRUM_PATIENCE = 12;

    private final AlertLedger ledger;
    private final OperatingPoint point;
    private final DriftDetector detector;
    private final Evidence evidence;

    Witness(AlertLedger ledger, OperatingPoint point, DriftDetector detector, List<SampleBuffer.Chunk> saved) {
        this.ledger = ledger;
        this.point = point;
        this.detector = detector;
        evidence = new Evidence(point.key().observables().size(), saved);
    }

    /** Called at the end of each pane: keeps that pane if evidence is wanted, and otherwise forgets all of it. */
    void gather(boolean wanted) {
        if (wanted) {
            evidence.add(detector.tracker.view());
        } else {
            evidence.discard();
        }
        detector.modes.listen(wanted);
    }

    /** A change that took a long window to find takes more signal to measure. */
    private long slots(Finding.Departure departure) {
        int level = Math.min(departure.level(), DetectorTuning.DRIFT_LEVEL);
        return (long) (Embedding.PANES << level)
                * detector.tracker.baseline.embedding().pane();
    }

    boolean ready(Finding.Departure departure) {
        Baseline baseline = detector.tracker.baseline;
        return evidence.holds(slots(departure))
                && (detector.modes.present() != null
                        || baseline.spectrumLength() == 0
                        || evidence.holds(
                                (long) SPECTRUM_PATIENCE * baseline.embedding().pane()));
    }

    /** {@code known} is the last description of the signal before the departure. */
    Explanation explain(Description known, Finding.Departure departure) {
        RegimeTracker tracker = detector.tracker;
        double[][] slots = evidence.latest(slots(departure));
        Description before = known.wanderedTo(departure.left(), departure.spectrum(), tracker.set);
        Stretch sums = tracker.set.sum(tracker.set.panesOf(slots));
        Description after = Description.of(
                slots,
                tracker.baseline.embedding().decimation(),
                tracker.set.snapshot(sums, false),
                detector.modes.present());
        // The phase of a noisy cycle shows its frequency sooner than its spectrum does.
        double speed = tracker.set.speed(sums, tracker.set.restore(departure.left()));
        int lead = tracker.baseline.embedding().lead();
        if (after.traits()[lead].period() == 0 && speed != 1 && tracker.set.comparable(sums, tracker.anchor, lead)) {
            after.traits()[lead] = after.traits()[lead].withPeriod(before.traits()[lead].period() / speed);
        }
        return new AlertExplainer(point.key(), tracker.baseline.frame(), ledger.unit).explain(before, after, departure);
    }

    List<SampleBuffer.Chunk> snapshot() {
        return evidence.snapshot();
    }
}

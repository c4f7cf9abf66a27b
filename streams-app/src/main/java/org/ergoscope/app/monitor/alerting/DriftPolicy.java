package org.ergoscope.app.monitor.alerting;

import java.util.Map;
import java.util.TreeMap;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.explaining.Description;
import org.ergoscope.app.monitor.explaining.Explanation;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/** Raises, updates and clears {@code drift}. While a change of regime stands, that says more and drift is not raised. */
public final class DriftPolicy {
    /**
     * Its fields.
     *
     * @param told by quantity: the drift that was last told
     * @param pending a drift that waits for its evidence
     */
    public record Snapshot(Map<String, Double> told, Finding.@Nullable Departure pending) {
        static final Snapshot EMPTY = new Snapshot(Map.of(), null);
    }

    private final AlertLedger ledger;
    private final OperatingPoint point;
    private final DriftDetector detector;
    private final Witness witness;
    private final Map<String, Double> told;
    private Finding.@Nullable Departure pending;

    DriftPolicy(AlertLedger ledger, OperatingPoint point, DriftDetector detector, Witness witness, Snapshot saved) {
        this.ledger = ledger;
        this.point = point;
        this.detector = detector;
        this.witness = witness;
        told = new TreeMap<>(saved.told());
        pending = saved.pending();
    }

    /** The one of {@link ChannelStatus#DRIFTS} that a statistic measures. */
    static String quantity(String id) {
        String name = DriftStatistic.nameOf(id);
        return ChannelStatus.DRIFTS.contains(name) ? name : "shape";
    }

    /** A drift is news if it is of another quantity, or has doubled. */
    void take(Finding.Departure drift) {
        if (pending == null
                && drift.score() >= DetectorTuning.MARKED * told.getOrDefault(quantity(drift.statistic()), 0.0)) {
            pending = drift;
        }
    }

    boolean wantsEvidence() {
        return pending != null;
    }

    /** Called at the end of each pane. Returns whether it told of a drift. */
    boolean closePane(boolean inRegime) {
        String name = point.active().name;
        Finding.Departure drift = inRegime && !ledger.raised(AlertKind.REGIME_CHANGE) ? pending : null;
        pending = drift;
        if (drift == null || !witness.ready(drift)) {
            if (ledger.raised(AlertKind.DRIFT) && detector.drift.calm()) {
                told.clear();
                ledger.clear(
                        AlertKind.DRIFT,
                        "The dynamics are well within their tolerances of regime '" + name + "' again.");
            }
            return false;
        }
        Explanation why = witness.explain(Description.of(point.active().baseline), drift);
        if (ledger.raised(AlertKind.DRIFT)) {
            ledger.update(
                    AlertKind.DRIFT,
                    name,
                    drift.onset(),
                    why,
                    null,
                    "The dynamics have drifted further from regime '%s': %s.".formatted(name, why.clauses()));
        } else {
            ledger.raise(
                    AlertKind.DRIFT,
                    name,
                    drift,
                    why,
                    "The dynamics have drifted from regime '%s' by more than is tolerated: %s."
                            .formatted(name, why.clauses()));
        }
        drift.scores().forEach((id, score) -> told.merge(quantity(id), score >= 1 ? score : 0, Math::max));
        pending = null;
        return true;
    }

    Snapshot snapshot() {
        return new Snapshot(new TreeMap<>(told), pending);
    }
}

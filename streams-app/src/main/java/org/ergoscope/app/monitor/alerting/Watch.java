package org.ergoscope.app.monitor.alerting;

import java.util.List;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.detection.RecentPast;
import org.ergoscope.app.monitor.detection.SensorHealthCheck;
import org.ergoscope.app.monitor.explaining.SensorSentences;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.stability.InstabilityWarning;
import org.ergoscope.app.monitor.stability.StabilityTracker;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * Watches an operating point's active regime. It feeds the detector, and at the end of each pane hands the findings to
 * the policy of each kind of alert.
 */
public final class Watch implements ChannelState {
    /** Its parts. {@code usualGap} is in seconds. */
    public record Snapshot(
            DriftDetector.Snapshot detector,
            List<SampleBuffer.Chunk> evidence,
            RegimePolicy.Snapshot regime,
            DriftPolicy.Snapshot drift,
            RefitScheduler.Snapshot refits,
            StabilityTracker.StabilitySnapshot stability,
            SegmentCollector.@Nullable Snapshot retry,
            double usualGap) {}

    /** What a new watch compares its first windows with. */
    enum Start {
        /** The baseline, which has just been learnt. */
        LEARNT,
        /** Where the signal last was in the regime, allowing for wander. */
        RETURNED,
        /** Nothing, since a device that was just lit is not yet as it was. */
        RELIT
    }

    final OperatingPoint point;
    final DriftDetector detector;
    final RegimePolicy policy;
    final RefitScheduler refits;
    final StabilityTracker stability;
    private final MonitorSettings settings;
    private final AlertLedger ledger;
    private final TransientReporter transients;
    private final Witness witness;
    private final DriftPolicy drift;

    /** Collects a segment to take the place of a provisional baseline. */
    private @Nullable SegmentCollector retry;

    private double usualGap;

    Watch(
            MonitorSettings settings,
            AlertLedger ledger,
            TransientReporter transients,
            OperatingPoint point,
            Snapshot saved) {
        this.settings = settings;
        this.ledger = ledger;
        this.transients = transients;
        this.point = point;
        detector = new DriftDetector(point.active().baseline, settings, saved.detector());
        witness = new Witness(ledger, point, detector, saved.evidence());
        refits = new RefitScheduler(settings, ledger, point, saved.refits());
        stability = new StabilityTracker(saved.stability());
        policy = new RegimePolicy(settings, ledger, point, detector, witness, this::changed, saved.regime());
        drift = new DriftPolicy(ledger, point, detector, witness, saved.drift());
        retry = saved.retry() == null ? null : new SegmentCollector(settings, saved.retry());
        usualGap = saved.usualGap();
    }

    /** Starts on the point's active regime, and takes over the alerts that stand. */
    static Watch start(
            MonitorSettings settings,
            AlertLedger ledger,
            TransientReporter transients,
            OperatingPoint point,
            Start start,
            StabilityTracker stability) {
        Regime regime = point.active();
        Baseline baseline = regime.baseline;
        boolean away = ledger.raised(AlertKind.REGIME_CHANGE);
        boolean seeded = !away
                && (start == Start.RETURNED
                        || (start == Start.LEARNT && (baseline.steady() || baseline.end() != null)));
        RecentPast.Seed seed = seeded ? new RecentPast.Seed(regime.lastSeen(), start == Start.RETURNED) : null;
        SensorHealthCheck.Snapshot health = SensorHealthCheck.Snapshot.start(
                baseline.frame(), ledger.raised(AlertKind.FLATLINE), ledger.raised(AlertKind.CLIPPING));
        Watch watch = new Watch(
                settings,
                ledger,
                transients,
                point,
                new Snapshot(
                        DriftDetector.start(
                                baseline,
                                regime.calibration(),
                                seed,
                                seeded && (start == Start.RETURNED || baseline.end() == null)
                                        ? regime.lastSpectrum()
                                        : null,
                                health),
                        List.of(),
                        RegimePolicy.Snapshot.IN_REGIME,
                        DriftPolicy.Snapshot.EMPTY,
                        RefitScheduler.Snapshot.EMPTY,
                        stability.snapshot(),
                        null,
                        0));
        watch.refits.afterChange(0);
        if (away) {
            watch.policy.inherit(start == Start.RELIT);
        }
        return watch;
    }

    /** Takes finite samples until they end or a decision is due, and returns the first that it did not take. */
    int fill(double[][] samples, int from, int to) {
        int end = detector.fill(samples, from, to);
        RegimeMatcher matcher = policy.matcher();
        if (matcher != null) {
            matcher.add(samples, from, end);
        }
        if (retry != null) {
            retry.add(samples, from, end);
        }
        refits.add(samples, from, end);
        stability.add(samples[0], from, end);
        return end;
    }

    /** A gap of so many seconds, or 0 if that is not known. It may make a decision due. */
    void gap(double seconds) {
        detector.gap();
        RegimeMatcher matcher = policy.matcher();
        if (matcher != null) {
            matcher.gap();
        }
        if (retry != null && !retry.done()) {
            retry.gap();
        }
        refits.gap();
        stability.gap();
        if (seconds > DetectorTuning.INTERRUPTION * Math.max(1, usualGap)) {
            interrupt();
        }
        // One long outage must not hide the next.
        usualGap = seconds > 0
                ? Math.max(0.9 * usualGap, Math.min(seconds, DetectorTuning.INTERRUPTION * Math.max(1, usualGap)))
                : usualGap;
    }

    /** The signal went unseen for long enough to have wandered. */
    void interrupt() {
        RecentPast.Seed seed = policy.inRegime() ? detector.seedNow() : null;
        detector.restart(seed == null ? null : seed.aged(), true);
    }

    /** Makes the decisions of a pane that is full. Called after each {@link #fill} and {@link #gap}. */
    @Nullable
    Outcome decide(boolean warming) {
        if (!detector.tracker.full()) {
            return null;
        }
        Outcome outcome = null;
        List<Finding> findings = detector.closePane(ledger.sample, policy.inRegime(), warming || point.active().cold);
        for (int i = 0; i < findings.size() && outcome == null; i++) {
            outcome = take(findings.get(i));
        }
        outcome = outcome == null ? closePane(warming) : outcome;
        detector.advance();
        return outcome;
    }

    private @Nullable Outcome take(Finding finding) {
        if (finding instanceof Finding.WentOff off) {
            return new Outcome.WentOff(off.onset(), off.level());
        } else if (finding instanceof Finding.Ignited ignited) {
            return new Outcome.Ignited(ignited.level());
        } else if (finding instanceof Finding.Spark spark) {
            transients.take(spark);
        } else if (finding instanceof Finding.Stuck stuck) {
            ledger.raise(
                    AlertKind.FLATLINE,
                    stuck.onset(),
                    SensorSentences.stuck(point.key().subject(stuck.observable()), stuck.value(), ledger.unit));
        } else if (finding instanceof Finding.Clipped clipped) {
            ledger.raise(
                    AlertKind.CLIPPING,
                    clipped.onset(),
                    SensorSentences.clipped(point.key().subject(clipped.observable()), clipped, ledger.unit));
        } else if (finding instanceof Finding.Departure departure
                && departure.cause() == Finding.Departure.Cause.DRIFT) {
            drift.take(departure);
        } else if (finding instanceof Finding.Departure departure) {
            policy.take(departure);
        }
        return null;
    }

    private @Nullable Outcome closePane(boolean warming) {
        if (!detector.health.stuck()) {
            ledger.clear(AlertKind.FLATLINE, SensorSentences.UNSTUCK);
        }
        if (!detector.health.clipped()) {
            ledger.clear(AlertKind.CLIPPING, SensorSentences.UNCLIPPED);
        }
        if (detector.health.stuck() || detector.health.clipped()) {
            retry = null;
            if (detector.excluded()) {
                transients.cancel();
                refits.spoil();
                stability.regimeChanged();
                return null;
            }
        }
        witness.gather(policy.wantsEvidence() || (drift.wantsEvidence() && policy.inRegime()));
        Regime other = policy.closePane();
        if (other != null) {
            return new Outcome.Arrived(other);
        }
        if (drift.closePane(policy.inRegime())) {
            refits.afterChange(0);
        }
        transients.closePane(point, detector.suspicious());
        warnOfInstability();
        refits.decide(departed());
        return retry(warming);
    }

    private void warnOfInstability() {
        InstabilityWarning warning = stability.judge(ledger.sample, ledger.seconds());
        if (warning == null) {
            ledger.clear(AlertKind.INSTABILITY, "No mode is short of its damping now.");
        } else if (!ledger.raised(AlertKind.INSTABILITY)) {
            ledger.raise(AlertKind.INSTABILITY, warning.onset(), warning.sentence());
        }
    }

    /** Only signal against which nothing speaks may replace a provisional baseline. */
    private @Nullable Outcome retry(boolean warming) {
        SegmentCollector collector = retry;
        if (!point.active().provisional()
                || warming
                || departed()
                || ledger.raised(AlertKind.REGIME_CHANGE)
                || ledger.raised(AlertKind.INSTABILITY)) {
            retry = null;
        } else if (collector == null) {
            retry = SegmentCollector.forBaseline(
                    settings, point.key().observables().size(), point.key().hertz());
        } else if (collector.done() && !detector.suspicious()) {
            retry = null;
            return new Outcome.Collected(collector.segment());
        }
        return null;
    }

    private void changed() {
        transients.cancel();
        refits.afterChange(
                policy.inRegime() ? 0 : point.active().baseline.embedding().window());
        stability.regimeChanged();
    }

    /** Whether the signal is not as the active regime has it, so that there is something to accept. */
    boolean departed() {
        return !policy.inRegime() || ledger.raised(AlertKind.DRIFT);
    }

    /** Hands what it has learnt of the regime back to it, for when the signal returns there. */
    void end() {
        ReturnCheck check = policy.check();
        RecentPast.Seed seed = detector.seedNow();
        Regime regime = point.active();
        regime.experience = check != null
                ? new Regime.Experience(detector.calibration(), check.departure.left(), check.departure.spectrum())
                : new Regime.Experience(
                        detector.calibration(),
                        seed == null ? regime.lastSeen() : seed.stretch(),
                        detector.modes.past());
    }

    Snapshot snapshot() {
        return new Snapshot(
                detector.snapshot(),
                witness.snapshot(),
                policy.snapshot(),
                drift.snapshot(),
                refits.snapshot(),
                stability.snapshot(),
                retry == null ? null : retry.snapshot(),
                usualGap);
    }
}

package org.ergoscope.app.monitor.alerting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.BaselineLearner;
import org.ergoscope.app.monitor.explaining.Announcement;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.stability.StabilityTracker;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Keeps a channel's regimes: it learns them from segments, names them, and starts the watches on them. */
public final class Curator {
    /** Unfinished baselines that are kept. Each holds its samples, which are far larger than a baseline. */
    private static final int MOST_UNFINISHED = 8;

    /**
     * Its fields.
     *
     * @param unfinished they outlast visits to other points, so that short visits add up
     * @param accepted the operator's name for the regime that is being learnt; empty for a generated one
     * @param relearnNext whether the operator asked to relearn before any block had named a setpoint
     */
    public record Snapshot(
            List<Learning.Snapshot> unfinished, @Nullable String accepted, boolean relearnNext) {
        static final Snapshot EMPTY = new Snapshot(List.of(), null, false);
    }

    private final MonitorSettings settings;
    private final AlertLedger ledger;
    private final Firing firing;
    private final TransientReporter transients;
    private final List<Learning> unfinished = new ArrayList<>();
    private RegimeLibrary library;
    private @Nullable String accepted;
    private boolean relearnNext;
    private Runnable publisher = () -> {};

    Curator(
            MonitorSettings settings,
            AlertLedger ledger,
            Firing firing,
            TransientReporter transients,
            RegimeLibrary.Snapshot regimes,
            Snapshot saved) {
        this.settings = settings;
        this.ledger = ledger;
        this.firing = firing;
        this.transients = transients;
        library = new RegimeLibrary(regimes);
        saved.unfinished().forEach(learning -> unfinished.add(new Learning(settings, learning)));
        accepted = saved.accepted();
        relearnNext = saved.relearnNext();
    }

    public RegimeLibrary library() {
        return library;
    }

    /** What to run when the regimes that an export holds have changed. */
    public void publishWith(Runnable action) {
        publisher = action;
    }

    /** With no regime, the last export stays: it is the only copy until something new is learnt. */
    void publish() {
        if (!library.empty()) {
            publisher.run();
        }
    }

    /** The point's unfinished baseline, or a new one. */
    Learning learning(PointKey key) {
        int observables = key.observables().size();
        // For a known point, a segment only has to show that the start-up is over.
        Learning learning = unfinished.stream()
                .filter(begun -> begun.key().matches(key))
                .findFirst()
                .orElseGet(() -> new Learning(
                        key,
                        library.find(key) == null
                                ? SegmentCollector.forBaseline(settings, observables, key.rate())
                                : SegmentCollector.forRefit(settings, observables, key.rate())));
        unfinished.remove(learning);
        unfinished.add(learning);
        if (unfinished.size() > MOST_UNFINISHED) {
            unfinished.remove(0);
        }
        return learning;
    }

    void abandon(Learning learning) {
        unfinished.remove(learning);
    }

    /** Watches a known point's active regime, with the modes that were being followed, if any. */
    Watch returnTo(OperatingPoint point, @Nullable StabilityTracker stability) {
        return start(point, Watch.Start.RETURNED, stability == null ? stability(point, null) : stability);
    }

    private Watch start(OperatingPoint point, Watch.Start start, StabilityTracker stability) {
        library.use(point);
        firing.moveTo(point.active().baseline);
        return Watch.start(settings, ledger, transients, point, start, stability);
    }

    private static StabilityTracker stability(OperatingPoint point, @Nullable SignalSegment segment) {
        boolean plain = segment != null && segment.embedding().decimation() == 1;
        return new StabilityTracker(
                point.key().hertz(),
                point.active().baseline.embedding().period(),
                segment != null && plain ? segment.slots()[0] : new double[0]);
    }

    Watch arrive(Watch watch, Regime regime) {
        String message = "The dynamics are in the known regime '" + regime.name + "'.";
        ledger.clearChange(regime.name, message);
        ledger.clear(AlertKind.DRIFT, message);
        ledger.clear(AlertKind.INSTABILITY, message);
        ledger.say(new Event.Regime(regime.name, watch.point.key().setpoint(), message));
        accepted = null;
        watch.end();
        watch.point.activate(regime);
        return returnTo(watch.point, null);
    }

    /** The state after a learning or a watch has collected a segment. */
    ChannelState learn(ChannelState state, SignalSegment segment) {
        Baseline baseline = BaselineLearner.learn(segment, settings.cells);
        if (state instanceof Watch watch) {
            return accepted != null && watch.departed()
                    ? learnAccepted(watch, baseline, segment)
                    : learnAgain(watch, baseline, segment);
        }
        Learning learning = (Learning) state;
        if (baseline == null || (firing.startUp > 1 && !baseline.steady())) {
            firing.startUp -= baseline == null ? 0 : 1;
            learning.retry(baseline == null);
            return learning;
        }
        firing.startUp = 0;
        unfinished.remove(learning);
        OperatingPoint known = library.find(learning.key());
        if (known != null) {
            return relight(known, baseline, segment);
        }
        Regime regime = regime(name("baseline"), baseline, DetectorTuning.RETRIES);
        OperatingPoint point = new OperatingPoint(learning.key(), regime);
        return adopt(point, segment, stability(point, segment));
    }

    /** Goes on in the known regime that is nearest in RMS and frequency, each in its drift tolerance. */
    private Watch relight(OperatingPoint point, Baseline lit, SignalSegment segment) {
        Regime nearest = Collections.min(
                point.regimes(),
                Comparator.comparingDouble(known ->
                        Math.abs(Math.log(known.baseline.traits().scale().unit()
                                                / lit.traits().scale().unit()))
                                        / settings.tolerances.amplitude()
                                + Math.abs(Math.log(known.baseline.embedding().period()
                                                / lit.embedding().period()))
                                        / settings.tolerances.frequency()
                                        / DetectorTuning.GROSS_DRIFT));
        point.activate(nearest);
        accepted = null;
        ledger.say(new Event.Regime(
                nearest.name,
                point.key().setpoint(),
                "The start-up is over: watching for steps in regime '" + nearest.name
                        + "' while the device warms up."));
        return start(point, Watch.Start.RELIT, stability(point, segment));
    }

    private Watch learnAccepted(Watch watch, @Nullable Baseline baseline, SignalSegment segment) {
        if (baseline == null) {
            watch.refits.afterChange(0);
            return watch;
        }
        watch.end();
        watch.point.add(regime(name(watch.point.unusedName()), baseline, 0));
        String message = "The present regime was accepted as '" + watch.point.active().name + "'.";
        ledger.clearChange(watch.point.active().name, message);
        ledger.withdraw(message);
        return adopt(watch.point, segment, stability(watch.point, segment));
    }

    /** A steady baseline replaces a provisional one, and any baseline replaces a cold one. */
    private Watch learnAgain(Watch watch, @Nullable Baseline baseline, SignalSegment segment) {
        Regime old = watch.point.active();
        if (baseline == null || !(baseline.steady() || old.cold)) {
            old.retries = Math.max(0, old.retries - 1);
            return watch;
        }
        watch.point.add(regime(old.name, baseline, DetectorTuning.RETRIES));
        return adopt(watch.point, segment, watch.stability);
    }

    private Regime regime(String name, Baseline baseline, int retries) {
        return new Regime(
                new Regime.Snapshot(name, false, baseline, firing.warming(), baseline.steady() ? 0 : retries, null));
    }

    private String name(String generated) {
        String name = accepted == null || accepted.isEmpty() ? generated : accepted;
        accepted = null;
        return name;
    }

    /** Tells of the point's active regime, which was just learnt from this segment, and starts to watch it. */
    private Watch adopt(OperatingPoint point, SignalSegment segment, StabilityTracker stability) {
        Watch watch = start(point, Watch.Start.LEARNT, stability);
        ledger.say(Announcement.of(point, point.active(), ledger.unit));
        publish();
        watch.refits.fitBaseline(segment);
        return watch;
    }

    /** The operator's name for whatever is learnt next. */
    void accept(String name) {
        accepted = name;
    }

    boolean accepting() {
        return accepted != null;
    }

    void forgetName() {
        accepted = null;
    }

    /** The segment of an accepted regime, once there is one. A signal that is back needs no accepting. */
    @Nullable
    Outcome acceptable(Watch watch) {
        accepted = watch.departed() ? accepted : null;
        SignalSegment segment = accepted == null ? null : watch.refits.present(false);
        return segment == null ? null : new Outcome.Collected(segment);
    }

    /** Forgets the present setpoint's regimes; if no block has named one yet, the next block's. */
    void relearn(@Nullable PointKey present) {
        relearnNext = present == null;
        if (present != null) {
            library.forget(present.setpoint());
            unfinished.removeIf(learning -> Objects.equals(learning.key().setpoint(), present.setpoint()));
            publish();
        }
    }

    /** Called before samples of this key are judged. */
    void arriving(PointKey key) {
        if (relearnNext) {
            relearn(key);
        }
    }

    void replace(RegimeLibrary.Snapshot imported) {
        library = new RegimeLibrary(imported);
        library.adopt(settings.embedding());
        unfinished.clear();
        relearnNext = false;
    }

    Snapshot snapshot() {
        return new Snapshot(unfinished.stream().map(Learning::snapshot).toList(), accepted, relearnNext);
    }
}

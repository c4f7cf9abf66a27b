package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * Takes segments for refits: soon after each change, and then ever more seldom until the periodic interval is reached.
 * During an alert it keeps the latest, from which {@code baseline accept} learns at once.
 */
public final class RefitScheduler {
    private static final double AUTO_SECONDS = 10;
    private static final int AUTO_EXCERPTS = 5;
    private static final int BACK_OFF = 6;

    private final MonitorSettings settings;
    private final OperatingPoint point;
    private @Nullable SegmentCollector running;
    private @Nullable SegmentCollector kept;
    private long due;
    /** How many segments' lengths from the start of the next segment to the one after it; 0 when periodic. */
    private long spacing;

    RefitScheduler(MonitorSettings settings, OperatingPoint point) {
        this.settings = settings;
        this.point = point;
    }

    /** The regime was just modelled from a segment of so many samples. */
    void periodic(long sample, long length) {
        restart(sample + interval(length) - length, 0);
    }

    /** The next segment starts at this sample, by when a transient should have passed. */
    void afterChange(long sample) {
        restart(sample, BACK_OFF / 2);
    }

    private void restart(long sample, long nextSpacing) {
        running = null;
        kept = null;
        due = sample;
        spacing = nextSpacing;
    }

    /** Throws away a segment that a faulty sensor has spoilt. */
    void spoil() {
        running = null;
    }

    void fill(double[][] samples, int from, int to) {
        SegmentCollector collector = running;
        for (int at = from; collector != null && at < to && !collector.done(); ) {
            at = collector.fill(samples, at, to);
        }
    }

    void gap() {
        if (running != null && !running.done()) {
            running.gap();
        }
    }

    /** Called at the end of each pane. */
    void decide(Regime regime, boolean alerting, AlertLedger ledger) {
        SegmentCollector collector = running;
        if (collector == null) {
            if (ledger.sample >= due && (settings.refit || alerting)) {
                running = SegmentCollector.forRefit(
                        settings, point.key().observables().size(), point.key().hertz());
            }
        } else if (collector.done()) {
            if (settings.refit) {
                ledger.fit(cause(regime, alerting), point, collector.segment());
                regime.modelled |= !alerting;
            }
            long length = collector.seen();
            boolean early = alerting && spacing > 0 && spacing * length < interval(length);
            restart(
                    ledger.sample - length + (early ? spacing * length : interval(length)),
                    early ? spacing * BACK_OFF : 0);
            kept = alerting ? collector : null;
        }
    }

    private Cause cause(Regime regime, boolean alerting) {
        return !regime.modelled && !alerting ? Cause.BASELINE : spacing > 0 ? Cause.CHANGE : Cause.PERIODIC;
    }

    private long interval(long length) {
        return settings.refitInterval.auto()
                ? Math.max(Math.round(AUTO_SECONDS * point.key().hertz()), AUTO_EXCERPTS * length)
                : settings.refitInterval.samples(point.key().hertz());
    }

    /** The signal since the alert, if there is enough of it to learn from. Half a segment will do in a hurry. */
    @Nullable
    SignalSegment present(boolean hurry) {
        if (kept != null) {
            return kept.segment();
        }
        return hurry && running != null && 2 * running.seen() >= running.needed() ? running.segment() : null;
    }

    /** Its schedule and its segments. */
    public record Snapshot(
            long due,
            long spacing,
            SegmentCollector.@Nullable Snapshot running,
            SegmentCollector.@Nullable Snapshot kept) {}

    Snapshot snapshot() {
        return new Snapshot(
                due, spacing, running == null ? null : running.snapshot(), kept == null ? null : kept.snapshot());
    }

    void restore(Snapshot saved) {
        due = saved.due();
        spacing = saved.spacing();
        running = saved.running() == null ? null : new SegmentCollector(settings, saved.running());
        kept = saved.kept() == null ? null : new SegmentCollector(settings, saved.kept());
    }
}

package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.monitor.counts.RefitCounter;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * Asks for refits: soon after each change, and then ever more seldom until the periodic interval is reached. A request
 * has a segment of the signal, and the counts of all that came since the request before. During an alert it keeps the
 * latest segment, from which {@code baseline accept} learns at once.
 */
public final class RefitScheduler {
    /** The periodic interval is this many seconds, and at least this many segments. */
    private static final double AUTO_SECONDS = 10;

    private static final int AUTO_SEGMENTS = 5;

    /** Factor by which the time between refits grows during an alert. */
    private static final int BACK_OFF = 6;

    /**
     * Its schedule, segments and counts.
     *
     * @param spacing segments' lengths from the start of the next segment to the one after it; 0 when periodic
     */
    public record Snapshot(
            long due,
            long spacing,
            SegmentCollector.@Nullable Snapshot running,
            SegmentCollector.@Nullable Snapshot kept,
            RefitCounter.@Nullable CounterSnapshot counter) {
        static final Snapshot EMPTY = new Snapshot(0, 0, null, null, null);
    }

    private final MonitorSettings settings;
    private final AlertLedger ledger;
    private final OperatingPoint point;
    private @Nullable SegmentCollector running;
    private @Nullable SegmentCollector kept;
    private @Nullable RefitCounter counter;
    private long due;
    private long spacing;

    RefitScheduler(MonitorSettings settings, AlertLedger ledger, OperatingPoint point, Snapshot saved) {
        this.settings = settings;
        this.ledger = ledger;
        this.point = point;
        due = saved.due();
        spacing = saved.spacing();
        running = saved.running() == null ? null : new SegmentCollector(settings, saved.running());
        kept = saved.kept() == null ? null : new SegmentCollector(settings, saved.kept());
        counter = saved.counter() == null ? null : new RefitCounter(saved.counter());
    }

    /** Asks for the model of a baseline that was just learnt from this segment. */
    void fitBaseline(SignalSegment segment) {
        long length = Math.min(
                segment.samples(),
                SegmentCollector.AUTO_PANES * segment.embedding().paneSamples());
        restart(ledger.sample + interval(length) - length, 0);
        request(FitRequest.Cause.BASELINE, segment);
    }

    /** The next segment starts after so many samples, by when a transient should have passed. */
    void afterChange(long samples) {
        restart(ledger.sample + samples, BACK_OFF / 2);
        counter = null;
    }

    private void restart(long sample, long nextSpacing) {
        running = null;
        kept = null;
        due = sample;
        spacing = nextSpacing;
    }

    /** Throws away what a faulty sensor has spoilt. */
    void spoil() {
        running = null;
        counter = null;
    }

    /** The counts stop where the segment starts, so that a model can be judged on signal that it has not seen. */
    void add(double[][] samples, int from, int to) {
        if (running != null) {
            running.add(samples, from, to);
        } else if (counter != null) {
            counter.add(samples, from, to);
        }
    }

    void gap() {
        if (running != null && !running.done()) {
            running.gap();
        }
        if (counter != null) {
            counter.gap();
        }
    }

    /** Called at the end of each pane. */
    void decide(boolean alerting) {
        SegmentCollector collector = running;
        if (collector == null) {
            if (ledger.sample >= due && (settings.refit || alerting)) {
                SegmentCollector next = SegmentCollector.forRefit(
                        settings, point.key().observables().size(), point.key().hertz());
                running = alerting || spacing > 0
                        ? next
                        : next.expecting(point.active().baseline.embedding().period());
            }
        } else if (collector.done()) {
            if (settings.refit) {
                request(cause(alerting), collector.segment());
            }
            long length = collector.seen();
            boolean early = alerting && spacing > 0 && spacing * length < interval(length);
            restart(
                    ledger.sample - length + (early ? spacing * length : interval(length)),
                    early ? spacing * BACK_OFF : 0);
            kept = alerting ? collector : null;
        }
    }

    /** At the end of a recording, a change gets its model from as much as there is. */
    void finish(boolean alerting) {
        if (settings.refit && spacing > 0 && running != null && 4 * running.seen() >= running.needed()) {
            request(cause(alerting), running.segment());
        }
    }

    private FitRequest.Cause cause(boolean alerting) {
        return !point.active().modelled && !alerting
                ? FitRequest.Cause.BASELINE
                : spacing > 0 ? FitRequest.Cause.CHANGE : FitRequest.Cause.PERIODIC;
    }

    /** In the regime's delay coordinates, while those still suit the signal. */
    private void request(FitRequest.Cause cause, SignalSegment segment) {
        if (settings.refit) {
            int known = point.active().baseline.embedding().delay();
            int natural = segment.embedding().delay();
            int delay = Math.max(known, natural) <= 1.5 * Math.min(known, natural) ? known : natural;
            FitRequest request = request(ledger, point.key(), point.qualifiedName(), cause, segment, delay);
            ledger.sink.fit(counter == null ? request : request.withCounts(counter.counts()));
            counter = RefitCounter.after(request, point.key().hertz());
            point.active().modelled |= cause == FitRequest.Cause.BASELINE;
        }
    }

    /** For a model of a segment's end, with a delay of so many samples. */
    static FitRequest request(
            AlertLedger ledger, PointKey key, String regime, FitRequest.Cause cause, SignalSegment segment, int delay) {
        int from = Math.max(0, segment.length() - FitRequest.MAX_VALUES / segment.observables());
        return new FitRequest(
                ledger.channel,
                ledger.time(),
                ledger.sample,
                cause,
                regime,
                key.hertz() / segment.embedding().decimation(),
                delay / key.hertz(),
                segment.embedding().dimension(),
                key.observables(),
                ledger.unit,
                new SampleBuffer(segment.slots()).copy(from, segment.length()));
    }

    private long interval(long length) {
        double rate = point.key().hertz();
        return settings.refitInterval.auto()
                ? Math.max(Math.round(AUTO_SECONDS * rate), AUTO_SEGMENTS * length)
                : settings.refitInterval.samples(rate);
    }

    /** The signal since the alert, if there is enough of it to learn from. Half a segment will do in a hurry. */
    @Nullable
    SignalSegment present(boolean hurry) {
        if (kept != null) {
            return kept.segment();
        }
        return hurry && running != null && 2 * running.seen() >= running.needed() ? running.segment() : null;
    }

    Snapshot snapshot() {
        return new Snapshot(
                due,
                spacing,
                running == null ? null : running.snapshot(),
                kept == null ? null : kept.snapshot(),
                counter == null ? null : counter.snapshot());
    }
}

package org.ergoscope.app.monitor;

import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.monitor.sampling.Excerpt;
import org.ergoscope.app.monitor.sampling.Sampler;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.scoring.Regime;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * Takes excerpts for refits: soon after each change, and then ever more seldom until the periodic interval is reached.
 * During an alert it keeps the latest, from which {@code baseline accept} learns at once.
 */
final class Refits {
    private static final double AUTO_SECONDS = 10;
    private static final int AUTO_EXCERPTS = 5;
    private static final int BACK_OFF = 6;

    private final MonitorSettings settings;
    private final OperatingPoint point;
    private @Nullable Sampler running;
    private @Nullable Sampler kept;
    private long due;
    /** How many excerpts' lengths from the start of the next excerpt to the one after it; 0 when periodic. */
    private long spacing;

    Refits(MonitorSettings settings, OperatingPoint point) {
        this.settings = settings;
        this.point = point;
    }

    /** The regime was just modelled from an excerpt of so many samples. */
    void periodic(long sample, long length) {
        restart(sample + interval(length) - length, 0);
    }

    /** The next excerpt starts at this sample, by when a transient should have passed. */
    void afterChange(long sample) {
        restart(sample, BACK_OFF / 2);
    }

    private void restart(long sample, long nextSpacing) {
        running = null;
        kept = null;
        due = sample;
        spacing = nextSpacing;
    }

    /** Throws away an excerpt that a faulty sensor has spoilt. */
    void spoil() {
        running = null;
    }

    void fill(double[][] samples, int from, int to) {
        Sampler sampler = running;
        for (int at = from; sampler != null && at < to && !sampler.done(); ) {
            at = sampler.fill(samples, at, to);
        }
    }

    void gap() {
        if (running != null && !running.done()) {
            running.gap();
        }
    }

    /** Called at the end of each pane. */
    void decide(Regime regime, boolean alerting, Reporter reporter) {
        Sampler sampler = running;
        if (sampler == null) {
            if (reporter.sample >= due && (settings.refit || alerting)) {
                running = Sampler.forRefit(settings, point.observables.size(), point.hertz());
            }
        } else if (sampler.done()) {
            if (settings.refit) {
                reporter.fit(cause(regime, alerting), point, regime, sampler.excerpt());
                regime.modelled |= !alerting;
            }
            long length = sampler.seen();
            boolean early = alerting && spacing > 0 && spacing * length < interval(length);
            restart(
                    reporter.sample - length + (early ? spacing * length : interval(length)),
                    early ? spacing * BACK_OFF : 0);
            kept = alerting ? sampler : null;
        }
    }

    private Cause cause(Regime regime, boolean alerting) {
        return !regime.modelled && !alerting ? Cause.BASELINE : spacing > 0 ? Cause.CHANGE : Cause.PERIODIC;
    }

    private long interval(long length) {
        return settings.refitInterval.auto()
                ? Math.max(Math.round(AUTO_SECONDS * point.hertz()), AUTO_EXCERPTS * length)
                : settings.refitInterval.samples(point.hertz());
    }

    /** The signal since the alert, if there is enough of it to learn from. Half an excerpt will do in a hurry. */
    @Nullable
    Excerpt present(boolean hurry) {
        if (kept != null) {
            return kept.excerpt();
        }
        return hurry && running != null && 2 * running.seen() >= running.needed() ? running.excerpt() : null;
    }

    void save(Parts parts, StateSink sink) {
        parts.head().whole(due).whole(spacing);
        for (Sampler sampler : new Sampler[] {running, kept}) {
            parts.head().flag(sampler != null);
            if (sampler != null) {
                sampler.save(parts, sink);
            }
        }
    }

    void restore(Parts.Saved saved) {
        In in = saved.head();
        due = in.whole();
        spacing = in.whole();
        running = in.flag() ? Sampler.restore(settings, point.observables.size(), saved) : null;
        kept = in.flag() ? Sampler.restore(settings, point.observables.size(), saved) : null;
    }
}

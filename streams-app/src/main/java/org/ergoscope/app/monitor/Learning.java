package org.ergoscope.app.monitor;

import java.util.Arrays;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.monitor.sampling.Excerpt;
import org.ergoscope.app.monitor.sampling.Sampler;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Collects an operating point's first baseline. A constant signal is a flatline, and is waited out. */
final class Learning implements Stage {
    private final MonitorSettings settings;
    private final int observables;
    private Sampler sampler;
    /** The constant values that it is waiting to see change, by observable; empty otherwise. */
    private double[] stuck = new double[0];

    private boolean varied;
    /** Whether the last excerpt had too many gaps to learn from. */
    private boolean starved;

    Learning(MonitorSettings settings, int observables, double rate) {
        this.settings = settings;
        this.observables = observables;
        sampler = Sampler.forBaseline(settings, observables, rate);
    }

    Sampler sampler() {
        return sampler;
    }

    boolean constant() {
        return stuck.length > 0;
    }

    boolean starved() {
        return starved;
    }

    void retry() {
        starved = true;
        sampler = sampler.again();
    }

    @Override
    public int fill(double[][] samples, int from, int to) {
        if (!constant()) {
            return sampler.fill(samples, from, to);
        }
        for (int at = from; at < to; at++) {
            for (int o = 0; o < observables; o++) {
                if (samples[o][at] != stuck[o] && Double.isFinite(samples[o][at])) {
                    varied = true;
                    return at + 1;
                }
            }
        }
        return to;
    }

    @Override
    public void gap() {
        sampler.gap();
    }

    @Override
    public @Nullable Excerpt decide(Reporter reporter) {
        if (varied) {
            varied = false;
            stuck = new double[0];
            reporter.clear(AlertKind.FLATLINE, "The signal varies again.");
        } else if (sampler.foundConstant()) {
            stuck = Arrays.stream(sampler.excerpt().slots())
                    .mapToDouble(series -> series[0])
                    .toArray();
            String message = SensorCheck.flatline("The signal", stuck[0], reporter);
            reporter.raise(AlertKind.FLATLINE, reporter.sample - sampler.seen(), message);
            sampler = sampler.again();
        }
        return sampler.done() ? sampler.excerpt() : null;
    }

    void save(Parts parts, StateSink sink) {
        parts.head().reals(stuck).flag(starved);
        sampler.save(parts, sink);
    }

    void restore(Parts.Saved saved) {
        stuck = saved.head().reals();
        starved = saved.head().flag();
        sampler = Sampler.restore(settings, observables, saved);
    }
}

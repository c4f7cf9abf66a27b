package org.ergoscope.app.monitor.alerting;

import java.util.Arrays;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Collects an operating point's first baseline. A constant signal is a flatline, and is waited out. */
public final class Learning {
    PointKey key;

    private final int observables;
    private SegmentCollector collector;
    /** The constant values that it is waiting to see change, by observable; empty otherwise. */
    private double[] stuck = new double[0];

    private boolean varied;
    /** Whether the last segment had too many gaps to learn from. */
    private boolean starved;

    Learning(MonitorSettings settings, PointKey key) {
        this.key = key;
        observables = key.observables().size();
        collector = SegmentCollector.forBaseline(settings, observables, key.rate());
    }

    SegmentCollector collector() {
        return collector;
    }

    boolean constant() {
        return stuck.length > 0;
    }

    boolean starved() {
        return starved;
    }

    void retry() {
        starved = true;
        collector = collector.again();
    }

    int fill(double[][] samples, int from, int to) {
        if (!constant()) {
            return collector.fill(samples, from, to);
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

    void gap() {
        collector.gap();
    }

    @Nullable
    SignalSegment decide(AlertLedger ledger) {
        if (varied) {
            varied = false;
            stuck = new double[0];
            ledger.clear(AlertKind.FLATLINE, "The signal varies again.");
        } else if (collector.foundConstant()) {
            stuck = Arrays.stream(collector.segment().slots())
                    .mapToDouble(series -> series[0])
                    .toArray();
            String message = SensorCheck.flatline("The signal", stuck[0], ledger);
            ledger.raise(AlertKind.FLATLINE, ledger.sample - collector.seen(), message);
            collector = collector.again();
        }
        return collector.done() ? collector.segment() : null;
    }

    /** Its fields. */
    public record Snapshot(PointKey key, double[] stuck, boolean starved, SegmentCollector.Snapshot collector) {}

    Snapshot snapshot() {
        return new Snapshot(key, stuck, starved, collector.snapshot());
    }

    Learning(MonitorSettings settings, Snapshot saved) {
        this(settings, saved.key());
        stuck = saved.stuck();
        starved = saved.starved();
        collector = new SegmentCollector(settings, saved.collector());
    }
}

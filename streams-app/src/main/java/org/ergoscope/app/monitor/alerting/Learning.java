package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.monitor.explaining.SensorSentences;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Collects an operating point's first baseline. A constant signal is waited out: it is off at 0, and else stuck. */
public final class Learning implements ChannelState {
    /** Its fields. */
    public record Snapshot(PointKey key, double[] stuck, boolean starved, SegmentCollector.Snapshot collector) {}

    private PointKey key;
    private SegmentCollector collector;

    /** The constant values that it is waiting to see change, by observable; empty otherwise. */
    private double[] stuck = new double[0];

    private boolean varied;

    /** Whether the last segment had too many gaps to learn from. */
    private boolean starved;

    Learning(PointKey key, SegmentCollector collector) {
        this.key = key;
        this.collector = collector;
    }

    Learning(MonitorSettings settings, Snapshot saved) {
        this(saved.key(), new SegmentCollector(settings, saved.collector()));
        stuck = saved.stuck();
        starved = saved.starved();
    }

    PointKey key() {
        return key;
    }

    /** Follows the rate of single samples, as it is learnt. */
    void setRate(double rate) {
        if (key.rate() == 0) {
            collector.aim(rate);
        }
        key = key.withRate(rate);
    }

    SegmentCollector collector() {
        return collector;
    }

    boolean constant() {
        return stuck.length > 0;
    }

    boolean atZero() {
        return constant() && stuck[0] == 0;
    }

    boolean starved() {
        return starved;
    }

    /** Collects another segment, because the last one was unsteady or had too many gaps. */
    void retry(boolean tooManyGaps) {
        starved = tooManyGaps;
        collector = collector.again();
    }

    /** Takes finite samples until they end or a decision is due, and returns the first that it did not take. */
    int fill(double[][] samples, int from, int to) {
        if (!constant()) {
            return collector.fill(samples, from, to);
        }
        for (int at = from; at < to; at++) {
            for (int o = 0; o < stuck.length; o++) {
                if (samples[o][at] != stuck[o]) {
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

    /** Makes any decision that is due. Called after each {@link #fill}. */
    @Nullable
    Outcome decide(AlertLedger ledger) {
        if (varied) {
            varied = false;
            stuck = new double[0];
            ledger.clear(AlertKind.FLATLINE, SensorSentences.UNSTUCK);
        } else if (collector.foundConstant()) {
            stuck = collector.constantValues();
            if (!atZero()) {
                ledger.raise(
                        AlertKind.FLATLINE,
                        ledger.sample - collector.seen(),
                        SensorSentences.stuck("The signal", stuck[0], ledger.unit));
            }
            collector = collector.again();
        }
        return collector.done() ? new Outcome.Collected(collector.segment()) : null;
    }

    Snapshot snapshot() {
        return new Snapshot(key, stuck, starved, collector.snapshot());
    }
}

package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/** Counts a channel's sparks and dropouts, and tells them at a limited rate. One event stands for all since the last. */
public final class TransientReporter {
    /** Calm panes for which a transient waits, in case it was the start of a change. */
    private static final int WAIT = 8;

    /**
     * Its fields.
     *
     * @param allowance how many events may be sent at once, as of the signal time {@code seconds}
     * @param unsure transients that may yet turn out to be the start of a change
     * @param untold those that wait for the allowance
     */
    public record Snapshot(
            long total,
            double allowance,
            double seconds,
            int calmPanes,
            @Nullable Bunch unsure,
            @Nullable Bunch untold) {
        static final Snapshot EMPTY = new Snapshot(0, DetectorTuning.PROMPT_TRANSIENTS, 0, 0, null, null);
    }

    /** Transients that are told together. */
    public record Bunch(long count, Finding.Spark latest, Finding.Spark largest) {
        static Bunch join(@Nullable Bunch earlier, Bunch later) {
            return earlier == null
                    ? later
                    : new Bunch(
                            earlier.count + later.count,
                            later.latest,
                            size(earlier.largest) > size(later.largest) ? earlier.largest : later.largest);
        }

        private static double size(Finding.Spark spark) {
            return Math.abs(spark.peak() - spark.mean());
        }
    }

    private final AlertLedger ledger;
    private long total;
    private double allowance;
    private double seconds;
    private int calmPanes;
    private @Nullable Bunch unsure;
    private @Nullable Bunch untold;

    TransientReporter(AlertLedger ledger, Snapshot saved) {
        this.ledger = ledger;
        total = saved.total();
        allowance = saved.allowance();
        seconds = saved.seconds();
        calmPanes = saved.calmPanes();
        unsure = saved.unsure();
        untold = saved.untold();
    }

    void take(Finding.Spark spark) {
        calmPanes = unsure == null ? 0 : calmPanes;
        unsure = Bunch.join(unsure, new Bunch(1, spark, spark));
    }

    /** The signal has changed, and the latest transients were the start of that. */
    void cancel() {
        unsure = null;
    }

    /** Called at the end of each pane. */
    void closePane(OperatingPoint point, boolean suspicious) {
        if (unsure != null && !suspicious && ++calmPanes >= WAIT) {
            confirm();
        }
        if (untold != null) {
            allowance = Math.min(
                    DetectorTuning.PROMPT_TRANSIENTS,
                    allowance + Math.abs(ledger.seconds() - seconds) / DetectorTuning.TRANSIENT_SECONDS);
            seconds = ledger.seconds();
            if (allowance >= 1) {
                allowance--;
                flush(point);
            }
        }
    }

    private void confirm() {
        if (unsure != null) {
            total += unsure.count();
            untold = Bunch.join(untold, unsure);
            unsure = null;
        }
    }

    /** Tells all that is waiting, since no more will be seen for now. */
    void finish(OperatingPoint point) {
        confirm();
        flush(point);
    }

    private void flush(OperatingPoint point) {
        Bunch bunch = untold;
        untold = null;
        if (bunch == null) {
            return;
        }
        Finding.Spark spark = bunch.latest();
        PointKey key = point.key();
        boolean level = point.active()
                .baseline
                .frame()
                .profiles()[spark.observable()]
                .traits()
                .oneSided();
        String kind = !level ? "spike" : spark.peak() / spark.mean() < 1 ? "dropout" : "spark";
        String observable = key.observables().size() > 1 ? key.observables().get(spark.observable()) : null;
        double duration = spark.samples() / key.hertz();
        String message = "A %s of %s%s reached %s near sample %s."
                .formatted(
                        kind,
                        QuantityFormat.seconds(duration),
                        observable == null ? "" : " in '" + observable + "'",
                        QuantityFormat.amount(spark.peak(), ledger.unit),
                        QuantityFormat.count(spark.onset()));
        if (bunch.count() > 1) {
            message += " It is the latest of %s transients, of which the largest reached %s."
                    .formatted(
                            QuantityFormat.count(bunch.count()),
                            QuantityFormat.amount(bunch.largest().peak(), ledger.unit));
        }
        ledger.say(new Event.Transient(
                spark.onset(), duration, spark.peak(), bunch.count(), observable, ledger.unit, message));
    }

    long total() {
        return total;
    }

    Snapshot snapshot() {
        return new Snapshot(total, allowance, seconds, calmPanes, unsure, untold);
    }
}

package org.ergoscope.app.monitor.alerting;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.ChannelStatus.Counts;
import org.ergoscope.app.event.ChannelStatus.Pictures;
import org.ergoscope.app.event.ChannelStatus.State;
import org.ergoscope.app.event.ChannelStatus.Trace;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.monitor.intake.ChannelIntake;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.scoring.Pane;
import org.ergoscope.app.monitor.scoring.Statistic;
import org.ergoscope.app.monitor.scoring.Tracker;
import org.ergoscope.app.monitor.scoring.Window;
import org.ergoscope.app.monitor.traits.Traces;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.numerics.internal.signal.Scale;
import org.jspecify.annotations.Nullable;

/** Reads a monitor's state into a {@link ChannelStatus}, and changes nothing. */
public final class StatusBuilder {
    private static final int LEAST_FOR_SUMMARY = 32;

    private final AlertLedger ledger;
    private final ChannelIntake intake;
    private final Map<String, Double> scores = new LinkedHashMap<>();
    private State state = State.LEARNING;
    private String message = "Learning: waiting for samples.";
    private double progress;
    private @Nullable Summary baseline;
    private @Nullable Summary present;
    private @Nullable Trace waveform;
    private @Nullable Pictures pictures;

    public StatusBuilder(AlertLedger ledger, ChannelIntake intake) {
        this.ledger = ledger;
        this.intake = intake;
        ChannelStatus.STATISTICS.forEach(name -> scores.put(name, 0.0));
    }

    public ChannelStatus build(Supervisor supervisor) {
        PointKey key = supervisor.key();
        OperatingPoint point = null;
        if (supervisor.state instanceof Supervisor.Watching w) {
            point = w.watch().point;
            watching(point, w.watch());
        } else if (supervisor.state instanceof Supervisor.Collecting c) {
            learning(c.learning());
        }
        troubles(supervisor.holding);
        return new ChannelStatus(
                ledger.channel,
                ledger.time(),
                ledger.sample,
                state,
                message,
                progress,
                point == null ? null : point.active().name,
                key == null ? null : key.setpoint(),
                point == null
                        ? List.of()
                        : point.regimes().stream().map(r -> r.name).toList(),
                key == null ? List.of() : key.observables(),
                ledger.unit,
                key == null ? 0 : key.rate(),
                intake.missing(),
                intake.gaps(),
                intake.repeats(),
                scores.values().stream().reduce(0.0, Math::max),
                scores,
                ledger.raised(),
                baseline,
                present,
                waveform,
                pictures,
                0,
                Map.of(),
                null,
                List.of(),
                null,
                intake.lost());
    }

    private void learning(Learning learning) {
        SegmentCollector collector = learning.collector();
        progress = Math.min(0.99, collector.seen() / (double) collector.needed());
        message = "Learning the baseline: %s of about %s samples."
                .formatted(QuantityFormat.count(collector.seen()), QuantityFormat.count(collector.needed()));
        if (learning.constant()) {
            message = "The signal is constant: learning starts when it varies.";
        } else if (learning.starved() || (collector.seen() == 0 && intake.missing() >= SegmentCollector.FIRST_LOOK)) {
            state = State.TOO_FEW_SAMPLES;
            message = "Too few samples in a row to learn from: gaps or missing samples break every cycle.";
        }
        show(collector.recent(Traces.LENGTH), learning.key.hertz() / collector.decimation());
    }

    private void watching(OperatingPoint point, Watch watch) {
        Tracker tracker = watch.tracker();
        Baseline learnt = tracker.baseline;
        double rate = point.key().hertz() / learnt.embedding().decimation();
        for (int level = 0; level < Window.LEVELS; level++) {
            for (int statistic = 0; statistic < Statistic.COUNT; statistic++) {
                scores.merge(Statistic.name(statistic), tracker.window(level).scores[statistic], Math::max);
            }
        }
        progress = 1;
        state = State.WATCHING;
        String regime = "regime '" + point.active().name + "'";
        if (ledger.raised(AlertKind.REGIME_CHANGE)) {
            message = "The dynamics have left " + regime + "."
                    + (watch.accepting() ? " The present one is being learnt, as the operator asked." : "");
        } else if (tracker.window(0).starved()) {
            state = State.TOO_FEW_SAMPLES;
            message = "Too few samples in a row to compare with " + regime + ": gaps break most cycles.";
        } else if (watch.searching()) {
            message = "The dynamics have left " + regime + ": checking whether they are in another known one.";
        } else {
            message = "Watching: the dynamics are in " + regime + "." + Announcement.doubts(learnt);
        }
        baseline = Announcement.summary(point, learnt);
        show(watch.recent().series(tracker), rate);
        Trace trace = learnt.waveform();
        pictures = new Pictures(
                learnt.embedding().step() / rate,
                learnt.embedding().shortLag() / rate,
                centres(learnt),
                new Trace(rate, trace.offset(), trace.scale(), trace.values()),
                counts(Pane.of(learnt.total()), learnt.cells()),
                counts(tracker.window(0).sum(), learnt.cells()));
    }

    private void troubles(boolean holding) {
        if (holding) {
            message += " The sampling changed during the alert, so nothing is compared until it changes back, or the"
                    + " operator accepts or relearns.";
        }
        if (intake.repeating()) {
            message += " The latest blocks repeat earlier ones, and are dropped.";
        }
        for (AlertKind kind : ledger.raised()) {
            state = State.ALERTING;
            String trouble = switch (kind) {
                case REGIME_CHANGE, DRIFT, INSTABILITY, STOPPED, INPUT -> "";
                case FLATLINE -> "The sensor is stuck at one value.";
                case CLIPPING -> "The signal is clipped.";
                case SILENCE -> "No samples are arriving.";
            };
            message = message.startsWith("Watching") ? trouble : (trouble + " " + message).strip();
        }
    }

    private void show(double[] series, double rate) {
        if (Arrays.stream(series).filter(Double::isFinite).count() >= LEAST_FOR_SUMMARY) {
            present = Traits.summary(series, rate);
            waveform = Traces.of(series, rate);
        }
    }

    private static double[][] centres(Baseline baseline) {
        int delays = baseline.embedding().dimension();
        int dimension = baseline.mesh().dimension();
        double[][] centres = new double[baseline.mesh().outside()][dimension];
        for (int j = 0; j < dimension; j++) {
            Scale scale = baseline.profiles()[j < delays ? 0 : 1 + (j - delays) / 2]
                    .traits()
                    .scale();
            for (int cell = 0; cell < centres.length; cell++) {
                centres[cell][j] = scale.mean() + scale.unit() * baseline.mesh().centres()[cell * dimension + j];
            }
        }
        return centres;
    }

    private static Counts counts(Pane pane, int cells) {
        int[] transitions = pane.counts(Statistic.SHORT_TRANSITIONS).dense(cells * cells);
        return new Counts(
                pane.counts(Statistic.OCCUPATION).dense(cells),
                IntStream.range(0, transitions.length)
                        .filter(bin -> transitions[bin] > 0)
                        .mapToObj(bin -> new int[] {bin / cells, bin % cells, transitions[bin]})
                        .toArray(int[][]::new));
    }
}

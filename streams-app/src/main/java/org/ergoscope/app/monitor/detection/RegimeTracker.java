package org.ergoscope.app.monitor.detection;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;

/** Measures the signal in one regime's terms: it fills a pane, rolls the windows on, and compares them when asked. */
public final class RegimeTracker {
    /** Its open pane, its windows and its calibration. */
    public record Snapshot(
            Decimator.Snapshot decimator,
            double[][] slots,
            List<WindowPyramid.Ring> rings,
            List<ThresholdCalibrator.LevelMoments> calibration) {}

    public final Baseline baseline;
    public final StatisticSet set;
    public final WindowPyramid pyramid;

    /** The baseline's sums and counts. */
    public final Stretch anchor;

    final ThresholdCalibrator calibrator;

    /** The slots that measures reach back into, then the open pane. */
    private final double[][] buffer;

    private final int history;
    private final Decimator decimator;
    private final PaneView view = new PaneView();
    private final WindowComparison comparison = new WindowComparison();

    /** No slot from here on is a gap. */
    private int wholeFrom;

    public RegimeTracker(Baseline baseline, MonitorSettings settings, Snapshot saved) {
        this.baseline = baseline;
        set = new StatisticSet(baseline.frame());
        pyramid = new WindowPyramid(set, saved.rings());
        calibrator = new ThresholdCalibrator(set, baseline, settings, saved.calibration());
        anchor = set.restore(baseline.total());

        history = baseline.embedding().history(baseline.frame().observables());
        decimator = new Decimator(saved.decimator());
        buffer = new double[baseline.frame().observables()]
                [history + baseline.embedding().pane()];
        wholeFrom = decimator.size;
        Objects.checkIndex(decimator.size, buffer[0].length);
        for (int o = 0; o < buffer.length; o++) {
            Arrays.fill(buffer[o], Double.NaN);
            System.arraycopy(saved.slots()[o], 0, buffer[o], 0, saved.slots()[o].length);
        }
    }

    /** That of one which has seen no signal yet. */
    public static Snapshot start(Baseline baseline, List<ThresholdCalibrator.LevelMoments> calibration) {
        int observables = baseline.frame().observables();
        Decimator decimator = new Decimator(
                observables,
                baseline.embedding().decimation(),
                baseline.embedding().history(observables));
        return new Snapshot(decimator.snapshot(), new double[observables][0], List.of(), calibration);
    }

    /** Takes finite samples until they end or the pane is full, and returns the first that it did not take. */
    public int fill(double[][] samples, int from, int to) {
        return decimator.add(samples, from, to, buffer, buffer[0].length);
    }

    /** May fill the pane. */
    public void gap() {
        decimator.gap(buffer);
        wholeFrom = decimator.size;
    }

    public boolean full() {
        return decimator.size == buffer[0].length;
    }

    /** The full pane's slots. They are valid from {@link #measure} to {@link #advance}. */
    public PaneView view() {
        return view;
    }

    /** The first observable's slots in the open pane. */
    double[] openPane() {
        return Arrays.copyOfRange(buffer[0], history, decimator.size);
    }

    /** The full pane's sums and counts. */
    public Stretch measure() {
        view.moveTo(buffer, history, buffer[0].length, history, wholeFrom, pyramid.closed(0));
        set.measure(view, pyramid.incoming());
        return pyramid.incoming();
    }

    /** Adds the measured pane to the windows, and returns the highest level that has moved on. */
    public int roll() {
        return pyramid.roll();
    }

    /** Opens the next pane. Unless this one is {@code sound}, the next does not look back into it. */
    public void advance(boolean sound) {
        for (double[] observable : buffer) {
            System.arraycopy(observable, observable.length - history, observable, 0, history);
            observable[history - 1] = sound ? observable[history - 1] : Double.NaN;
        }
        wholeFrom = sound ? Math.max(0, wholeFrom - (decimator.size - history)) : history;
        decimator.size = history;
    }

    /** The score of each statistic for a level's window against any reference. */
    public double[] scores(int level, Stretch reference, Allowance allowance) {
        double[] scores = new double[set.size()];
        double highest = 0;
        for (int i = 0; i < scores.length; i++) {
            // Counts come last, and need not be added up when the answer is plain without them.
            boolean counts = set.get(i).kind() == DriftStatistic.Kind.COUNTS;
            if (!counts || (highest < 1 && allowance == Allowance.NONE && level < DetectorTuning.COUNTED_LEVELS)) {
                Stretch window = counts ? pyramid.countedWindow(level) : pyramid.window(level);
                scores[i] = calibrator.score(level, i, comparison.of(set, i, window, reference), allowance);
                highest = Math.max(highest, scores[i]);
            }
        }
        return scores;
    }

    /** The highest of those scores. It is never calm where the RMS differs too much for the form to be compared. */
    public double distance(int level, Stretch reference, Allowance allowance) {
        double distance =
                Arrays.stream(scores(level, reference, allowance)).max().orElse(0);
        for (int o = 0; o < buffer.length; o++) {
            double gain = set.gain(pyramid.window(level), reference, o);
            boolean alike = Math.max(gain, 1 / gain)
                    < DetectorTuning.COMPARABLE_RMS
                            * (allowance == Allowance.WANDER ? DetectorTuning.COMPARABLE_RMS : 1);
            distance = alike ? distance : Math.max(distance, DetectorTuning.CALM);
        }
        return distance;
    }

    /** Whether gaps have left the shortest window too few delay vectors. */
    public boolean starved() {
        double usual = anchor.counts().histogram(CellCounts.VISITS).total() * (double) Embedding.PANES / anchor.panes();
        return pyramid.full(0)
                && pyramid.countedWindow(0)
                                .counts()
                                .histogram(CellCounts.VISITS)
                                .total()
                        < DetectorTuning.LEAST_FILL * usual;
    }

    public Snapshot snapshot() {
        return new Snapshot(
                decimator.snapshot(),
                new SampleBuffer(buffer).copy(0, decimator.size),
                pyramid.snapshot(),
                calibrator.snapshot());
    }
}

package org.ergoscope.app.monitor.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.counting.PaneCounter;
import org.ergoscope.app.monitor.counting.Tally;
import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/** The statistics of one regime, and the measuring of a pane for all of them. Not thread-safe. */
public final class StatisticSet {
    private final SignalFrame frame;
    private final PaneCounter counter;
    private final Tally tally;
    private final List<Measure> measures = new ArrayList<>();
    private final DriftStatistic[] all;
    private final Moments[] moments;
    private final int[] levelIndices;
    private final CyclePhasors phasors;
    private int size;

    public StatisticSet(SignalFrame frame) {
        this.frame = frame;
        List<DriftStatistic> statistics = new ArrayList<>();
        counter = new PaneCounter(frame.embedding(), frame.scales(), frame.mesh());
        tally = new Tally(CellCounts.bins(CellCounts.LONG_LAG, frame.cells()));
        moments = new Moments[frame.observables()];
        levelIndices = new int[moments.length];
        for (int o = 0; o < moments.length; o++) {
            moments[o] = use(new Moments(frame, o));
            levelIndices[o] = statistics.size();
            statistics.add(new LevelStatistic(frame, moments[o]));
            statistics.add(new AmplitudeStatistic(frame, moments[o]));
            Increments increments = use(new Increments(frame, o));
            statistics.add(new TimescaleStatistic(increments, moments[o]));
            if (AsymmetryStatistic.suits(frame)) {
                statistics.add(new AsymmetryStatistic(increments, moments[o], false));
                statistics.add(new AsymmetryStatistic(increments, moments[o], true));
            }
            if (o > 0) {
                statistics.add(new PhaseStatistic(use(new CrossProducts(frame, o, 0))));
                statistics.add(new PhaseStatistic(
                        use(new CrossProducts(frame, o, frame.embedding().step()))));
            }
        }
        phasors = use(new CyclePhasors(frame, moments[frame.embedding().lead()]));
        if (frame.embedding().tone() > 0) {
            statistics.add(new FrequencyStatistic(phasors));
            IntStream.range(1, CyclePhasors.FEATURES)
                    .forEach(feature -> statistics.add(new HarmonicStatistic(phasors, feature)));
        }
        if (frame.rigid()) {
            statistics.add(
                    new NoiseStatistic(use(new CycleResidual(frame, phasors.observable)), moments[phasors.observable]));
        }
        for (int histogram = 0; histogram < CellCounts.HISTOGRAMS && !frame.rigid(); histogram++) {
            statistics.add(new CountsStatistic(histogram, frame.leastDistances()[histogram]));
        }
        all = statistics.toArray(DriftStatistic[]::new);
    }

    private <M extends Measure> M use(M measure) {
        measure.offset = size;
        size += measure.size;
        measures.add(measure);
        return measure;
    }

    public SignalFrame frame() {
        return frame;
    }

    public int size() {
        return all.length;
    }

    public DriftStatistic get(int index) {
        return all[index];
    }

    /** Of an observable's {@link LevelStatistic}. */
    public int levelIndex(int observable) {
        return levelIndices[observable];
    }

    /** -1 if it has no statistic of this id. */
    public int indexOf(String id) {
        return IntStream.range(0, size())
                .filter(i -> get(i).id().equals(id))
                .findFirst()
                .orElse(-1);
    }

    /** Values of its statistics, in their order, by their ids. */
    public Map<String, Double> byId(double[] values) {
        Map<String, Double> byId = new TreeMap<>();
        IntStream.range(0, size()).forEach(i -> byId.put(get(i).id(), values[i]));
        return byId;
    }

    public Stretch newStretch() {
        return new Stretch(size, frame.cells());
    }

    /** Makes {@code result} the sums and counts of one pane. */
    public void measure(PaneView pane, Stretch result) {
        result.clearSums();
        result.panes = 1;
        for (int i = 0; i < measures.size(); i++) {
            measures.get(i).add(pane, result.sums);
        }
        counter.count(pane, result.counts);
    }

    /** The whole panes of a series of slots, by observable. */
    public List<Stretch> panesOf(double[][] slots) {
        int length = frame.embedding().pane();
        List<Stretch> panes = new ArrayList<>();
        PaneView view = new PaneView();
        for (int i = 0; i < slots[0].length / length; i++) {
            view.moveTo(
                    slots, i * length, (i + 1) * length, frame.embedding().history(slots.length), (i + 1) * length, i);
            panes.add(newStretch());
            measure(view, panes.get(i));
        }
        return panes;
    }

    /** Makes one histogram of {@code total} that of the first {@code count} parts together. */
    public void addCounts(int histogram, Stretch[] parts, int count, Stretch total) {

        for (int i = 0; i < count; i++) {
            tally.add(parts[i].counts.histogram(histogram));
        }
        total.counts.take(histogram, tally);
    }

    /** A new stretch of all these. */
    public Stretch sum(List<Stretch> parts) {
        Stretch total = newStretch();
        parts.forEach(total::addSums);
        for (int histogram = 0; histogram < CellCounts.HISTOGRAMS; histogram++) {
            addCounts(histogram, parts.toArray(Stretch[]::new), parts.size(), total);
        }
        return total;
    }

    /** In the signal's units. NaN for a stretch without samples. */
    public double mean(Stretch stretch, int observable) {
        return frame.scale(observable).mean() + frame.scale(observable).unit() * moments[observable].mean(stretch);
    }

    /** About the mean, in the signal's units. */
    public double rms(Stretch stretch, int observable) {
        return frame.scale(observable).unit() * Math.sqrt(moments[observable].variance(stretch));
    }

    /** The RMS of one stretch over that of another, with neither taken as finer than the converter can tell. */
    public double gain(Stretch window, Stretch reference, int observable) {
        return Math.sqrt(
                moments[observable].resolvedVariance(window) / moments[observable].resolvedVariance(reference));
    }

    /** The frequency of one stretch over that of another; 1 where either has no cycle to follow. */
    public double speed(Stretch window, Stretch reference) {
        double speed = phasors.feature(window, CyclePhasors.PITCH) / phasors.feature(reference, CyclePhasors.PITCH);
        return Double.isNaN(speed) ? 1 : speed;
    }

    /** Whether an observable is about as large in both, and larger than its converter's steps. */
    public boolean comparable(Stretch window, Stretch reference, int observable) {
        double ratio = moments[observable].variance(window) / moments[observable].variance(reference);
        double most = DetectorTuning.COMPARABLE_RMS * DetectorTuning.COMPARABLE_RMS;
        return ratio < most && ratio > 1 / most && moments[observable].resolved(reference);
    }

    /** Whether two stretches can be compared by this statistic. */
    public boolean suits(DriftStatistic statistic, Stretch window, Stretch reference) {
        return statistic.kind() == DriftStatistic.Kind.SIZE || comparable(window, reference, statistic.observable());
    }

    /** By feature of {@link CyclePhasors}: how it follows the amplitude over these panes. */
    public double[] slopes(List<Stretch> panes, Stretch total) {
        return IntStream.range(0, CyclePhasors.FEATURES)
                .mapToDouble(feature -> phasors.slope(feature, panes, total))
                .toArray();
    }

    public Stretch.Snapshot snapshot(Stretch stretch, boolean withCounts) {
        Map<String, double[]> sums = new TreeMap<>();
        measures.forEach(measure -> sums.put(
                measure.name, Arrays.copyOfRange(stretch.sums, measure.offset, measure.offset + measure.size)));
        // A pane's counts are smaller once they are added up.
        for (int histogram = 0; histogram < CellCounts.HISTOGRAMS && withCounts && stretch.panes == 1; histogram++) {
            addCounts(histogram, new Stretch[] {stretch}, 1, stretch);
        }
        return new Stretch.Snapshot(stretch.panes, sums, withCounts ? stretch.counts.pairs() : new int[0][]);
    }

    public Stretch restore(Stretch.Snapshot saved) {
        Stretch stretch = newStretch();
        stretch.panes = saved.panes();
        for (Measure measure : measures) {
            double[] sums = saved.sums().getOrDefault(measure.name, new double[measure.size]);
            System.arraycopy(sums, 0, stretch.sums, measure.offset, measure.size);
        }
        stretch.counts.setPairs(saved.counts());
        return stretch;
    }
}

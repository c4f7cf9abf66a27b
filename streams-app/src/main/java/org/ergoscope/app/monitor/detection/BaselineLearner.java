package org.ergoscope.app.monitor.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.counting.PaneCounter;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.PhaseJitter;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.spectrum.Periodogram;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.SignalFrame;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Traces;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.numerics.mesh.BoundedMesh;
import org.ergoscope.numerics.signal.Quantiles;
import org.ergoscope.numerics.signal.Scale;
import org.jspecify.annotations.Nullable;

/**
 * Learns a {@link Baseline} from a segment: the mesh, the sums and counts, and how far each statistic strays by chance.
 * Samples are correlated, so no formula gives that: each window of the segment is compared with the rest of it.
 */
public final class BaselineLearner {
    private static final int MESH_POINTS = 4096;

    /** In RMS per three coordinates. It leaves a noise-free cycle room to grow by about a fifth. */
    private static final double LEAST_RADIUS = 0.4;

    /** Panes on each side of a window that it is compared with. Further ones would add the segment's drift. */
    private static final int NEIGHBOURS = 48;

    /** Changes that must not alert through the counts: of the RMS, of the mean in RMS, and of the frequency. */
    private static final double[][] NEGLIGIBLE = {{0.12, 0, 0}, {0, 0.2, 0}, {0, 0, DetectorTuning.LEAST_FREQUENCY}};

    private final SignalSegment segment;
    private final StatisticSet set;
    private final List<Stretch> panes;
    private final Stretch total;

    private BaselineLearner(SignalSegment segment, SignalFrame frame) {
        this.segment = segment;
        set = new StatisticSet(frame);
        panes = measure(segment.slots());
        total = set.sum(panes);
    }

    /** Null when gaps leave too few delay vectors to learn from. */
    public static @Nullable Baseline learn(SignalSegment segment, int cells) {
        Embedding embedding = segment.embedding();
        Profile[] profiles = Arrays.stream(segment.slots())
                .map(series -> Profile.of(series, embedding.pane()))
                .toArray(Profile[]::new);
        int dimension = embedding.coordinates(segment.observables());
        double[] points = points(segment, profiles, dimension);
        if (points.length == 0) {
            return null;
        }
        BoundedMesh mesh = BoundedMesh.of(points, dimension, cells, LEAST_RADIUS * Math.sqrt(dimension / 3.0));
        boolean rigid = PhaseJitter.rigid(segment.slots()[embedding.lead()], embedding);
        BaselineLearner first = new BaselineLearner(
                segment,
                new SignalFrame(embedding, profiles, mesh, rigid, new double[0], new double[CellCounts.HISTOGRAMS]));
        return first.panes.size() < 2 * Embedding.PANES
                ? null
                : new BaselineLearner(segment, first.completeFrame()).baseline();
    }

    /** Delay vectors from all over the segment, but none with a spike: that is outside the mesh. */
    private static double[] points(SignalSegment segment, Profile[] profiles, int dimension) {
        Scale[] scales =
                Arrays.stream(profiles).map(profile -> profile.traits().scale()).toArray(Scale[]::new);
        int span = segment.embedding().span(scales.length);
        int[] ends = new int[segment.length()];
        int count = 0;
        for (int at = 0, run = 0; at < ends.length; at++) {
            run++;
            for (int o = 0; o < scales.length; o++) {
                double x = segment.slots()[o][at];
                run = x >= scales[o].low() && x <= scales[o].high() ? run : 0;
            }
            if (run > span) {
                ends[count++] = at;
            }
        }
        int picks = count < 4 * Embedding.LEAST_PANES ? 0 : Math.min(count, MESH_POINTS);
        double[] means = Arrays.stream(scales).mapToDouble(Scale::mean).toArray();
        double[] gains =
                Arrays.stream(scales).mapToDouble(scale -> 1 / scale.unit()).toArray();
        double[] points = new double[picks * dimension];
        double[] point = new double[dimension];
        for (int i = 0; i < picks; i++) {
            PaneCounter.embed(
                    segment.embedding(), segment.slots(), ends[Quantiles.pick(i, picks, count)], means, gains, point);
            System.arraycopy(point, 0, points, i * dimension, dimension);
        }
        return points;
    }

    /** Its panes, with a gap in place of each sample that watching would take for a spark. */
    private List<Stretch> measure(double[][] slots) {
        double[][] tamed = new double[slots.length][];
        Arrays.setAll(
                tamed,
                o -> TransientDetector.withoutSparks(slots[o], set.frame().scale(o)));
        return set.panesOf(tamed);
    }

    private SignalFrame completeFrame() {
        SignalFrame frame = set.frame();
        List<Stretch> windows = IntStream.rangeClosed(Embedding.PANES, panes.size())
                .mapToObj(end -> sums(end - Embedding.PANES, end))
                .toList();
        Profile[] profiles = new Profile[frame.observables()];
        Arrays.setAll(profiles, o -> {
            double[] gains = windows.stream()
                    .mapToDouble(window -> set.gain(window, total, o))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            return gains.length == 0
                    ? frame.profiles()[o]
                    : frame.profiles()[o].withRmsBetween(gains[0], gains[gains.length - 1]);
        });
        return new SignalFrame(
                frame.embedding(), profiles, frame.mesh(), frame.rigid(), set.slopes(panes, total), leastDistances());
    }

    /** Counts the segment again, a little stretched, shifted or sped up. */
    private double[] leastDistances() {
        double[] least = new double[CellCounts.HISTOGRAMS];
        Arrays.fill(least, DetectorTuning.LEAST_DISTANCE);
        for (double[] change : NEGLIGIBLE) {
            for (int sign = -1; sign <= 1 && !set.frame().rigid(); sign += 2) {
                Stretch altered =
                        set.sum(measure(altered(1 + sign * change[0], sign * change[1], 1 + sign * change[2])));
                for (int histogram = 0; histogram < least.length; histogram++) {
                    double distance = Math.min(
                            DetectorTuning.MOST_LEAST_DISTANCE, altered.counts().distance(histogram, total.counts()));
                    least[histogram] = distance > least[histogram] ? distance : least[histogram];
                }
            }
        }
        return least;
    }

    /** Speeds up by leaving slots out or repeating them, since interpolation would smooth the noise. */
    private double[][] altered(double gain, double shift, double speed) {
        double[][] slots =
                new double[segment.observables()][(int) Math.min(segment.length(), segment.length() / speed)];
        for (int o = 0; o < slots.length; o++) {
            double[] series = segment.slots()[o];
            Scale scale = set.frame().scale(o);
            Arrays.setAll(
                    slots[o],
                    i -> scale.mean() + shift * scale.unit() + gain * (series[(int) (i * speed)] - scale.mean()));
        }
        return slots;
    }

    private @Nullable Baseline baseline() {
        if (total.counts().histogram(CellCounts.VISITS).total() == 0) {
            return null;
        }
        Embedding embedding = segment.embedding();
        double[] first =
                TransientDetector.withoutSparks(segment.slots()[0], set.frame().scale(0));
        int length = Periodogram.lengthFor(
                embedding.period(),
                Math.min(embedding.window(), (long) longestRun(segment.slots()[0]) * embedding.decimation()));
        BandSpectrum spectrum = length > 0 && embedding.decimation() == 1
                ? new Periodogram(length)
                        .average(first, 1 / set.frame().scale(0).unit())
                : null;
        return new Baseline(
                set.frame(),
                segment.samples(),
                steady(),
                set.snapshot(total, true),
                panes.size() > 2 * NEIGHBOURS
                        ? set.snapshot(set.sum(panes.subList(panes.size() - NEIGHBOURS, panes.size())), true)
                        : null,
                chance(),
                length,
                spectrum,
                Traces.of(first, 1.0 / embedding.decimation()));
    }

    private static int longestRun(double[] series) {
        int longest = 0;
        for (int at = 0, run = 0; at < series.length; at++) {
            run = Double.isNaN(series[at]) ? 0 : run + 1;
            longest = Math.max(longest, run);
        }
        return longest;
    }

    private Map<String, Chance> chance() {
        double[][] sums = new double[set.size()][3];
        // Windows that overlap by half tell nearly as much as all of them.
        int step = Math.max(1, panes.size() / 128) * Embedding.PANES / 2;
        for (int from = 0; from + Embedding.PANES <= panes.size(); from += step) {
            int to = from + Embedding.PANES;
            Stretch window = set.sum(panes.subList(from, to));
            List<Stretch> others = new ArrayList<>(panes.subList(Math.max(0, from - NEIGHBOURS), from));
            others.addAll(panes.subList(to, Math.min(panes.size(), to + NEIGHBOURS)));
            Stretch rest = set.sum(others);
            for (int i = 0; i < set.size(); i++) {
                double size = new WindowComparison().of(set, i, window, rest).standardised();
                if (!Double.isNaN(size)) {
                    sums[i][0]++;
                    sums[i][1] += size;
                    sums[i][2] += size * size;
                }
            }
        }
        Map<String, Chance> chance = new TreeMap<>();
        for (int i = 0; i < set.size(); i++) {
            double count = sums[i][0];
            boolean counts = set.get(i).kind() == DriftStatistic.Kind.COUNTS;
            double typical = counts ? sums[i][1] / count : 0;
            if (count >= Embedding.PANES) {
                double spread = Math.sqrt(Math.max(0, sums[i][2] / count - typical * typical));
                double windows = count * Math.min(1, step / (double) Embedding.PANES);
                chance.put(
                        set.get(i).id(),
                        new Chance(
                                typical,
                                spread,
                                windows,
                                counts ? Chance.COUNTS_CORRELATION : correlation(set.get(i))));
            }
        }
        return chance;
    }

    /** Between neighbouring panes, taken one standard error high. */
    private double correlation(DriftStatistic statistic) {
        double[] values = panes.stream()
                .mapToDouble(pane -> statistic.difference(pane, total))
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(values).average().orElse(0);
        double variance = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double covariance = IntStream.range(1, values.length)
                .mapToDouble(i -> (values[i] - mean) * (values[i - 1] - mean))
                .sum();
        return variance > 0 ? Math.min(0.95, covariance / variance + 1 / Math.sqrt(values.length)) : 0;
    }

    /**
     * Whether the segment is the same throughout. It is not when any two of its quarters differ by more than matters,
     * and by far more than neighbouring stretches typically do.
     */
    private boolean steady() {
        int quarter = panes.size() / 4;
        int length = Math.max(1, quarter / 3);
        List<Stretch> parts = IntStream.range(0, panes.size() / length)
                .mapToObj(i -> sums(i * length, (i + 1) * length))
                .toList();
        List<Stretch> quarters = IntStream.range(0, 4)
                .mapToObj(i -> sums(i * quarter, (i + 1) * quarter))
                .toList();
        for (int i = 0; i < set.size(); i++) {
            DriftStatistic statistic = set.get(i);
            double[] steps = IntStream.range(1, parts.size())
                    .mapToDouble(part -> Math.abs(statistic.difference(parts.get(part), parts.get(part - 1))))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double allowed = steps.length == 0
                    ? Double.POSITIVE_INFINITY
                    : Math.hypot(4 * steps[steps.length / 2], 1.5 * statistic.leastStep());
            if (quarters.stream()
                    .anyMatch(one -> quarters.stream().anyMatch(other -> statistic.difference(one, other) > allowed))) {
                return false;
            }
        }
        return true;
    }

    /** Without counts. */
    private Stretch sums(int from, int to) {
        Stretch sum = set.newStretch();
        panes.subList(from, to).forEach(sum::addSums);
        return sum;
    }
}

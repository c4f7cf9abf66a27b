package org.ergoscope.app.monitor.saved;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.Chance;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.PhaseJitter;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.spectrum.Periodogram;
import org.ergoscope.app.monitor.statistics.SignalFrame;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.numerics.mesh.BoundedMesh;
import org.ergoscope.numerics.signal.Scale;

/** Reads a baseline in version 1, as saved state and exports hold it. */
final class Version1Baseline {
    static final int LEVELS = 3;

    /** In their stored order, by the ids that they have now. */
    static final List<String> STATISTICS = List.of(
            "occupation",
            "transitions.1",
            "transitions.2",
            "frequency",
            "harmonics.1",
            "harmonics.2",
            "harmonics.3",
            "harmonics.4");

    private Version1Baseline() {}

    /**
     * That version had no spectrum, and no sums for the mean and RMS. Those sums follow from its traits, and what
     * else is missing is calibrated as signal comes.
     */
    static Baseline read(Version1Input in, int observables) {
        Embedding embedding = embedding(in, observables);
        long samples = in.whole();
        boolean steady = in.flag();
        Profile[] profiles = new Profile[observables];
        Map<String, Chance> chance = new TreeMap<>();
        Arrays.setAll(profiles, o -> profile(in, o, chance));
        double[] radii = in.reals();
        in.require(radii.length >= 1 && radii.length <= MonitorSettings.MOST_CELLS);
        int dimension = embedding.coordinates(observables);
        BoundedMesh mesh = new BoundedMesh(dimension, in.reals(radii.length * dimension), radii);
        int panes = in.within(1, SegmentCollector.CAPACITY);
        int cells = radii.length + 1;
        int[][] counts = {in.counts(cells), in.counts(cells * cells), in.counts(cells * cells)};
        Map<String, double[]> sums = new TreeMap<>(Map.of("phasors", in.reals(9)));
        double slots = (double) panes * embedding.pane();
        IntStream.range(0, observables)
                .forEach(o -> sums.put("moments." + o, new double[] {
                    slots, 0, profiles[o].traits().scale().rms() > 0 ? slots : 0
                }));
        double[] slopes = in.reals(5);
        in.reals(LEVELS); // Allowances for dips of the amplitude.
        double[] leastDistances = variations(in, panes, chance);
        ChannelStatus.Trace waveform =
                new ChannelStatus.Trace(1.0 / embedding.decimation(), in.real(), in.real(), in.bytes());
        double[] shown = IntStream.range(0, waveform.values().length)
                .map(i -> waveform.values()[i] & 0xFF)
                .mapToDouble(level -> level == 0xFF ? Double.NaN : level)
                .toArray();
        SignalFrame frame =
                new SignalFrame(embedding, profiles, mesh, PhaseJitter.rigid(shown, embedding), slopes, leastDistances);
        return new Baseline(
                frame,
                samples,
                steady,
                new Stretch.Snapshot(panes, sums, counts),
                null,
                chance,
                Periodogram.lengthFor(embedding.period(), embedding.window()),
                null,
                waveform);
    }

    private static Profile profile(Version1Input in, int observable, Map<String, Chance> chance) {
        Scale scale = new Scale(in.finite(), in.finite(), in.finite(), in.finite());
        double range = in.real();
        double period = in.real();
        for (int unused = 0; unused < 4; unused++) {
            in.real(); // Noise, asymmetry and two correlations.
        }
        Traits traits = new Traits(scale, range, period, in.reals(Traits.SLICES));
        // How far eight of its windows were from it in level, in amplitude, and in four more aspects.
        double[] wander = in.reals(6);
        chance.put("level." + observable, new Chance(0, wander[0], 8, Chance.USUAL_CORRELATION));
        chance.put("amplitude." + observable, new Chance(0, wander[1], 8, Chance.USUAL_CORRELATION));
        return new Profile(
                traits,
                StrictMath.exp(-2 * wander[1]),
                StrictMath.exp(2 * wander[1]),
                0,
                in.count(),
                in.finite(),
                in.flag());
    }

    /** Reads each statistic's mean, spread and least step, by level. Returns the least steps of the counts. */
    private static double[] variations(Version1Input in, int panes, Map<String, Chance> chance) {
        double[] least = new double[STATISTICS.size()];
        for (int level = 0; level < LEVELS; level++) {
            for (int i = 0; i < least.length; i++) {
                Chance read = new Chance(
                        in.finite(), in.finite(), panes / (double) Embedding.PANES, Chance.COUNTS_CORRELATION);
                least[i] = in.finite();
                if (level == 0 && read.spread() >= 0) {
                    chance.put(
                            STATISTICS.get(i),
                            i < CellCounts.HISTOGRAMS
                                    ? read
                                    : new Chance(0, read.spread(), read.windows(), read.correlation()));
                }
            }
        }
        return Arrays.copyOf(least, CellCounts.HISTOGRAMS);
    }

    private static Embedding embedding(Version1Input in, int observables) {
        int most = SegmentCollector.CAPACITY / Embedding.LEAST_PANES;
        Embedding embedding = new Embedding(
                in.positive(),
                in.finite(),
                in.within(0, observables - 1),
                in.within(1, MonitorSettings.MOST_DIMENSIONS),
                in.within(1, Integer.MAX_VALUE),
                in.within(1, 2),
                in.within(1, most),
                in.within(1, most),
                in.within(1, most),
                in.within(0, most));
        in.require(embedding.step() % embedding.stride() == 0 && embedding.lag() % embedding.stride() == 0);
        return embedding;
    }
}

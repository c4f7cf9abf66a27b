package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.app.event.ChannelStatus.Trace;
import org.ergoscope.app.monitor.sampling.ClockLock;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.Excerpt;
import org.ergoscope.app.monitor.sampling.Sampler;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Traces;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.numerics.internal.counting.BoundedMesh;
import org.ergoscope.numerics.internal.signal.Quantiles;
import org.ergoscope.numerics.internal.signal.Scale;
import org.jspecify.annotations.Nullable;

/**
 * All that was learnt of one regime. It never changes afterwards, so a lasting fault cannot become normal.
 *
 * @param total the counts of all its {@code panes}
 * @param slopes how each feature of {@link Harmonics} follows the amplitude
 * @param dips by level of window: the occupation distance that is negligible while the cycle is weaker than usual
 * @param variations by level of window, then by statistic
 * @param waveform its rate is in slots per sample, since a baseline does not know the sample rate
 */
public record Baseline(
        Embedding embedding,
        long samples,
        boolean steady,
        Profile[] profiles,
        BoundedMesh mesh,
        int panes,
        Pane total,
        double[] slopes,
        double[] dips,
        Variation[][] variations,
        Trace waveform) {
    private static final int MESH_POINTS = 4096;
    /** In RMS per three coordinates. It leaves a noise-free cycle room to grow by about a fifth. */
    private static final double LEAST_RADIUS = 0.4;

    /** Null when gaps leave too few delay vectors to learn from. */
    public static @Nullable Baseline learn(Excerpt excerpt, int cells) {
        Embedding embedding = excerpt.embedding();
        Profile[] profiles = Profile.of(excerpt);
        Scale[] scales = scales(profiles);
        int dimension = embedding.coordinates(excerpt.observables());
        boolean locked = ClockLock.holds(excerpt);
        Excerpt allPhases = locked ? ClockLock.later(excerpt, 0, 1) : excerpt;
        double[] points = points(excerpt, allPhases.slots(), scales, dimension);
        if (points.length == 0) {
            return null;
        }
        BoundedMesh mesh = BoundedMesh.of(points, dimension, cells, LEAST_RADIUS * Math.sqrt(dimension / 3.0));
        Calibration calibration =
                new Calibration(excerpt, scales, new PaneCounter(embedding, scales, mesh), mesh.outside() + 1);
        Pane total = locked ? calibration.unlock(allPhases) : calibration.total();
        Variation[][] variations = calibration.variations();
        if (!variations[0][Statistic.OCCUPATION].known()) {
            return null;
        }
        return new Baseline(
                embedding,
                excerpt.samples(),
                calibration.steady(),
                profiles,
                mesh,
                calibration.panes(),
                total,
                calibration.slopes(),
                calibration.dips(),
                variations,
                Traces.of(excerpt.slots()[0], 1.0 / embedding.decimation()));
    }

    /** Delay vectors from all over {@code slots}, but none where the excerpt has a spike: that is outside the mesh. */
    private static double[] points(Excerpt excerpt, double[][] slots, Scale[] scales, int dimension) {
        int span = excerpt.embedding().span(scales.length);
        int[] ends = new int[excerpt.length()];
        int count = 0;
        for (int at = 0, run = 0; at < ends.length; at++) {
            run++;
            for (int o = 0; o < scales.length; o++) {
                double x = excerpt.slots()[o][at];
                run = x >= scales[o].low() && x <= scales[o].high() && !Double.isNaN(slots[o][at]) ? run : 0;
            }
            if (run > span) {
                ends[count++] = at;
            }
        }
        int picks = count < 4 * Embedding.LEAST_PANES ? 0 : Math.min(count, MESH_POINTS);
        double[] means = Arrays.stream(scales).mapToDouble(Scale::mean).toArray();
        double[] gains = Arrays.stream(scales).mapToDouble(s -> 1 / s.unit()).toArray();
        double[] points = new double[picks * dimension];
        double[] point = new double[dimension];
        for (int i = 0; i < picks; i++) {
            int end = ends[Quantiles.pick(i, picks, count)];
            PaneCounter.embed(excerpt.embedding(), slots, end, means, gains, point);
            System.arraycopy(point, 0, points, i * dimension, dimension);
        }
        return points;
    }

    private static Scale[] scales(Profile[] profiles) {
        return Arrays.stream(profiles).map(p -> p.traits().scale()).toArray(Scale[]::new);
    }

    PaneCounter counter() {
        return new PaneCounter(embedding, scales(profiles), mesh);
    }

    /** The outside one included. */
    public int cells() {
        return mesh.outside() + 1;
    }

    public void write(Out out) {
        embedding.write(out);
        out.whole(samples).flag(steady);
        for (Profile profile : profiles) {
            profile.write(out);
        }
        out.reals(mesh.radii()).reals(mesh.centres()).whole(panes);
        total.write(out);
        out.reals(slopes).reals(dips);
        Arrays.stream(variations).flatMap(Arrays::stream).forEach(variation -> variation.write(out));
        out.real(waveform.offset()).real(waveform.scale()).bytes(waveform.values());
    }

    public static Baseline read(In in, int observables) {
        Embedding embedding = Embedding.read(in, observables);
        long samples = in.whole();
        boolean steady = in.flag();
        Profile[] profiles = new Profile[observables];
        Arrays.setAll(profiles, o -> Profile.read(in));
        double[] radii = in.reals();
        in.require(radii.length >= 1 && radii.length <= MonitorSettings.MOST_CELLS);
        int dimension = embedding.coordinates(observables);
        BoundedMesh mesh = new BoundedMesh(dimension, in.reals(radii.length * dimension), radii);
        int panes = in.within(1, Sampler.CAPACITY);
        Pane total = new Pane();
        total.read(in, radii.length + 1);
        double[] slopes = in.reals(Harmonics.FEATURES);
        double[] dips = in.reals(Window.LEVELS);
        Variation[][] variations = new Variation[Window.LEVELS][Statistic.COUNT];
        for (Variation[] level : variations) {
            Arrays.setAll(level, statistic -> Variation.read(in));
        }
        Trace waveform = new Trace(1.0 / embedding.decimation(), in.real(), in.real(), in.bytes());
        return new Baseline(
                embedding, samples, steady, profiles, mesh, panes, total, slopes, dips, variations, waveform);
    }
}

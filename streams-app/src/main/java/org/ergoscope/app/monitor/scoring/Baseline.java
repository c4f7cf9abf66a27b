package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import org.ergoscope.app.event.ChannelStatus.Trace;
import org.ergoscope.app.monitor.sampling.ClockLock;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Traces;
import org.ergoscope.numerics.internal.signal.Quantiles;
import org.ergoscope.numerics.internal.signal.Scale;
import org.ergoscope.numerics.mesh.BoundedMesh;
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
        Pane.Snapshot total,
        double[] slopes,
        double[] dips,
        Variation[][] variations,
        Trace waveform)
        implements StoredOnce {
    private static final int MESH_POINTS = 4096;
    /** In RMS per three coordinates. It leaves a noise-free cycle room to grow by about a fifth. */
    private static final double LEAST_RADIUS = 0.4;

    /** Null when gaps leave too few delay vectors to learn from. */
    public static @Nullable Baseline learn(SignalSegment segment, int cells) {
        Embedding embedding = segment.embedding();
        Profile[] profiles = Profile.of(segment);
        Scale[] scales = scales(profiles);
        int dimension = embedding.coordinates(segment.observables());
        boolean locked = ClockLock.holds(segment);
        SignalSegment allPhases = locked ? ClockLock.later(segment, 0, 1) : segment;
        double[] points = points(segment, allPhases.slots(), scales, dimension);
        if (points.length == 0) {
            return null;
        }
        BoundedMesh mesh = BoundedMesh.of(points, dimension, cells, LEAST_RADIUS * Math.sqrt(dimension / 3.0));
        Calibration calibration =
                new Calibration(segment, scales, new PaneCounter(embedding, scales, mesh), mesh.outside() + 1);
        Pane total = locked ? calibration.unlock(allPhases) : calibration.total();
        Variation[][] variations = calibration.variations();
        if (!variations[0][Statistic.OCCUPATION].known()) {
            return null;
        }
        return new Baseline(
                embedding,
                segment.samples(),
                calibration.steady(),
                profiles,
                mesh,
                calibration.panes(),
                total.snapshot(),
                calibration.slopes(),
                calibration.dips(),
                variations,
                Traces.of(segment.slots()[0], 1.0 / embedding.decimation()));
    }

    /** Delay vectors from all over {@code slots}, but none where the segment has a spike: that is outside the mesh. */
    private static double[] points(SignalSegment segment, double[][] slots, Scale[] scales, int dimension) {
        int span = segment.embedding().span(scales.length);
        int[] ends = new int[segment.length()];
        int count = 0;
        for (int at = 0, run = 0; at < ends.length; at++) {
            run++;
            for (int o = 0; o < scales.length; o++) {
                double x = segment.slots()[o][at];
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
            PaneCounter.embed(segment.embedding(), slots, end, means, gains, point);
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
}

package org.ergoscope.app.monitor.saved;

import java.util.Arrays;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.scoring.Pane;
import org.ergoscope.app.monitor.scoring.Variation;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.numerics.internal.signal.Scale;
import org.ergoscope.numerics.mesh.BoundedMesh;

/** Reads a baseline in version 1, as saved state and exports hold it. */
final class Version1Baseline {
    static final int LEVELS = 3;

    /** Occupation, two lags of transitions, frequency, and four parts of harmonics. */
    static final int STATISTICS = 8;

    private Version1Baseline() {}

    static Baseline read(Version1Input in, int observables) {
        Embedding embedding = embedding(in, observables);
        long samples = in.whole();
        boolean steady = in.flag();
        Profile[] profiles = new Profile[observables];
        Arrays.setAll(profiles, o -> new Profile(traits(in), in.reals(6), in.count(), in.finite(), in.flag()));
        double[] radii = in.reals();
        in.require(radii.length >= 1 && radii.length <= MonitorSettings.MOST_CELLS);
        int dimension = embedding.coordinates(observables);
        BoundedMesh mesh = new BoundedMesh(dimension, in.reals(radii.length * dimension), radii);
        int panes = in.within(1, SegmentCollector.CAPACITY);
        Pane.Snapshot total = pane(in, radii.length + 1);
        double[] slopes = in.reals(5);
        double[] dips = in.reals(LEVELS);
        Variation[][] variations = new Variation[LEVELS][STATISTICS];
        for (Variation[] level : variations) {
            Arrays.setAll(level, statistic -> new Variation(in.finite(), in.finite(), in.finite()));
        }
        ChannelStatus.Trace waveform =
                new ChannelStatus.Trace(1.0 / embedding.decimation(), in.real(), in.real(), in.bytes());
        return new Baseline(
                embedding, samples, steady, profiles, mesh, panes, total, slopes, dips, variations, waveform);
    }

    static Pane.Snapshot pane(Version1Input in, int cells) {
        return new Pane.Snapshot(
                new int[][] {in.counts(cells), in.counts(cells * cells), in.counts(cells * cells)}, in.reals(9));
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

    private static Traits traits(Version1Input in) {
        Scale scale = new Scale(in.finite(), in.finite(), in.finite(), in.finite());
        return new Traits(
                scale, in.real(), in.real(), in.real(), in.real(), in.real(), in.real(), in.reals(Traits.SLICES));
    }
}

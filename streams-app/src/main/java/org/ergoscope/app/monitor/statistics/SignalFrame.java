package org.ergoscope.app.monitor.statistics;

import java.util.stream.IntStream;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.numerics.mesh.BoundedMesh;
import org.ergoscope.numerics.signal.Scale;

/**
 * What statistics must know of a regime in order to measure it.
 *
 * @param rigid whether its cycle is so regular that it can keep step with the sample clock. It is then sampled at the
 *     same few phases for long, and at others after a gap, so its counts are not compared.
 * @param slopes how each feature of {@link CyclePhasors} follows the amplitude
 * @param leastDistances by histogram of {@link CellCounts}: what changes too small to matter do to it
 */
public record SignalFrame(
        Embedding embedding,
        Profile[] profiles,
        BoundedMesh mesh,
        boolean rigid,
        double[] slopes,
        double[] leastDistances) {

    public int observables() {
        return profiles.length;
    }

    public Scale scale(int observable) {
        return profiles[observable].traits().scale();
    }

    public Scale[] scales() {
        return IntStream.range(0, observables()).mapToObj(this::scale).toArray(Scale[]::new);
    }

    /** The outside one included. */
    public int cells() {
        return mesh.outside() + 1;
    }
}

package org.ergoscope.numerics.measure;

import java.util.Arrays;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.points.Energy;
import org.ergoscope.numerics.internal.points.Points;

/**
 * The energy distance {@code 2 E|X - Y| - E|X - X'| - E|Y - Y'|} between two occupation measures, in the states' units.
 * It needs no mesh, so it serves in any dimension. To compare delay measures, {@linkplain Trajectory#embed embed} both
 * trajectories first.
 *
 * <p>It is 0 only for equal sets of states. Two samples of {@code n} independent states of one measure are about {@code
 * 2 E|X - X'| / n} apart.
 */
public final class EnergyDistance {
    private static final int MAX_STATES = 4000;

    private EnergyDistance() {}

    /** Uses up to 4,000 states of each trajectory, spread over its length, since the cost is quadratic. */
    public static double between(Trajectory a, Trajectory b) {
        if (a.dimension() != b.dimension() || a.size() == 0 || b.size() == 0) {
            throw new IllegalArgumentException("The energy distance needs states of the same dimension on both sides");
        }
        return Math.max(0, new Energy(cloud(b), 0).distance(cloud(a)));
    }

    private static double[][] cloud(Trajectory data) {
        int[] states = Points.spread(data.size(), MAX_STATES);
        double[][] cloud = new double[data.dimension()][];
        Arrays.setAll(
                cloud,
                j -> Arrays.stream(states).mapToDouble(i -> data.value(i, j)).toArray());
        return cloud;
    }
}

package org.ergoscope.numerics.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ergoscope.numerics.internal.density.Grid;

/** The mass that a run's occupation measure shares with the data's, on a coarse grid in up to three coordinates. */
final class OccupationOverlap {
    private static final double WIDTH = 0.3;
    private static final double BLUR = 0.7;

    private final Grid grid;
    private final double[] observed;

    OccupationOverlap(PreparedData prepared) {
        int dimension = Math.min(3, prepared.data().dimension());
        double[] low = Arrays.copyOf(prepared.low(), dimension);
        double[] high = Arrays.copyOf(prepared.high(), dimension);
        double[] width = new double[dimension];
        Arrays.setAll(width, j -> Math.max(WIDTH, (high[j] - low[j]) / 40));
        grid = Grid.covering(low, high, width, 4);
        double[] points = new double[prepared.data().size() * dimension];
        Arrays.setAll(points, at -> prepared.data().value(at / dimension, at % dimension));
        observed = measure(points);
    }

    private double[] measure(double[] points) {
        double[] blur = new double[grid.dimension()];
        Arrays.fill(blur, BLUR);
        return grid.smooth(grid.histogram(points), blur);
    }

    /** From 0 to 1, for the run made {@code gain} times as large and seen through the sensor's noise. */
    double with(SimulatedRun run, double gain, double[] sensor) {
        int dimension = grid.dimension();
        SplittableRandom random = new SplittableRandom(0);
        double[] points = new double[run.columns()[0].length * dimension];
        Arrays.setAll(
                points,
                at -> gain * run.columns()[at % dimension][at / dimension]
                        + sensor[at % dimension] * random.nextGaussian());
        double[] simulated = measure(points);
        double shared = 0;
        for (int cell = 0; cell < observed.length; cell++) {
            shared += Math.min(observed[cell], simulated[cell]);
        }
        return Math.min(1, shared);
    }
}

package org.ergoscope.app.model;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;

/** Puts randomly timed samples on an even grid, which a delay embedding needs. Nothing is drawn across a gap. */
final class Resampling {
    /** A pause of this many typical steps is a gap. Under one step in a hundred of a Poisson clock is so long. */
    private static final double GAP = 7;
    /** With fewer steps a cycle, straight lines would cut its corners. */
    private static final double LEAST_STEPS = 20;

    private Resampling() {}

    /** Interpolates linearly, at the median step. */
    static Trajectory even(Trajectory data) {
        double step = data.step();
        double[][] columns = IntStream.range(0, data.dimension())
                .mapToObj(j -> column(data, j, step))
                .toArray(double[][]::new);
        if (Cycle.of(columns[0]).period() < LEAST_STEPS) {
            throw new IllegalArgumentException("These samples are unevenly timed and too sparse to interpolate, so they"
                    + " cannot be delay-embedded: give one --column for each state coordinate, or --ignore-times if"
                    + " only the clock is uneven");
        }
        return Trajectory.sampled(1 / step, columns)
                .named(data.coordinates().stream()
                        .map(Trajectory.Coordinate::observable)
                        .toList());
    }

    private static double[] column(Trajectory data, int j, double step) {
        DoubleStream.Builder values = DoubleStream.builder();
        // From state i to the next point of the grid.
        double ahead = 0;
        for (int i = 0; i + 1 < data.size(); i++) {
            double width = data.time(i + 1) - data.time(i);
            if (!data.joined(i, 1) || width > GAP * step) {
                values.add(Double.NaN);
                ahead = 0;
                continue;
            }
            for (; ahead < width; ahead += step) {
                values.add(data.value(i, j) + ahead / width * (data.value(i + 1, j) - data.value(i, j)));
            }
            ahead -= width;
        }
        return values.build().toArray();
    }
}

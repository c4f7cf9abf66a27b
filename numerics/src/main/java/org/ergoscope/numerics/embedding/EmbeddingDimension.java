package org.ergoscope.numerics.embedding;

import java.util.Arrays;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.points.Points;
import org.ergoscope.numerics.signal.Quantiles;

/**
 * The least number of delay coordinates that unfolds a signal, by false nearest neighbours. A state's nearest neighbour
 * is false when the two signals, one delay later, are far apart: farther than sensor noise explains, and either many
 * times farther than the states were, or as far as unrelated values.
 *
 * @param dimension from 2 to 8: the first after which another coordinate gains little
 * @param falseNeighbours their share in that dimension
 */
public record EmbeddingDimension(int dimension, double falseNeighbours) {
    private static final int LEAST = 2;
    private static final int MOST = 8;
    private static final int PROBES = 1500;
    private static final int CANDIDATES = 10_000;
    private static final double FEW = 0.005;
    private static final double MANY = 0.1;
    /** A coordinate must cut the false neighbours to this share of what they were. */
    private static final double GAIN = 0.7;

    private static final double GROWTH = 5;
    /** In standard deviations of the signal, as is {@link #UNRELATED}. */
    private static final double NOISE = 0.35;

    private static final double UNRELATED = 1.5;

    /**
     * A sample that is not finite marks a gap. A constant or very short signal is not {@link #unfolded}.
     *
     * @param delay in samples, such as {@link Cycle#delay}
     */
    public static EmbeddingDimension of(double[] samples, int delay) {
        Quantiles quantiles = Quantiles.of(samples);
        Trajectory states = Trajectory.sampled(1, samples).embed(delay, MOST + 1);
        if (quantiles.constant() || states.size() < 20L * delay) {
            return new EmbeddingDimension(LEAST, 1);
        }
        double[] shares = falseShares(states, delay);
        int dimension = LEAST;
        while (dimension < MOST && worthAnother(shares, dimension)) {
            dimension++;
        }
        return new EmbeddingDimension(dimension, shares[dimension]);
    }

    /** Noise and sharp spikes leave some false neighbours in every dimension, so the knee counts, not the zero. */
    private static boolean worthAnother(double[] shares, int dimension) {
        double share = shares[dimension];
        double later = Arrays.stream(shares, dimension + 1, MOST + 1).min().orElseThrow();
        return share > MANY ? later < GAIN * share : share > FEW && shares[dimension + 1] < GAIN * share;
    }

    /** Whether at most 10 % of the neighbours are false. Noise alone is never unfolded. */
    public boolean unfolded() {
        return falseNeighbours <= MANY;
    }

    /** By dimension. Coordinate 0 of each state is the future of coordinates 1 and up. */
    private static double[] falseShares(Trajectory states, int delay) {
        int[] rows = Points.spread(states.size(), CANDIDATES);
        double[][] values = new double[MOST + 1][];
        Arrays.setAll(
                values,
                j -> Arrays.stream(rows).mapToDouble(i -> states.value(i, j)).toArray());
        double mean = Arrays.stream(values[0]).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(values[0])
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow());
        int[] probes = Points.spread(rows.length, PROBES);
        double[] shares = new double[MOST + 1];
        double[] squares = new double[rows.length];
        for (int probe : probes) {
            // States within a cycle of each other are near only because the signal is smooth.
            Arrays.setAll(squares, i -> Math.abs(rows[i] - rows[probe]) <= 4L * delay ? Double.POSITIVE_INFINITY : 0);
            for (int dimension = 1; dimension <= MOST; dimension++) {
                int nearest = extend(squares, values[dimension], probe);
                double gap = Math.abs(values[0][nearest] - values[0][probe]);
                boolean apart = gap > GROWTH * Math.sqrt(squares[nearest]) || gap > UNRELATED * deviation;
                shares[dimension] += apart && gap > NOISE * deviation ? 1.0 / probes.length : 0;
            }
        }
        return shares;
    }

    /** Adds a coordinate to the squared distances from the probe, and returns the nearest state. */
    private static int extend(double[] squares, double[] coordinate, int probe) {
        int nearest = 0;
        for (int i = 0; i < squares.length; i++) {
            squares[i] += (coordinate[i] - coordinate[probe]) * (coordinate[i] - coordinate[probe]);
            nearest = squares[i] < squares[nearest] ? i : nearest;
        }
        return nearest;
    }
}

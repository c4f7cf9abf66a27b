package org.ergoscope.numerics.internal.validation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.numerics.signal.Quantiles;

/**
 * Lorenz's method of analogues: a state's future is the mean future of the nearest states in a library. With a model's
 * run as the library this is the model's own expectation; with the training data, it is a rival that needs no model.
 */
final class AnalogueForecast {
    static final int LIBRARY = 3000;

    private static final int QUERIES = 400;
    private static final int NEIGHBOURS = 8;

    private AnalogueForecast() {}

    /**
     * The squared errors of the first coordinate, as {@code [horizon][state]}, for rising horizons in samples.
     * Both series are {@code [coordinate][sample]}, with NaN at a gap.
     */
    static double[][] errors(double[][] library, int librarySize, double[][] actual, int[] horizons) {
        int longest = horizons[horizons.length - 1];
        int[] known = states(library[0], longest, librarySize);
        int[] queries = states(actual[0], longest, QUERIES);
        double[][] packed = Arrays.stream(library)
                .map(column -> Arrays.stream(known).mapToDouble(i -> column[i]).toArray())
                .toArray(double[][]::new);
        double[][] errors = new double[horizons.length][queries.length];
        double[] distances = new double[known.length];
        for (int q = 0; q < queries.length; q++) {
            int query = queries[q];
            Arrays.fill(distances, 0);
            for (int j = 0; j < packed.length; j++) {
                double value = actual[j][query];
                for (int i = 0; i < distances.length; i++) {
                    distances[i] += (packed[j][i] - value) * (packed[j][i] - value);
                }
            }
            int[] nearest = nearest(distances);
            for (int h = 0; h < horizons.length; h++) {
                double sum = 0;
                for (int neighbour : nearest) {
                    sum += library[0][known[neighbour] + horizons[h]];
                }
                errors[h][q] = Math.pow(sum / nearest.length - actual[0][query + horizons[h]], 2);
            }
        }
        return errors;
    }

    /** Up to {@code most} states, evenly spread, that are followed by {@code horizon} more without a gap. */
    private static int[] states(double[] series, int horizon, int most) {
        IntStream.Builder builder = IntStream.builder();
        for (int i = 0, run = 0; i < series.length; i++) {
            run = Double.isNaN(series[i]) ? 0 : run + 1;
            if (run > horizon) {
                builder.add(i - horizon);
            }
        }
        int[] all = builder.build().toArray();
        int count = Math.min(most, all.length);
        return IntStream.range(0, count)
                .map(i -> all[Quantiles.pick(i, count, all.length)])
                .toArray();
    }

    /** By insertion into a short sorted list. */
    private static int[] nearest(double[] distances) {
        int[] best = new int[Math.min(NEIGHBOURS, distances.length)];
        for (int i = 0; i < distances.length; i++) {
            int place = Math.min(i, best.length - 1);
            if (i < best.length || distances[i] < distances[best[place]]) {
                for (; place > 0 && distances[best[place - 1]] > distances[i]; place--) {
                    best[place] = best[place - 1];
                }
                best[place] = i;
            }
        }
        return best;
    }
}

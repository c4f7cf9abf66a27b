package org.ergoscope.numerics.internal.validation;

import java.util.Arrays;
import org.ergoscope.numerics.internal.density.Grid;

/**
 * What is compared between a stretch of data and a stretch of a run.
 *
 * @param rms of each coordinate, about its mean
 * @param autocorrelation of the first coordinate; NaN at a lag that gaps leave too few pairs for
 * @param occupation the smoothed occupation measure in the plane of the first two coordinates
 */
record SeriesStatistics(double[] rms, double[] autocorrelation, double[] occupation) {
    /** In standard deviations of the training data. */
    private static final double CELL = 0.3;

    private static final double REACH = 6;
    /** In cells. */
    private static final double BLUR = 0.8;

    /** Of {@code [coordinate][sample]} in standard units, where NaN marks a gap in every coordinate. */
    static SeriesStatistics of(double[][] series, int[] lags) {
        double[][] centred =
                Arrays.stream(series).map(SeriesStatistics::centred).toArray(double[][]::new);
        double[] rms = Arrays.stream(centred)
                .mapToDouble(x -> Math.sqrt(covariance(x, 0)))
                .toArray();
        double[] autocorrelation = Arrays.stream(lags)
                .mapToDouble(lag -> covariance(centred[0], lag) / Math.max(Double.MIN_NORMAL, rms[0] * rms[0]))
                .toArray();
        return new SeriesStatistics(rms, autocorrelation, occupation(series));
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
        return Arrays.stream(values).map(x -> x - mean).toArray();
    }

    private static double covariance(double[] x, int lag) {
        double sum = 0;
        int pairs = 0;
        for (int i = 0, run = 0; i < x.length; i++) {
            run = Double.isNaN(x[i]) ? 0 : run + 1;
            if (run > lag) {
                sum += x[i] * x[i - lag];
                pairs++;
            }
        }
        return 4L * pairs > x.length ? sum / pairs : Double.NaN;
    }

    private static double[] occupation(double[][] series) {
        int dimension = Math.min(2, series.length);
        double[] points = new double[dimension * series[0].length];
        int size = 0;
        for (int i = 0; i < series[0].length; i++) {
            for (int j = 0; j < dimension && !Double.isNaN(series[0][i]); j++) {
                points[size++] = Math.max(-REACH, Math.min(REACH, series[j][i]));
            }
        }
        Grid grid = Grid.covering(filled(dimension, -REACH), filled(dimension, REACH), filled(dimension, CELL), 3);
        return grid.smooth(grid.histogram(Arrays.copyOf(points, size)), filled(dimension, BLUR));
    }

    private static double[] filled(int length, double value) {
        double[] array = new double[length];
        Arrays.fill(array, value);
        return array;
    }

    /** The largest logarithm of a ratio of RMS, either way. */
    double rmsDistance(SeriesStatistics other) {
        double largest = 0;
        for (int j = 0; j < rms.length; j++) {
            largest = Math.max(largest, Math.abs(Math.log((rms[j] + 1e-6) / (other.rms[j] + 1e-6))));
        }
        return largest;
    }

    /** The RMS difference over the lags. */
    double autocorrelationDistance(SeriesStatistics other) {
        double[] squares = new double[autocorrelation.length];
        Arrays.setAll(squares, lag -> Math.pow(autocorrelation[lag] - other.autocorrelation[lag], 2));
        return Math.sqrt(
                Arrays.stream(squares).filter(Double::isFinite).average().orElse(0));
    }

    /** The share of the occupation measure that the two do not have in common. */
    double occupationDistance(SeriesStatistics other) {
        double shared = 0;
        for (int cell = 0; cell < occupation.length; cell++) {
            shared += Math.min(occupation[cell], other.occupation[cell]);
        }
        return Math.max(0, 1 - shared);
    }
}

package org.ergoscope.numerics.internal.points;

import java.util.Arrays;

/**
 * The energy distance {@code 2 E k(X, Y) - E k(X, X') - E k(Y, Y')} from a moving cloud {@code X} to a fixed one
 * {@code Y}, with {@code k(x, y) = √(|x - y|² + s²)}. It is 0 for equal clouds and positive otherwise. A softening
 * {@code s} above 0 makes it differentiable where points meet.
 *
 * <p>A cloud is held as {@code [coordinate][point]}, so that the inner loops vectorise. An instance serves one thread.
 */
public final class Energy {
    private final double[][] target;
    private final double softening;
    private final double targetMean;
    private double[] distances = new double[0];

    public Energy(double[][] target, double softening) {
        this.target = target;
        this.softening = softening;
        targetMean = mean(target, target);
    }

    public double distance(double[][] cloud) {
        return 2 * mean(cloud, target) - mean(cloud, cloud) - targetMean;
    }

    /** The distance; it also overwrites {@code gradient}, which is shaped as the cloud. The softening must not be 0. */
    public double distance(double[][] cloud, double[][] gradient) {
        for (double[] row : gradient) {
            Arrays.fill(row, 0);
        }
        int size = cloud[0].length;
        double across = 2.0 / size / target[0].length;
        double within = -2.0 / size / size;
        double sum = 0;
        // Each pass adds one point's pull on many, so that no loop sums into the gradient.
        for (int other = 0; other < target[0].length; other++) {
            sum += across * measure(cloud, target, other);
            pull(cloud, target, other, across, gradient);
        }
        for (int other = 0; other < size; other++) {
            sum += within / 2 * measure(cloud, cloud, other);
            pull(cloud, cloud, other, within, gradient);
        }
        return sum - targetMean;
    }

    private double mean(double[][] cloud, double[][] others) {
        double sum = 0;
        for (int other = 0; other < others[0].length; other++) {
            sum += measure(cloud, others, other);
        }
        return sum / cloud[0].length / others[0].length;
    }

    /** Fills {@link #distances} with those from the cloud's points to one other point, and returns their sum. */
    private double measure(double[][] cloud, double[][] others, int other) {
        if (distances.length != cloud[0].length) {
            distances = new double[cloud[0].length];
        }
        double[] each = distances;
        Arrays.fill(each, softening * softening);
        for (int j = 0; j < cloud.length; j++) {
            double[] row = cloud[j];
            double value = others[j][other];
            for (int i = 0; i < each.length; i++) {
                each[i] += (row[i] - value) * (row[i] - value);
            }
        }
        for (int i = 0; i < each.length; i++) {
            each[i] = Math.sqrt(each[i]);
        }
        double sum = 0;
        for (double distance : each) {
            sum += distance;
        }
        return sum;
    }

    /** Adds the gradient of {@code weight} times the sum that {@link #measure} has just found. */
    private void pull(double[][] cloud, double[][] others, int other, double weight, double[][] gradient) {
        double[] each = distances;
        for (int i = 0; i < each.length; i++) {
            each[i] = weight / each[i];
        }
        for (int j = 0; j < cloud.length; j++) {
            double[] row = cloud[j];
            double[] sums = gradient[j];
            double value = others[j][other];
            for (int i = 0; i < each.length; i++) {
                sums[i] += (row[i] - value) * each[i];
            }
        }
    }
}

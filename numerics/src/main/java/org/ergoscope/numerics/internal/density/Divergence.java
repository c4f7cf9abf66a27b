package org.ergoscope.numerics.internal.density;

import java.util.Arrays;

/** How far a model's mass {@code p} in each cell is from the data's, {@code q}. */
@FunctionalInterface
public interface Divergence {
    /** Overwrites {@code slope} with the derivative by each cell's mass. */
    double evaluate(double[] mass, double[] slope);

    /** {@code Σ (p - q)² / Σ q²}, which does not depend on the size of a cell. */
    static Divergence l2(double[] data) {
        double norm = Arrays.stream(data).map(q -> q * q).sum();
        return (mass, slope) -> {
            double sum = 0;
            for (int i = 0; i < data.length; i++) {
                slope[i] = 2 * (mass[i] - data[i]) / norm;
                sum += slope[i] * (mass[i] - data[i]) / 2;
            }
            return sum;
        };
    }

    /** {@code Σ q ln(q / p) + p - q}, with both floored: else a model could gain by emptying the data's cells. */
    static Divergence kullbackLeibler(double[] data) {
        Floor floor = Floor.forCells(data.length);
        return (mass, slope) -> {
            double sum = 0;
            for (int i = 0; i < data.length; i++) {
                double p = floor.apply(mass[i]);
                double q = floor.apply(data[i]);
                sum += q * Math.log(q / p) + p - q;
                slope[i] = (1 - q / p) * floor.slope(p);
            }
            return sum;
        };
    }

    /** {@code Σ (p ln(p / m) + q ln(q / m)) / 2} with {@code m = (p + q) / 2}, floored likewise. */
    static Divergence jensenShannon(double[] data) {
        Floor floor = Floor.forCells(data.length);
        return (mass, slope) -> {
            double sum = 0;
            for (int i = 0; i < data.length; i++) {
                double p = floor.apply(mass[i]);
                double q = floor.apply(data[i]);
                double logRatio = Math.log(2 * p / (p + q));
                sum += (p * logRatio + q * Math.log(2 * q / (p + q))) / 2;
                slope[i] = logRatio / 2 * floor.slope(p);
            }
            return sum;
        };
    }
}

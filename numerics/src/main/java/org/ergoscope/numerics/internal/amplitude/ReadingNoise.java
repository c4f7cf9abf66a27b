package org.ergoscope.numerics.internal.amplitude;

import static org.ergoscope.numerics.counts.CountingPlan.CELLS;
import static org.ergoscope.numerics.counts.CountingPlan.COARSE_CELLS;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeGrid.RINGS;

import java.util.Arrays;

/**
 * Where a true amplitude is counted when its reading has circular Gaussian noise: Rice's distribution, integrated over
 * the mesh's cells. Each table has its derivative by the noise's standard deviation beside it.
 */
final class ReadingNoise {
    /** The least noise, in rings. It stands for a ring's own width, and keeps the tables smooth. */
    static final double LEAST = 0.55;

    private static final int NODES_A_CELL = 3;
    /** In standard deviations of the noise. */
    private static final double REACH = 6;
    /** From this argument on, Bessel functions come from their asymptotic series. */
    private static final double ASYMPTOTIC = 14;

    /** The probability of each cell, as {@code [ring][cell]}. */
    final double[] cell = new double[RINGS * CELLS];

    final double[] cellSlope = new double[RINGS * CELLS];
    /** The expected cosine of the phase's error times the indicator of a coarse cell, as {@code [ring][cell]}. */
    final double[] cosine = new double[RINGS * COARSE_CELLS];

    final double[] cosineSlope = new double[RINGS * COARSE_CELLS];

    private final AmplitudeGrid grid;
    private double besselZero;
    private double besselRatio;

    ReadingNoise(AmplitudeGrid grid) {
        this.grid = grid;
    }

    /** Fills the tables for this standard deviation of a reading's real or imaginary part. */
    void tabulate(double noise) {
        for (double[] table : new double[][] {cell, cellSlope, cosine, cosineSlope}) {
            Arrays.fill(table, 0);
        }
        for (int ring = 0; ring < RINGS; ring++) {
            tabulate(ring, noise);
        }
    }

    private void tabulate(int ring, double noise) {
        double amplitude = grid.radius(ring);
        double spacing = (1 - grid.meshLow()) / CELLS / NODES_A_CELL;
        int first = (int) Math.ceil((Math.max(0, amplitude - REACH * noise) - grid.meshLow()) / spacing - 0.5);
        int last = (int) ((amplitude + REACH * noise - grid.meshLow()) / spacing);
        double precision = 1 / (noise * noise);
        double total = 0;
        double totalSlope = 0;
        for (int node = first; node <= last; node++) {
            double reading = Math.max(1e-12, grid.meshLow() + (node + 0.5) * spacing);
            double concentration = reading * amplitude * precision;
            double miss = (reading - amplitude) * (reading - amplitude) * precision;
            bessel(concentration);
            double weight = reading * Math.exp(-miss / 2) * besselZero;
            double slope = weight * (miss + 2 * concentration * (1 - besselRatio)) / noise;
            double ratioSlope = -2 / noise * (concentration * (1 - besselRatio * besselRatio) - besselRatio);
            int fine = Math.max(0, Math.min(CELLS - 1, node / NODES_A_CELL));
            int coarse = ring * COARSE_CELLS + fine / (CELLS / COARSE_CELLS);
            cell[ring * CELLS + fine] += weight;
            cellSlope[ring * CELLS + fine] += slope;
            cosine[coarse] += weight * besselRatio;
            cosineSlope[coarse] += slope * besselRatio + weight * ratioSlope;
            total += weight;
            totalSlope += slope;
        }
        normalise(cell, cellSlope, ring, total, totalSlope);
        normalise(cosine, cosineSlope, ring, total, totalSlope);
    }

    private static void normalise(double[] table, double[] slopes, int ring, double total, double totalSlope) {
        int columns = table.length / RINGS;
        for (int i = ring * columns; i < (ring + 1) * columns; i++) {
            table[i] /= total;
            slopes[i] = (slopes[i] - table[i] * totalSlope) / total;
        }
    }

    /** Sets {@code exp(-x) I₀(x)} and {@code I₁(x) / I₀(x)}. */
    private void bessel(double x) {
        double zero = 1;
        double one = 1;
        if (x < ASYMPTOTIC) {
            double term = 1;
            for (int k = 1; term > 1e-10 * zero; k++) {
                double inverse = 1.0 / k;
                term *= x * x / 4 * inverse * inverse;
                zero += term;
                one += term / (k + 1);
            }
            besselZero = zero * Math.exp(-x);
            besselRatio = x / 2 * one / zero;
            return;
        }
        double t = 1 / (8 * x);
        zero += t * (1 + t * (4.5 + t * (37.5 + t * (459.375 + t * (7441.875 + t * 150_077.8125)))));
        one -= t * (3 + t * (7.5 + t * (52.5 + t * (590.625 + t * (9095.625 + t * 177_364.6875)))));
        besselZero = zero * Math.sqrt(4 * t / Math.PI);
        besselRatio = one / zero;
    }
}

package org.ergoscope.numerics.internal.amplitude;

import static org.ergoscope.numerics.counts.CountingPlan.CELLS;

import java.util.Arrays;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;

/**
 * The rings on which the Fokker-Planck equation is solved, and the scales that make the parameters of order 1.
 * Amplitudes are in units of the top of the plan's mesh, and <em>energy</em> is the squared amplitude.
 *
 * @param meshLow where the plan's mesh begins
 * @param bottom of the innermost ring
 * @param width of a ring
 * @param meanEnergy with {@code energySpread}, the mean and standard deviation of the counted energies
 */
record AmplitudeGrid(double meshLow, double bottom, double width, double meanEnergy, double energySpread) {
    static final int RINGS = 64;
    /** How far the rings reach beyond the mesh, as a share of its range. */
    private static final double MARGIN = 0.15;

    static AmplitudeGrid of(CountingPlan plan, AmplitudeCounts counts) {
        double low = plan.low() / plan.high();
        double cell = (1 - low) / CELLS;
        double[] energies = new double[CELLS];
        Arrays.setAll(energies, i -> Math.pow(low + (i + 0.5) * cell, 2));
        double readings = (double) counts.readings();
        double mean = 0;
        for (int i = 0; i < CELLS; i++) {
            mean += energies[i] * counts.occupation()[i] / readings;
        }
        // Readings that all share one cell still spread over it.
        double variance = mean * cell * cell / 3;
        for (int i = 0; i < CELLS; i++) {
            variance += Math.pow(energies[i] - mean, 2) * counts.occupation()[i] / readings;
        }
        double bottom = Math.max(0, low - MARGIN * (1 - low));
        return new AmplitudeGrid(low, bottom, (1 + MARGIN * (1 - low) - bottom) / RINGS, mean, Math.sqrt(variance));
    }

    /** Of a ring's middle; half a ring further is its outer face. */
    double radius(double ring) {
        return bottom + (ring + 0.5) * width;
    }

    double top() {
        return bottom + RINGS * width;
    }

    /** An amplitude's energy, in standard deviations from the mean. */
    double standardEnergy(double amplitude) {
        return (amplitude * amplitude - meanEnergy) / energySpread;
    }

    /** About the standard deviation of the amplitude. */
    double amplitudeSpread() {
        return energySpread / (2 * Math.sqrt(meanEnergy));
    }
}

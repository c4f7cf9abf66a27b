package org.ergoscope.numerics.internal.density;

import java.util.Arrays;
import org.ergoscope.numerics.internal.optimise.Objective;

/**
 * A divergence of the stationary density from the data's, plus a penalty on the leak. What leaks restarts on the data,
 * so without the penalty a field that leaks fast would match any histogram.
 */
public final class DensityObjective implements Objective {
    private static final double LEAK_WEIGHT = 5;

    private final StationaryDensity density;
    private final Divergence divergence;
    private final double[] slope;

    public DensityObjective(Cells cells, StationaryDensity density, Divergence divergence) {
        this.density = density;
        this.divergence = divergence;
        slope = new double[cells.size()];
    }

    @Override
    public double evaluate(double[] parameters, double[] gradient) {
        double value = divergence.evaluate(density.solve(parameters), slope);
        Arrays.fill(gradient, 0);
        density.pullBack(parameters, slope, LEAK_WEIGHT, gradient);
        // Only a central flux that has lost its stability gives a leak that is clearly negative.
        return density.leak() < -1e-3 ? Double.NaN : value + LEAK_WEIGHT * density.leak();
    }
}

package org.ergoscope.numerics.internal.density;

import java.util.Arrays;
import org.ergoscope.numerics.internal.optimise.Objective;

/**
 * A divergence of the stationary density from the data's, plus a penalty on the leak. What leaks restarts on the data,
 * so without the penalty a field that leaks fast would match any histogram.
 */
public final class DensityObjective implements Objective {
    private static final double LEAK_WEIGHT = 5;
    private static final double SMALL_LEAK = 1e-3;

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
        // A flux that is not upwind can make the leak negative, which must not pass for a gain.
        double size = Math.hypot(density.leak(), SMALL_LEAK);
        density.pullBack(parameters, slope, LEAK_WEIGHT * density.leak() / size, gradient);
        return value + LEAK_WEIGHT * (size - SMALL_LEAK);
    }
}

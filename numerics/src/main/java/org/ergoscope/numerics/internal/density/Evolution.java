package org.ergoscope.numerics.internal.density;

import java.util.Arrays;

/**
 * A density carried forward in time by explicit steps {@code ρ ← (I + Δt K) ρ}. The step obeys the CFL condition, so
 * with the upwind flux {@code I + Δt K} is a Markov matrix: mass is conserved and stays non-negative.
 */
public final class Evolution {
    private static final double COURANT = 0.9;

    private final FokkerPlanck operator;
    private final double[] mass;
    private final double[] before;
    private final double longestStep;

    /** Starts from the given mass in each cell. The operator must be assembled. */
    public Evolution(FokkerPlanck operator, double[] initial) {
        this.operator = operator;
        mass = initial.clone();
        before = new double[mass.length];
        Arrays.setAll(before, cell -> -operator.matrix().diagonal(cell));
        longestStep = COURANT / Arrays.stream(before).max().orElseThrow();
    }

    public void advance(double duration) {
        long steps = (long) Math.max(1, Math.ceil(duration / longestStep));
        for (long step = 0; step < steps; step++) {
            System.arraycopy(mass, 0, before, 0, mass.length);
            operator.matrix().addProduct(duration / steps, before, mass);
        }
    }

    /** The mass in each layer of cells along an axis. */
    public double[] marginal(int axis) {
        Cells cells = operator.cells();
        double[] marginal = new double[cells.grid().counts()[axis]];
        for (int cell = 0; cell < mass.length; cell++) {
            marginal[cells.position(cell, axis)] += mass[cell];
        }
        return marginal;
    }
}

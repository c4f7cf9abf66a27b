package org.ergoscope.numerics.internal.density;

import java.util.Arrays;

/**
 * The stationary density of a Fokker-Planck operator {@code K} with restarts: mass restarts from a distribution
 * {@code s} at the teleportation rate {@code γ}, and whenever it leaks from the cells. So {@code (γ I - K) u = s} and
 * {@code ρ = u / Σu}, where {@code 1 / Σu} is the rate of all restarts. On a whole grid with uniform {@code s} this is
 * the fixed point of the teleported Markov matrix {@code (1 - ε)(I + Δt K) + ε U}, for {@code γ = ε / ((1 - ε) Δt)}.
 * An instance serves one thread.
 */
public final class StationaryDensity {
    private final FokkerPlanck operator;
    private final double[] restart;
    private final double teleportation;
    private final SparseLu lu;
    private final double[] density;
    private final double[] work;
    private double total;

    public StationaryDensity(FokkerPlanck operator, double[] restart, double teleportation) {
        Cells cells = operator.cells();
        int dimension = cells.grid().dimension();
        Grid.requireAtMost(cells.size(), maxCells(dimension, operator.scheme()), dimension);
        this.operator = operator;
        this.restart = restart.clone();
        this.teleportation = teleportation;
        lu = new SparseLu(operator.matrix());
        density = new double[cells.size()];
        work = new double[cells.size()];
    }

    /** The factorisation's cost grows with the 1.5th power of the cells in two dimensions, and the square in three. */
    public static int maxCells(int dimension, FluxScheme scheme) {
        return (dimension <= 2 ? 300_000 : dimension == 3 ? 50_000 : 15_000) / (scheme.reach() == 1 ? 1 : 3);
    }

    /** With restarts spread evenly over the cells. */
    public static StationaryDensity teleported(FokkerPlanck operator, double teleportation) {
        double[] uniform = new double[operator.cells().size()];
        Arrays.fill(uniform, 1.0 / uniform.length);
        return new StationaryDensity(operator, uniform, teleportation);
    }

    /** The mass in each cell, in an array that the next call overwrites. */
    public double[] solve(double[] parameters) {
        operator.assemble(parameters);
        lu.factor(teleportation);
        System.arraycopy(restart, 0, density, 0, density.length);
        lu.solve(density);
        total = 0;
        for (double mass : density) {
            total += mass;
        }
        Arrays.setAll(density, cell -> density[cell] / total);
        return density;
    }

    /** The rate at which the last solution's mass leaves the cells. */
    public double leak() {
        return 1 / total - teleportation;
    }

    /**
     * The adjoint method: adds the gradient of {@code J(ρ) + leakWeight × leak} at the last solution, for one more
     * solve with the same factors.
     *
     * @param slope {@code ∂J/∂ρ}
     */
    void pullBack(double[] parameters, double[] slope, double leakWeight, double[] gradient) {
        double shift = leakWeight / total;
        for (int cell = 0; cell < work.length; cell++) {
            shift += slope[cell] * density[cell];
        }
        for (int cell = 0; cell < work.length; cell++) {
            work[cell] = slope[cell] - shift;
        }
        lu.solveTransposed(work);
        operator.pullBack(parameters, density, work, gradient);
    }
}

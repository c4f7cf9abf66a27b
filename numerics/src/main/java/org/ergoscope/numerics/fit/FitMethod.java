package org.ergoscope.numerics.fit;

import java.util.Arrays;
import org.ergoscope.numerics.fit.FitOptions.Flux;
import org.ergoscope.numerics.internal.density.Grid;
import org.ergoscope.numerics.internal.field.FaceFamily;
import org.ergoscope.numerics.internal.field.LocalPolynomialFamily;
import org.ergoscope.numerics.internal.field.NetworkFamily;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.RadialFamily;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.flow.FlowObjectives;
import org.ergoscope.numerics.internal.optimise.Adam;
import org.ergoscope.numerics.internal.optimise.Lbfgs;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.internal.optimise.Optimiser;
import org.ergoscope.numerics.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** Builds the family, the objective and the optimiser that the options name. */
final class FitMethod {
    private static final int MAX_GRID_DIMENSION = 3;

    private final FitProblem problem;
    private final FitOptions options;
    private final FitOptions.Objective objective;
    private @Nullable DensitySetup density;

    FitMethod(FitProblem problem) {
        this.problem = problem;
        options = problem.options;
        objective = options.objective() != FitOptions.Objective.AUTO
                ? options.objective()
                : problem.data.dimension() <= MAX_GRID_DIMENSION
                        ? FitOptions.Objective.KL
                        : FitOptions.Objective.MARKOV;
    }

    private DensitySetup density() {
        if (density == null) {
            density = DensitySetup.of(problem);
        }
        return density;
    }

    VelocityFamily family(Hyperparameters hyperparameters) {
        int dimension = problem.data.dimension();
        return switch (options.family()) {
            case FACES -> {
                Grid grid = density().grid();
                yield new FaceFamily(problem.components, grid.origin(), grid.width(), grid.counts());
            }
            case POLYNOMIAL -> new PolynomialFamily(dimension, problem.components, hyperparameters.degree());
            case LOCAL_POLYNOMIAL ->
                new LocalPolynomialFamily(
                        dimension,
                        problem.components,
                        or(options.degree(), dimension <= 3 ? 3 : LocalPolynomialFamily.DEFAULT_DEGREE),
                        or(options.size(), LocalPolynomialFamily.DEFAULT_NEIGHBOURS));
            case RADIAL ->
                RadialFamily.on(
                        problem.data.states(),
                        dimension,
                        problem.components,
                        or(options.size(), RadialFamily.DEFAULT_CENTRES),
                        options.seed());
            case NETWORK ->
                new NetworkFamily(dimension, problem.components, or(options.size(), NetworkFamily.DEFAULT_UNITS));
        };
    }

    Objective objective(VelocityFamily whole, Flux flux, double[] diffusion) {
        return switch (objective) {
            case MARKOV ->
                FlowObjectives.markov(
                        whole,
                        problem.data,
                        mesh(),
                        Arrays.stream(problem.lengths(options.smoothing()))
                                .average()
                                .orElseThrow());
            case J1 -> FlowObjectives.stateMeasure(whole, problem.data);
            case J2 -> FlowObjectives.delayMeasure(whole, problem.data);
            default -> density().objective(objective, flux, whole, diffusion);
        };
    }

    private Mesh mesh() {
        int cells = or(options.cells(), FlowObjectives.DEFAULT_CELLS);
        return options.partition() == FitOptions.Partition.EQUAL_COUNT
                ? Mesh.equalCount(problem.data, cells)
                : Mesh.kMeans(problem.data, cells, options.seed());
    }

    String stage() {
        return switch (objective) {
            case MARKOV -> "matching the Markov matrix";
            case J1, J2 -> "matching the measures";
            default -> "matching the density";
        };
    }

    /** Whether the objective leaves the field's speed open, as a stationary density does. */
    boolean leavesSpeedOpen() {
        return objective != FitOptions.Objective.MARKOV && objective != FitOptions.Objective.J2;
    }

    boolean onGrid() {
        return leavesSpeedOpen() && objective != FitOptions.Objective.J1;
    }

    Optimiser optimiser(InitialGuess start) {
        if (options.optimiser() == FitOptions.Optimiser.LBFGS) {
            return new Lbfgs(start.informed() ? 1e-3 : 1e-5);
        }
        double usual = start.informed() ? Adam.DEFAULT_RATE / 10 : Adam.DEFAULT_RATE;
        return new Adam(options.learningRate() > 0 ? options.learningRate() : usual);
    }

    int iterations(InitialGuess start) {
        int usual = start.informed() ? 25 : 300;
        return or(options.iterations(), options.optimiser() == FitOptions.Optimiser.ADAM ? 2 * usual : usual);
    }

    /** It has no meaning for an objective without a grid. */
    Flux flux() {
        return onGrid() ? density().flux() : Flux.UPWIND;
    }

    private static int or(int given, int usual) {
        return given > 0 ? given : usual;
    }
}

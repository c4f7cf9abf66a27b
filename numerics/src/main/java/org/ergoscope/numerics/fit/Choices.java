package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.internal.density.Grid;
import org.ergoscope.numerics.internal.field.FaceFamily;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Lbfgs;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.internal.optimise.Optimiser;
import org.jspecify.annotations.Nullable;

/** Builds the family, the objective and the optimiser that the options name. */
final class Choices {
    private static final int MAX_GRID_DIMENSION = 3;

    private final Problem problem;
    private final FitOptions options;
    private final FitOptions.Objective objective;
    private @Nullable DensitySetup density;

    Choices(Problem problem) {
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

    VelocityFamily family(Recipe recipe) {
        int dimension = problem.data.dimension();
        return switch (options.family()) {
            case FACES -> {
                Grid grid = density().grid();
                yield new FaceFamily(problem.components, grid.origin(), grid.width(), grid.counts());
            }
            default -> new PolynomialFamily(dimension, problem.components, recipe.degree());
        };
    }

    Objective objective(VelocityFamily whole, double[] diffusion) {
        return density().objective(objective, whole, diffusion);
    }

    String stage() {
        return "matching the density";
    }

    Optimiser optimiser(Start start) {
        return new Lbfgs(start.informed() ? 1e-3 : 1e-5);
    }

    int iterations(Start start) {
        return options.iterations() > 0 ? options.iterations() : start.informed() ? 25 : 300;
    }
}

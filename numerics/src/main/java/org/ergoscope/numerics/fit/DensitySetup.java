package org.ergoscope.numerics.fit;

import java.util.Arrays;
import org.ergoscope.numerics.internal.density.Cells;
import org.ergoscope.numerics.internal.density.DensityObjective;
import org.ergoscope.numerics.internal.density.Divergence;
import org.ergoscope.numerics.internal.density.Filtered;
import org.ergoscope.numerics.internal.density.FokkerPlanck;
import org.ergoscope.numerics.internal.density.Grid;
import org.ergoscope.numerics.internal.density.StationaryDensity;
import org.ergoscope.numerics.internal.density.Wasserstein;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Objective;

/** Lays a grid over the data, as the options say or else as fine as a quick fit allows. */
final class DensitySetup {
    private static final int CELL_BUDGET = 3000;
    private static final double COARSEST = 0.6;
    /** Bounds the parameters of a field on faces, so that its model stays small. */
    private static final int FACE_BUDGET = 6000;

    private static final double RESTARTS_NEAR_DATA = 1e-3;
    private static final double RESTARTS_ANYWHERE = 1e-4;

    private final FitOptions options;
    private final Cells cells;
    private final double[] target;

    private DensitySetup(FitProblem problem, double[] width) {
        options = problem.options;
        // Smoothing the data stands in for the numerical diffusion, which the central flux removes.
        double[] blur = problem.lengths(options.smoothing());
        Arrays.setAll(blur, j -> options.smoothing() > 0 ? blur[j] / width[j] : 1 - options.centralFlux());
        int margin = (int) Math.min(
                1e6, Math.max(2, 1 + 2 * Arrays.stream(blur).max().orElseThrow()));
        Grid grid = Grid.covering(problem.prepared.low(), problem.prepared.high(), width, margin);
        double[] histogram = grid.histogram(problem.data.states());
        cells = options.domain() == FitOptions.Domain.WHOLE_GRID
                ? Cells.whole(grid)
                : Cells.near(grid, histogram, margin);
        target = cells.restrict(grid.smooth(histogram, blur));
    }

    static DensitySetup of(FitProblem problem) {
        FitOptions options = problem.options;
        double[] width = problem.lengths(options.cellWidth());
        if (options.cellWidth() > 0) {
            return new DensitySetup(problem, width);
        }
        if (options.cells() > 0) {
            double[] low = problem.prepared.low();
            double[] high = problem.prepared.high();
            Arrays.setAll(width, j -> (high[j] - low[j]) / options.cells() * (1 + 1e-9));
            return new DensitySetup(problem, width);
        }
        for (double h = width.length <= 2 ? 0.1 : width.length == 3 ? 0.25 : 0.5; ; h *= 1.15) {
            Arrays.fill(width, h);
            DensitySetup setup = new DensitySetup(problem, width.clone());
            boolean small =
                    options.family() != FitOptions.Family.FACES || setup.grid().size() <= FACE_BUDGET;
            if ((small && setup.cells.size() <= CELL_BUDGET) || h > COARSEST) {
                return setup;
            }
        }
    }

    Grid grid() {
        return cells.grid();
    }

    Objective objective(FitOptions.Objective kind, VelocityFamily family, double[] diffusion) {
        FokkerPlanck operator = new FokkerPlanck(cells, family, diffusion, options.centralFlux());
        double given = options.teleportation();
        StationaryDensity density = options.domain() == FitOptions.Domain.WHOLE_GRID
                ? StationaryDensity.teleported(operator, given > 0 ? given : RESTARTS_ANYWHERE)
                : new StationaryDensity(operator, target, given > 0 ? given : RESTARTS_NEAR_DATA);
        Divergence divergence = options.centralFlux() > 0
                ? new Filtered(cells, target, data -> divergence(kind, data))
                : divergence(kind, target);
        return new DensityObjective(cells, density, divergence);
    }

    private Divergence divergence(FitOptions.Objective kind, double[] data) {
        return switch (kind) {
            case L2 -> Divergence.l2(data);
            case JS -> Divergence.jensenShannon(data);
            case W2 -> new Wasserstein(cells, data);
            default -> Divergence.kullbackLeibler(data);
        };
    }
}

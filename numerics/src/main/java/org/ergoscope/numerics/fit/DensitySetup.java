package org.ergoscope.numerics.fit;

import java.util.Arrays;
import org.ergoscope.numerics.fit.FitOptions.Flux;
import org.ergoscope.numerics.internal.density.Cells;
import org.ergoscope.numerics.internal.density.DensityObjective;
import org.ergoscope.numerics.internal.density.Divergence;
import org.ergoscope.numerics.internal.density.Filtered;
import org.ergoscope.numerics.internal.density.FluxScheme;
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

    /** A fit that only refines its start gets fewer cells with the third-order flux, which is dearer and more exact. */
    private static final int REFINEMENT_CELL_BUDGET = 1500;
    /** In standard deviations: the least smoothing from a random start. With less, a field stalls beside a thin cycle. */
    private static final double RANDOM_START_SMOOTHING = 0.2;
    /** In cells: the filter that just removes a central flux's alternation. */
    private static final double CENTRAL_FILTER = Math.sqrt(0.5);

    private final FitOptions options;
    private final Cells cells;
    private final double[] histogram;
    /** The smoothing along each axis, in cells. */
    private final double[] blur;

    private DensitySetup(FitProblem problem, double[] width) {
        options = problem.options;
        blur = problem.lengths(options.smoothing());
        double least = options.flux() == Flux.THIRD_ORDER && !refines(options) ? RANDOM_START_SMOOTHING : 0;
        Arrays.setAll(
                blur,
                j -> options.smoothing() > 0
                        ? blur[j] / width[j]
                        : Math.max(1 - options.centralFlux(), least / width[j]));
        int margin = (int) Math.min(
                1e6, Math.max(2, 1 + 2 * Arrays.stream(blur).max().orElseThrow()));
        Grid grid = Grid.covering(problem.prepared.low(), problem.prepared.high(), width, margin);
        histogram = grid.histogram(problem.data.states());
        cells = options.domain() == FitOptions.Domain.WHOLE_GRID
                ? Cells.whole(grid)
                : Cells.near(grid, histogram, margin);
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
        int budget = options.flux() == Flux.THIRD_ORDER && refines(options) ? REFINEMENT_CELL_BUDGET : CELL_BUDGET;
        for (double h = width.length <= 2 ? 0.1 : width.length == 3 ? 0.25 : 0.5; ; h *= 1.15) {
            Arrays.fill(width, h);
            DensitySetup setup = new DensitySetup(problem, width.clone());
            boolean small =
                    options.family() != FitOptions.Family.FACES || setup.grid().size() <= FACE_BUDGET;
            if ((small && setup.cells.size() <= budget) || h > COARSEST) {
                return setup;
            }
        }
    }

    private static boolean refines(FitOptions options) {
        return options.start() == FitOptions.Start.TRANSITIONS;
    }

    /** As the options say; but upwind on a grid so fine that the third-order factors would not fit in memory. */
    Flux flux() {
        return cells.size() <= StationaryDensity.maxCells(grid().dimension(), FluxScheme.THIRD_ORDER)
                ? options.flux()
                : Flux.UPWIND;
    }

    Grid grid() {
        return cells.grid();
    }

    /**
     * The third-order flux has no diffusion of its own, so both densities pass the same filter. For the upwind flux the
     * histogram alone is smoothed, to match the flux's diffusion.
     */
    Objective objective(FitOptions.Objective kind, Flux flux, VelocityFamily family, double[] diffusion) {
        boolean thirdOrder = flux == Flux.THIRD_ORDER;
        double[] target = cells.restrict(thirdOrder ? histogram : grid().smooth(histogram, blur));
        FluxScheme scheme = thirdOrder ? FluxScheme.THIRD_ORDER : FluxScheme.central(options.centralFlux());
        FokkerPlanck operator = new FokkerPlanck(cells, family, diffusion, scheme);
        double given = options.teleportation();
        StationaryDensity density = options.domain() == FitOptions.Domain.WHOLE_GRID
                ? StationaryDensity.teleported(operator, given > 0 ? given : RESTARTS_ANYWHERE)
                : new StationaryDensity(operator, target, given > 0 ? given : RESTARTS_NEAR_DATA);
        double[] filter = Arrays.stream(blur)
                .map(width -> thirdOrder ? width : options.centralFlux() > 0 ? CENTRAL_FILTER : 0)
                .toArray();
        return new DensityObjective(
                cells, density, new Filtered(cells, filter, target, data -> divergence(kind, data)));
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

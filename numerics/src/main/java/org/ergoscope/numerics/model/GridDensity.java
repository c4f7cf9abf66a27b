package org.ergoscope.numerics.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.numerics.internal.density.Cells;
import org.ergoscope.numerics.internal.density.Evolution;
import org.ergoscope.numerics.internal.density.FluxScheme;
import org.ergoscope.numerics.internal.density.FokkerPlanck;
import org.ergoscope.numerics.internal.density.Grid;
import org.ergoscope.numerics.internal.field.FaceFamily;
import org.ergoscope.numerics.model.VelocityModel.Axis;

/** A distribution as the mass in each cell of a grid over the model's box, moved by the upwind scheme. */
final class GridDensity implements Distribution {
    private static final int CELLS = 30_000;
    private static final int MAX_CELLS_A_SIDE = 400;
    /** The field in the box's far corners would otherwise set a tiny time step, though no mass goes there. */
    private static final double MAX_SPEED = 12;

    private final Grid grid;
    private final Evolution evolution;

    /** Starts from the histogram of the points, given one after another. */
    GridDensity(FieldEvaluator model, double[] points) {
        double[] low = model.each(Axis::low);
        double[] high = model.each(Axis::high);
        int dimension = low.length;
        if (dimension > 3) {
            throw new IllegalArgumentException(
                    "A grid cannot hold a forecast in " + dimension + " dimensions; use particles");
        }
        double side = Math.min(MAX_CELLS_A_SIDE, Math.pow(CELLS, 1.0 / dimension));
        double[] width = new double[dimension];
        Arrays.setAll(width, j -> (high[j] - low[j]) / side);
        grid = Grid.covering(low, high, width, 1);
        FaceFamily faces = new FaceFamily(IntStream.range(0, dimension).toArray(), grid.origin(), width, grid.counts());
        FokkerPlanck operator = new FokkerPlanck(Cells.whole(grid), faces, model.diffusion, FluxScheme.UPWIND);
        operator.assemble(Arrays.stream(faces.sample(model.dynamics::velocity))
                .map(v -> Math.max(-MAX_SPEED, Math.min(MAX_SPEED, v)))
                .toArray());
        evolution = new Evolution(operator, grid.histogram(points));
    }

    @Override
    public void advance(double duration) {
        evolution.advance(duration);
    }

    @Override
    public void quantiles(int axis, double[] table) {
        double[] marginal = evolution.marginal(axis);
        int layer = 0;
        double below = 0;
        for (int i = 0; i < table.length; i++) {
            double level = Math.max(1e-4, Math.min(1 - 1e-4, i / (table.length - 1.0)));
            while (layer < marginal.length - 1 && below + marginal[layer] < level) {
                below += marginal[layer++];
            }
            table[i] = grid.origin()[axis] + (layer + (level - below) / marginal[layer]) * grid.width()[axis];
        }
    }
}

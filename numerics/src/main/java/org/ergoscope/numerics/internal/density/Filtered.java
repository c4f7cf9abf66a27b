package org.ergoscope.numerics.internal.density;

import java.util.Arrays;
import java.util.function.Function;

/**
 * A divergence between densities that have both passed the same low-pass filter, so that it compares only what the
 * grid resolves. The filter removes the ripples of a flux that is not upwind, and with them most of its negative mass.
 * It is a few passes of {@code (w, 1 - 2w, w)} along each axis, and conserves mass.
 */
public final class Filtered implements Divergence {
    /** In cells. The passes grow with its square. */
    private static final double MAX_DEVIATION = 4;
    /** In cells squared: that of one pass with {@code w = ¼}, which removes an alternating density entirely. */
    private static final double PASS_VARIANCE = 0.5;

    private final Cells cells;
    private final Divergence inner;
    private final int passes;
    private final double[] weights;
    private final double[] filtered;
    private final double[] before;

    /**
     * Compares with {@code data} by the divergence that {@code from} makes of the filtered data.
     *
     * @param deviation the filter's standard deviation along each axis, in cells; more than 4 counts as 4
     */
    public Filtered(Cells cells, double[] deviation, double[] data, Function<double[], Divergence> from) {
        this.cells = cells;
        double[] variance = Arrays.stream(deviation)
                .map(d -> Math.pow(Math.min(d, MAX_DEVIATION), 2))
                .toArray();
        passes = (int) Math.ceil(Arrays.stream(variance).max().orElseThrow() / PASS_VARIANCE);
        weights = Arrays.stream(variance).map(v -> v / (2 * passes)).toArray();
        filtered = new double[data.length];
        before = new double[data.length];
        inner = from.apply(filter(data).clone());
    }

    @Override
    public double evaluate(double[] mass, double[] slope) {
        double value = inner.evaluate(filter(mass), slope);
        // Each pass is symmetric, so the transpose of them all is the same in reverse order.
        for (int pass = passes * weights.length - 1; pass >= 0; pass--) {
            mix(slope, pass % weights.length);
        }
        return value;
    }

    private double[] filter(double[] mass) {
        System.arraycopy(mass, 0, filtered, 0, mass.length);
        for (int pass = 0; pass < passes * weights.length; pass++) {
            mix(filtered, pass % weights.length);
        }
        return filtered;
    }

    private void mix(double[] values, int axis) {
        System.arraycopy(values, 0, before, 0, values.length);
        for (int face = 0; face < cells.faces(); face++) {
            int below = cells.below[face];
            int above = cells.above[face];
            if (cells.axis[face] == axis && below != Cells.OUTSIDE && above != Cells.OUTSIDE) {
                double moved = weights[axis] * (before[below] - before[above]);
                values[below] -= moved;
                values[above] += moved;
            }
        }
    }
}

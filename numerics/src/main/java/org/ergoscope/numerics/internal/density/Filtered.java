package org.ergoscope.numerics.internal.density;

import java.util.function.Function;

/**
 * A divergence between densities that have both passed the filter (¼, ½, ¼) along each axis. A central flux makes a
 * density alternate from cell to cell; this filter removes just that, and so most of its negative mass.
 */
public final class Filtered implements Divergence {
    private final Cells cells;
    private final Divergence inner;
    private final double[] filtered;
    private final double[] before;

    /** Compares with {@code data} by the divergence that {@code from} makes of the filtered data. */
    public Filtered(Cells cells, double[] data, Function<double[], Divergence> from) {
        this.cells = cells;
        filtered = new double[data.length];
        before = new double[data.length];
        inner = from.apply(filter(data).clone());
    }

    @Override
    public double evaluate(double[] mass, double[] slope) {
        double value = inner.evaluate(filter(mass), slope);
        // Each axis's filter is symmetric, so the transpose of them all is the same in reverse order.
        for (int axis = cells.grid().dimension() - 1; axis >= 0; axis--) {
            mix(slope, axis);
        }
        return value;
    }

    private double[] filter(double[] mass) {
        System.arraycopy(mass, 0, filtered, 0, mass.length);
        for (int axis = 0; axis < cells.grid().dimension(); axis++) {
            mix(filtered, axis);
        }
        return filtered;
    }

    private void mix(double[] values, int axis) {
        System.arraycopy(values, 0, before, 0, values.length);
        for (int face = 0; face < cells.faces(); face++) {
            int below = cells.below[face];
            int above = cells.above[face];
            if (cells.axis[face] == axis && below != Cells.OUTSIDE && above != Cells.OUTSIDE) {
                double moved = (before[below] - before[above]) / 4;
                values[below] -= moved;
                values[above] += moved;
            }
        }
    }
}

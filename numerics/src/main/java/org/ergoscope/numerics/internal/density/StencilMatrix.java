package org.ergoscope.numerics.internal.density;

import java.util.Arrays;

/**
 * A sparse matrix that couples each cell with itself and with those up to {@code reach} away along each axis. Its
 * entries lie in slots, row after row, with the diagonal first in each row.
 */
final class StencilMatrix {
    final Cells cells;
    final int reach;
    /** The slots in a row. */
    final int width;
    /** By slot; {@link Cells#OUTSIDE} where there is no such cell. */
    final int[] columns;

    final double[] values;

    StencilMatrix(Cells cells, int reach) {
        this.cells = cells;
        this.reach = reach;
        int dimension = cells.grid().dimension();
        width = 1 + 2 * reach * dimension;
        columns = new int[cells.size() * width];
        values = new double[columns.length];
        for (int row = 0; row < cells.size(); row++) {
            for (int axis = 0; axis < dimension; axis++) {
                for (int offset = -reach; offset <= reach; offset++) {
                    columns[slot(row, axis, offset)] = cells.neighbour(row, axis, offset);
                }
            }
        }
    }

    /** Of the entry whose column lies {@code offset} cells from its row along an axis. */
    int slot(int row, int axis, int offset) {
        return row * width + (offset == 0 ? 0 : 2 * (axis * reach + Math.abs(offset)) - (offset < 0 ? 1 : 0));
    }

    int row(int slot) {
        return slot / width;
    }

    /** The slot across the diagonal from one that is off it. */
    int transposed(int slot) {
        int place = slot % width;
        return columns[slot] * width + (place % 2 == 0 ? place - 1 : place + 1);
    }

    double diagonal(int row) {
        return values[row * width];
    }

    void clear() {
        Arrays.fill(values, 0);
    }

    /** Adds {@code factor} times this matrix times {@code vector} to {@code sum}. */
    void addProduct(double factor, double[] vector, double[] sum) {
        for (int row = 0, slot = 0; row < sum.length; row++) {
            double product = 0;
            for (int end = slot + width; slot < end; slot++) {
                product += columns[slot] == Cells.OUTSIDE ? 0 : values[slot] * vector[columns[slot]];
            }
            sum[row] += factor * product;
        }
    }
}

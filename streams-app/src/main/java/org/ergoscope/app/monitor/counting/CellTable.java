package org.ergoscope.app.monitor.counting;

import org.ergoscope.numerics.mesh.BoundedMesh;

/**
 * Finds cells of a mesh of three dimensions by look-up: each sample is quantised once, and three levels index a table.
 * An entry is filled when first used. Not thread-safe.
 */
public final class CellTable {
    private static final int LEVELS = 48;

    private final BoundedMesh mesh;
    private final double low;
    private final double perUnit;
    private final byte[] cellsPlusOne = new byte[LEVELS * LEVELS * LEVELS];
    private final double[] point = new double[3];

    public CellTable(BoundedMesh mesh) {
        if (mesh.dimension() != 3 || mesh.outside() >= Byte.MAX_VALUE) {
            throw new IllegalArgumentException("a table holds three dimensions and at most 126 cells");
        }
        this.mesh = mesh;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < mesh.centres().length; i++) {
            min = Math.min(min, mesh.centres()[i] - mesh.radii()[i / 3]);
            max = Math.max(max, mesh.centres()[i] + mesh.radii()[i / 3]);
        }
        // The first and last levels lie beyond every cell.
        perUnit = (LEVELS - 2) / (max - min);
        low = min - 1 / perUnit;
    }

    /** Writes to {@code levels[0..count)} the levels of {@code gain * (x - mean)}, for every {@code stride}-th x. */
    public void quantise(double[] series, int from, int stride, int count, double mean, double gain, int[] levels) {
        double slope = gain * perUnit;
        double offset = -low * perUnit;
        for (int i = 0; i < count; i++) {
            int level = (int) ((series[from + i * stride] - mean) * slope + offset);
            levels[i] = level >= 0 && level < LEVELS ? level : 0;
        }
    }

    /** Writes to {@code cells[2 * step..count)} the cells of the delay vectors that end at those levels. */
    public void lookUp(int[] levels, int step, int count, int[] cells) {
        // Filling entries in a loop of its own leaves this one with no branch and no call.
        byte[] table = cellsPlusOne;
        int unknown = 0;
        for (int i = 2 * step; i < count; i++) {
            int cell = table[entry(levels, i, step)] - 1;
            cells[i] = cell;
            unknown |= cell;
        }
        if (unknown < 0) {
            fill(levels, step, count, cells);
        }
    }

    private void fill(int[] levels, int step, int count, int[] cells) {
        for (int i = 2 * step; i < count; i++) {
            if (cells[i] < 0) {
                cells[i] = find(entry(levels, i, step));
            }
        }
    }

    private static int entry(int[] levels, int i, int step) {
        return (levels[i] * LEVELS + levels[i - step]) * LEVELS + levels[i - 2 * step];
    }

    private int find(int entry) {
        for (int j = 2, rest = entry; j >= 0; j--, rest /= LEVELS) {
            point[j] = low + (rest % LEVELS + 0.5) / perUnit;
        }
        int cell = mesh.cellOf(point);
        cellsPlusOne[entry] = (byte) (cell + 1);
        return cell;
    }
}

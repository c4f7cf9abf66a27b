package org.ergoscope.numerics.internal.counting;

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

    public int level(double coordinate) {
        return Math.max(0, Math.min(LEVELS - 1, (int) ((coordinate - low) * perUnit)));
    }

    public int cellOf(int first, int second, int third) {
        int entry = (first * LEVELS + second) * LEVELS + third;
        if (cellsPlusOne[entry] == 0) {
            point[0] = low + (first + 0.5) / perUnit;
            point[1] = low + (second + 0.5) / perUnit;
            point[2] = low + (third + 0.5) / perUnit;
            cellsPlusOne[entry] = (byte) (mesh.cellOf(point) + 1);
        }
        return cellsPlusOne[entry] - 1;
    }
}

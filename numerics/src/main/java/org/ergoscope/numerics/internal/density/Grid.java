package org.ergoscope.numerics.internal.density;

/**
 * A box of equal cells, numbered with the first axis running fastest.
 *
 * @param origin the lowest corner
 * @param width of a cell, along each axis
 * @param counts of cells along each axis
 */
public record Grid(double[] origin, double[] width, int[] counts) {
    private static final int MAX_CELLS = 4_000_000;

    public Grid {
        double cells = 1;
        for (int count : counts) {
            cells *= count;
        }
        requireAtMost(cells, MAX_CELLS, counts.length);
    }

    /** The smallest grid of such cells that holds the box from {@code low} to {@code high}, and a margin of cells. */
    public static Grid covering(double[] low, double[] high, double[] width, int margin) {
        double[] origin = new double[low.length];
        int[] counts = new int[low.length];
        for (int j = 0; j < low.length; j++) {
            counts[j] = (int) (Math.floor((high[j] - low[j]) / width[j]) + 1 + 2.0 * margin);
            origin[j] = (low[j] + high[j] - counts[j] * width[j]) / 2;
        }
        return new Grid(origin, width, counts);
    }

    static void requireAtMost(double cells, int limit, int dimension) {
        if (cells > limit) {
            String count = cells < 1e9 ? Long.toString((long) cells) : "over a billion";
            throw new IllegalArgumentException("A grid of " + count + " cells in " + dimension
                    + " dimensions is too large (the limit is " + limit
                    + "); use fewer cells, or the markov objective, whose mesh adapts to the data");
        }
    }

    public int dimension() {
        return counts.length;
    }

    public int size() {
        return stride(counts.length);
    }

    /** The difference in number between neighbours along an axis. */
    int stride(int axis) {
        int stride = 1;
        for (int j = 0; j < axis; j++) {
            stride *= counts[j];
        }
        return stride;
    }

    int position(int cell, int axis) {
        return cell / stride(axis) % counts[axis];
    }

    public double centre(int cell, int axis) {
        return origin[axis] + (position(cell, axis) + 0.5) * width[axis];
    }

    /** The cell {@code offset} cells away along an axis, or -1 beyond the box's edge. */
    int neighbour(int cell, int axis, int offset) {
        int position = position(cell, axis) + offset;
        return position < 0 || position >= counts[axis] ? -1 : cell + offset * stride(axis);
    }

    /** The share of the points, given one after another, in each cell. Points outside count for the nearest cell. */
    public double[] histogram(double[] points) {
        double[] mass = new double[size()];
        int dimension = dimension();
        for (int at = 0; at < points.length; at += dimension) {
            int cell = 0;
            for (int j = dimension - 1; j >= 0; j--) {
                int position = (int) ((points[at + j] - origin[j]) / width[j]);
                cell = cell * counts[j] + Math.max(0, Math.min(counts[j] - 1, position));
            }
            mass[cell] += (double) dimension / points.length;
        }
        return mass;
    }

    /** Blurs by a Gaussian with the given deviation along each axis, in cells. What passes the edge is lost. */
    public double[] smooth(double[] mass, double[] deviation) {
        double[] result = mass;
        for (int axis = 0; axis < dimension(); axis++) {
            int reach = (int) Math.min(counts[axis], Math.round(4 * deviation[axis]));
            double[] kernel = new double[reach + 1];
            double total = 1;
            kernel[0] = 1;
            for (int k = 1; k <= reach; k++) {
                kernel[k] = Math.exp(-0.5 * k * k / (deviation[axis] * deviation[axis]));
                total += 2 * kernel[k];
            }
            double[] source = result;
            result = new double[mass.length];
            int stride = stride(axis);
            for (int cell = 0; cell < mass.length; cell++) {
                if (source[cell] != 0) {
                    int position = position(cell, axis);
                    for (int k = Math.max(-reach, -position); k <= Math.min(reach, counts[axis] - 1 - position); k++) {
                        result[cell + k * stride] += source[cell] * kernel[Math.abs(k)] / total;
                    }
                }
            }
        }
        return result;
    }
}

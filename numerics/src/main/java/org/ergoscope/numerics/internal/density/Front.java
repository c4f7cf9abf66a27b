package org.ergoscope.numerics.internal.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A node of a nested dissection: the cells that are eliminated together in one dense matrix. A slab of cells, as thick
 * as the stencil's reach, cuts a region in two halves that are not coupled, so each half is eliminated first and alone.
 * On {@code n} cells in two dimensions the factors then hold {@code O(n log n)} values, against {@code O(n^1.5)} in the
 * natural order.
 *
 * @param cells the pivots, then the cells eliminated later that these touch, directly or through fill
 * @param slots of the entries off the diagonal that are added here
 */
record Front(int pivots, int[] cells, int[] slots, List<Front> children) {
    private static final int LEAF = 12;

    /** The root of the dissection of all the cells. */
    static Front dissect(StencilMatrix matrix) {
        return new Dissection(matrix)
                .front(IntStream.range(0, matrix.cells.size()).toArray());
    }

    private static final class Dissection {
        private final StencilMatrix matrix;
        private final int[][] positions;
        private final boolean[] eliminated;

        Dissection(StencilMatrix matrix) {
            this.matrix = matrix;
            Cells cells = matrix.cells;
            int dimension = cells.grid().dimension();
            positions = new int[dimension][cells.size()];
            for (int j = 0; j < dimension; j++) {
                int axis = j;
                Arrays.setAll(positions[j], cell -> cells.position(cell, axis));
            }
            eliminated = new boolean[cells.size()];
        }

        Front front(int[] region) {
            int[] pivots = region;
            List<Front> children = new ArrayList<>();
            if (region.length > LEAF * matrix.reach) {
                Cut cut = cut(region);
                pivots = cut.side(region, 0);
                for (int[] half : List.of(cut.side(region, -1), cut.side(region, 1))) {
                    if (half.length > 0) {
                        children.add(front(half));
                    }
                }
            }
            IntStream.Builder slots = IntStream.builder();
            IntStream.Builder touched = IntStream.builder();
            for (int cell : pivots) {
                for (int slot = cell * matrix.width + 1; slot < (cell + 1) * matrix.width; slot++) {
                    int other = matrix.columns[slot];
                    if (other != Cells.OUTSIDE && !eliminated[other]) {
                        slots.add(slot).add(matrix.transposed(slot));
                        touched.add(other);
                    }
                }
                eliminated[cell] = true;
            }
            children.forEach(child -> Arrays.stream(child.cells).forEach(touched));
            IntStream later =
                    touched.build().filter(cell -> !eliminated[cell]).sorted().distinct();
            int[] all = IntStream.concat(Arrays.stream(pivots), later).toArray();
            return new Front(pivots.length, all, slots.build().toArray(), children);
        }

        /** The slab with the fewest cells for the product of the halves that it leaves. */
        private Cut cut(int[] region) {
            Cut best = new Cut(positions[0], positions[0][region[0]], matrix.reach);
            double least = Double.POSITIVE_INFINITY;
            for (int[] position : positions) {
                int low = Integer.MAX_VALUE;
                int high = 0;
                for (int cell : region) {
                    low = Math.min(low, position[cell]);
                    high = Math.max(high, position[cell]);
                }
                int[] counts = new int[high - low + matrix.reach];
                for (int cell : region) {
                    counts[position[cell] - low]++;
                }
                for (int plane = 0, before = 0; plane <= high - low; before += counts[plane++]) {
                    int within = counts[plane];
                    for (int layer = 1; layer < matrix.reach; layer++) {
                        within += counts[plane + layer];
                    }
                    double after = region.length - before - within;
                    double cost = within / ((before + 0.1) * (after + 0.1));
                    if (cost < least) {
                        least = cost;
                        best = new Cut(position, low + plane, matrix.reach);
                    }
                }
            }
            return best;
        }
    }

    private record Cut(int[] position, int plane, int thickness) {
        int[] side(int[] region, int sign) {
            return Arrays.stream(region)
                    .filter(cell -> Integer.signum(Math.floorDiv(position[cell] - plane, thickness)) == sign)
                    .toArray();
        }
    }
}

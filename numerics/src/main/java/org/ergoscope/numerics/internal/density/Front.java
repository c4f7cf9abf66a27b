package org.ergoscope.numerics.internal.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A node of a nested dissection: the cells that are eliminated together in one dense matrix. A plane of cells cuts a
 * region in two halves that share no face, so each half is eliminated first and alone. On {@code n} cells in two
 * dimensions the factors then hold {@code O(n log n)} values, against {@code O(n^1.5)} in the natural order.
 *
 * @param cells the pivots, then the cells eliminated later that these touch, directly or through fill
 * @param faces those whose matrix entries are added here
 */
record Front(int pivots, int[] cells, int[] faces, List<Front> children) {
    private static final int LEAF = 12;

    /** The root of the dissection of all the cells. */
    static Front dissect(Cells cells) {
        return new Dissection(cells).front(IntStream.range(0, cells.size()).toArray());
    }

    private static final class Dissection {
        private final Cells cells;
        private final int[][] positions;
        private final int[][] facesOf;
        private final boolean[] eliminated;

        Dissection(Cells cells) {
            this.cells = cells;
            int dimension = cells.grid().dimension();
            positions = new int[dimension][cells.size()];
            for (int j = 0; j < dimension; j++) {
                int axis = j;
                Arrays.setAll(positions[j], cell -> cells.position(cell, axis));
            }
            facesOf = new int[cells.size()][2 * dimension];
            Arrays.stream(facesOf).forEach(faces -> Arrays.fill(faces, -1));
            for (int face = 0; face < cells.faces(); face++) {
                if (cells.below[face] != Cells.OUTSIDE && cells.above[face] != Cells.OUTSIDE) {
                    facesOf[cells.below[face]][2 * cells.axis[face]] = face;
                    facesOf[cells.above[face]][2 * cells.axis[face] + 1] = face;
                }
            }
            eliminated = new boolean[cells.size()];
        }

        Front front(int[] region) {
            int[] pivots = region;
            List<Front> children = new ArrayList<>();
            if (region.length > LEAF) {
                Cut cut = cut(region);
                pivots = cut.side(region, 0);
                for (int[] half : List.of(cut.side(region, -1), cut.side(region, 1))) {
                    if (half.length > 0) {
                        children.add(front(half));
                    }
                }
            }
            IntStream.Builder faces = IntStream.builder();
            IntStream.Builder touched = IntStream.builder();
            for (int cell : pivots) {
                for (int face : facesOf[cell]) {
                    int other = face < 0 ? cell : cells.below[face] + cells.above[face] - cell;
                    if (other != cell && !eliminated[other]) {
                        faces.add(face);
                        touched.add(other);
                    }
                }
                eliminated[cell] = true;
            }
            children.forEach(child -> Arrays.stream(child.cells).forEach(touched));
            IntStream later =
                    touched.build().filter(cell -> !eliminated[cell]).sorted().distinct();
            int[] all = IntStream.concat(Arrays.stream(pivots), later).toArray();
            return new Front(pivots.length, all, faces.build().toArray(), children);
        }

        /** The plane with the fewest cells for the product of the halves that it leaves. */
        private Cut cut(int[] region) {
            Cut best = new Cut(positions[0], positions[0][region[0]]);
            double least = Double.POSITIVE_INFINITY;
            for (int[] position : positions) {
                int low = Integer.MAX_VALUE;
                int high = 0;
                for (int cell : region) {
                    low = Math.min(low, position[cell]);
                    high = Math.max(high, position[cell]);
                }
                int[] counts = new int[high - low + 1];
                for (int cell : region) {
                    counts[position[cell] - low]++;
                }
                for (int plane = 0, before = 0; plane < counts.length; before += counts[plane++]) {
                    double after = region.length - before - counts[plane];
                    double cost = counts[plane] / ((before + 0.1) * (after + 0.1));
                    if (cost < least) {
                        least = cost;
                        best = new Cut(position, low + plane);
                    }
                }
            }
            return best;
        }
    }

    private record Cut(int[] position, int plane) {
        int[] side(int[] region, int sign) {
            return Arrays.stream(region)
                    .filter(cell -> Integer.signum(position[cell] - plane) == sign)
                    .toArray();
        }
    }
}

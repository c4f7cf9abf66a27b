package org.ergoscope.numerics.internal.density;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cells of a grid on which a density lives, numbered anew, and the faces through which it flows. Face {@code f}
 * lies across {@code axis[f]} between the cells {@code below[f]} and {@code above[f]}, one of which may be
 * {@link #OUTSIDE}. The box's own boundary has no faces, so nothing flows through it.
 */
public final class Cells {
    public static final int OUTSIDE = -1;

    final int[] axis;
    final int[] below;
    final int[] above;

    private final Grid grid;
    private final int[] members;
    /** For each cell of the grid, its number here or {@link #OUTSIDE}. */
    private final int[] numbers;

    private Cells(Grid grid, int[] members) {
        this.grid = grid;
        this.members = members;
        numbers = new int[grid.size()];
        Arrays.fill(numbers, OUTSIDE);
        for (int cell = 0; cell < members.length; cell++) {
            numbers[members[cell]] = cell;
        }
        IntStream.Builder axes = IntStream.builder();
        IntStream.Builder belows = IntStream.builder();
        IntStream.Builder aboves = IntStream.builder();
        for (int cell = 0; cell < members.length; cell++) {
            for (int j = 0; j < grid.dimension(); j++) {
                int lower = grid.neighbour(members[cell], j, -1);
                if (lower >= 0 && numbers[lower] == OUTSIDE) {
                    axes.add(j);
                    belows.add(OUTSIDE);
                    aboves.add(cell);
                }
                int upper = grid.neighbour(members[cell], j, 1);
                if (upper >= 0) {
                    axes.add(j);
                    belows.add(cell);
                    aboves.add(numbers[upper]);
                }
            }
        }
        axis = axes.build().toArray();
        below = belows.build().toArray();
        above = aboves.build().toArray();
    }

    public static Cells whole(Grid grid) {
        return new Cells(grid, IntStream.range(0, grid.size()).toArray());
    }

    /** The cells at most {@code margin} faces away from one in which the grid's {@code histogram} has mass. */
    public static Cells near(Grid grid, double[] histogram, int margin) {
        boolean[] taken = new boolean[grid.size()];
        int[] rim =
                IntStream.range(0, taken.length).filter(c -> histogram[c] > 0).toArray();
        Arrays.stream(rim).forEach(cell -> taken[cell] = true);
        for (int layer = 0; layer < margin; layer++) {
            IntStream.Builder next = IntStream.builder();
            for (int cell : rim) {
                for (int side = 0; side < 2 * grid.dimension(); side++) {
                    int neighbour = grid.neighbour(cell, side / 2, 2 * (side % 2) - 1);
                    if (neighbour >= 0 && !taken[neighbour]) {
                        taken[neighbour] = true;
                        next.add(neighbour);
                    }
                }
            }
            rim = next.build().toArray();
        }
        return new Cells(
                grid, IntStream.range(0, taken.length).filter(c -> taken[c]).toArray());
    }

    public Grid grid() {
        return grid;
    }

    public int size() {
        return members.length;
    }

    public int faces() {
        return axis.length;
    }

    /** The cell {@code offset} cells away along an axis, or {@link #OUTSIDE}. */
    int neighbour(int cell, int along, int offset) {
        int other = grid.neighbour(members[cell], along, offset);
        return other < 0 ? OUTSIDE : numbers[other];
    }

    int position(int cell, int along) {
        return grid.position(members[cell], along);
    }

    public double centre(int cell, int along) {
        return grid.centre(members[cell], along);
    }

    double[] faceCentre(int face) {
        int cell = below[face] == OUTSIDE ? above[face] : below[face];
        double[] centre = new double[grid.dimension()];
        Arrays.setAll(centre, j -> centre(cell, j));
        centre[axis[face]] += (cell == below[face] ? 0.5 : -0.5) * grid.width()[axis[face]];
        return centre;
    }

    /** The part of a distribution over the whole grid that lies in these cells, scaled to a total of 1. */
    public double[] restrict(double[] mass) {
        double total = Arrays.stream(members).mapToDouble(cell -> mass[cell]).sum();
        return Arrays.stream(members).mapToDouble(cell -> mass[cell] / total).toArray();
    }
}

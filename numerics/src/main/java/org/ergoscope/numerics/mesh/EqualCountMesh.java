package org.ergoscope.numerics.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;

/** A k-d tree: each box is cut across the axis along which its states vary most, at the quantile that shares them out. */
final class EqualCountMesh implements Mesh {
    private sealed interface Node {}

    private record Cut(int axis, double at, Node below, Node above) implements Node {}

    private record Cell(int number) implements Node {}

    private final int dimension;
    private final List<double[]> centres = new ArrayList<>();
    private final Node root;

    EqualCountMesh(Trajectory data, int cells) {
        dimension = data.dimension();
        root = divide(data, IntStream.range(0, data.size()).toArray(), Math.min(cells, data.size()));
    }

    private Node divide(Trajectory data, int[] states, int cells) {
        double[] mean = new double[dimension];
        int widest = 0;
        double most = 0;
        for (int j = 0; j < dimension; j++) {
            double[] values = values(data, states, j);
            double centre = Arrays.stream(values).average().orElseThrow();
            double spread =
                    Arrays.stream(values).map(x -> (x - centre) * (x - centre)).sum();
            mean[j] = centre;
            widest = spread > most ? j : widest;
            most = Math.max(most, spread);
        }
        int axis = widest;
        double[] sorted = values(data, states, axis);
        Arrays.sort(sorted);
        int lower = cells < 2 ? 0 : stepNear(sorted, (int) ((long) states.length * (cells / 2) / cells));
        if (lower == 0) {
            centres.add(mean);
            return new Cell(centres.size() - 1);
        }
        double at = sorted[lower];
        int cellsBelow = (int) Math.max(1, Math.min(cells - 1, Math.round((double) cells * lower / states.length)));
        int[] below =
                Arrays.stream(states).filter(i -> data.value(i, axis) < at).toArray();
        int[] above =
                Arrays.stream(states).filter(i -> data.value(i, axis) >= at).toArray();
        return new Cut(axis, at, divide(data, below, cellsBelow), divide(data, above, cells - cellsBelow));
    }

    private static double[] values(Trajectory data, int[] states, int axis) {
        return Arrays.stream(states).mapToDouble(i -> data.value(i, axis)).toArray();
    }

    /** The place nearest to {@code wanted} at which the values rise; 0 when they are all equal. */
    private static int stepNear(double[] sorted, int wanted) {
        for (int offset = 0; offset < sorted.length; offset++) {
            for (int place : new int[] {wanted - offset, wanted + offset}) {
                if (place > 0 && place < sorted.length && sorted[place - 1] < sorted[place]) {
                    return place;
                }
            }
        }
        return 0;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int cells() {
        return centres.size();
    }

    @Override
    public int cellOf(double[] state) {
        Node node = root;
        while (node instanceof Cut cut) {
            node = state[cut.axis()] < cut.at() ? cut.below() : cut.above();
        }
        return ((Cell) node).number();
    }

    @Override
    public double[] centres() {
        return centres.stream().flatMapToDouble(Arrays::stream).toArray();
    }
}

package org.ergoscope.numerics.internal.flow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.numerics.internal.points.PartitionOfUnity;
import org.ergoscope.numerics.mesh.Mesh;

/**
 * The squared distance between the model's and the data's smoothed Markov matrices, {@code Mᵢⱼ = mean of ψⱼ(T x) over
 * the starts x in cell i}, relative to the data's and summed over the legs. A row counts as its cell's share of the
 * starts, because a row from few starts is mostly noise. Both matrices use the same starts, so the error of choosing
 * them cancels.
 */
final class MarkovLoss implements FlowMap.Loss {
    private final PartitionOfUnity partition;
    /** The stretches that start in each cell. */
    private final int[][] members;
    /** As {@code [leg][from][to]}. */
    private final double[][][] observed;

    private final double[] row;
    private final double scale;

    MarkovLoss(Legs legs, Mesh mesh, double epsilon) {
        partition = new PartitionOfUnity(mesh.centres(), mesh.dimension(), epsilon);
        double[][][] states = legs.states();
        int[] cells = Arrays.stream(states[0]).mapToInt(mesh::cellOf).toArray();
        members = new int[mesh.cells()][];
        Arrays.setAll(
                members,
                cell -> IntStream.range(0, cells.length)
                        .filter(s -> cells[s] == cell)
                        .toArray());
        observed = new double[legs.count() + 1][mesh.cells()][];
        row = new double[mesh.cells()];
        double size = 0;
        for (int leg = 1; leg < states.length; leg++) {
            for (int cell = 0; cell < members.length; cell++) {
                fillRow(states[leg], cell);
                observed[leg][cell] = row.clone();
                size += members[cell].length
                        * Arrays.stream(row).map(p -> p * p).sum();
            }
        }
        scale = 1 / size;
    }

    private void fillRow(double[][] ends, int cell) {
        Arrays.fill(row, 0);
        for (int stretch : members[cell]) {
            partition.add(ends[stretch], 1.0 / members[cell].length, row);
        }
    }

    @Override
    public double evaluate(double[][][] states, double[][][] cotangents) {
        double sum = 0;
        for (int leg = 1; leg < states.length; leg++) {
            for (int cell = 0; cell < members.length; cell++) {
                fillRow(states[leg], cell);
                for (int to = 0; to < row.length; to++) {
                    double difference = row[to] - observed[leg][cell][to];
                    sum += scale * members[cell].length * difference * difference;
                    row[to] = 2 * scale * difference;
                }
                for (int stretch : members[cell]) {
                    partition.pullBack(states[leg][stretch], row, cotangents[leg][stretch]);
                }
            }
        }
        return sum;
    }
}

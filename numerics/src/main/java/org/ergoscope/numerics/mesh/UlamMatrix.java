package org.ergoscope.numerics.mesh;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.points.PartitionOfUnity;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The Monte Carlo estimate of the Perron-Frobenius operator on a mesh: entry {@code (i, j)} is the share of the
 * transitions from cell {@code i} that end in cell {@code j}. It is row-stochastic. An entry from {@code n} independent
 * transitions has a standard error of at most {@code 1 / (2 √n)}; those of one trajectory are not independent, and err
 * more. A cell that no transition leaves restarts on the data. Immutable.
 */
public final class UlamMatrix {
    private static final int MAX_CELLS = 4000;
    private static final int MAX_ITERATIONS = 20_000;
    private static final double TOLERANCE = 1e-13;
    private static final int PROBES_PER_CELL = 2500;

    private final Mesh mesh;
    private final double[][] rows;
    /** The share of the transitions that start in each cell. */
    private final double[] occupation;

    private UlamMatrix(Mesh mesh, Trajectory data, int lag, BiConsumer<double[], double[]> arrive) {
        int cells = mesh.cells();
        if (lag < 1 || cells > MAX_CELLS || mesh.dimension() != data.dimension()) {
            throw new IllegalArgumentException("An Ulam matrix needs a lag of at least 1, and a mesh of at most "
                    + MAX_CELLS + " cells in the data's dimension");
        }
        this.mesh = mesh;
        rows = new double[cells][cells];
        double[] counts = new double[cells];
        for (int i = 0; i < data.size(); i++) {
            if (data.joined(i, lag)) {
                int cell = mesh.cellOf(data.state(i));
                counts[cell]++;
                arrive.accept(data.state(i + lag), rows[cell]);
            }
        }
        double total = Arrays.stream(counts).sum();
        if (total == 0) {
            throw new IllegalArgumentException("The data has no " + (lag + 1L) + " states in a row without a gap");
        }
        occupation = Arrays.stream(counts).map(count -> count / total).toArray();
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < cells; j++) {
                rows[i][j] = counts[i] == 0 ? occupation[j] : rows[i][j] / counts[i];
            }
        }
    }

    /** From the transitions over {@code lag} samples that span no gap. */
    public static UlamMatrix of(Mesh mesh, Trajectory data, int lag) {
        return new UlamMatrix(mesh, data, lag, (state, row) -> row[mesh.cellOf(state)]++);
    }

    /** Likewise, but each transition's end is shared among the cells by {@link Mesh#weights}. */
    public static UlamMatrix smoothed(Mesh mesh, Trajectory data, int lag, double epsilon) {
        PartitionOfUnity partition = new PartitionOfUnity(mesh.centres(), mesh.dimension(), epsilon);
        return new UlamMatrix(mesh, data, lag, (state, row) -> partition.add(state, 1, row));
    }

    public double probability(int from, int to) {
        return rows[from][to];
    }

    /**
     * The mass in each cell that the matrix leaves as it is, by power iteration. Where there are several such measures,
     * it is the one that the data's own occupation tends to.
     */
    public double[] invariantMeasure() {
        double[] mass = occupation.clone();
        double[] next = new double[mass.length];
        double change = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && change > TOLERANCE; iteration++) {
            Arrays.fill(next, 0);
            for (int i = 0; i < mass.length; i++) {
                for (int j = 0; j < mass.length; j++) {
                    next[j] += mass[i] * rows[i][j];
                }
            }
            change = 0;
            for (int j = 0; j < mass.length; j++) {
                change += Math.abs(next[j] - mass[j]);
                // Half a step, or mass would go round a cycle of cells for ever.
                mass[j] = (mass[j] + next[j]) / 2;
            }
        }
        return mass;
    }

    /**
     * The invariant density in each cell: its mass over its volume within the box from {@code low} to {@code high}.
     * Volumes are found by quasi-Monte Carlo, so this suits few dimensions; a cell too small to be hit gives NaN.
     */
    public double[] invariantDensity(double[] low, double[] high) {
        double volume = low.length == mesh.dimension() && high.length == low.length ? 1 : 0;
        for (int j = 0; j < low.length && volume > 0; j++) {
            volume *= high[j] - low[j];
        }
        if (!(volume > 0 && Double.isFinite(volume))) {
            throw new IllegalArgumentException("The box needs a finite low below its high along each axis");
        }
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(low.length);
        int probes = PROBES_PER_CELL * rows.length;
        int[] hits = new int[rows.length];
        for (int i = 0; i < probes; i++) {
            double[] probe = sequence.nextVector();
            Arrays.setAll(probe, j -> low[j] + probe[j] * (high[j] - low[j]));
            hits[mesh.cellOf(probe)]++;
        }
        double[] density = invariantMeasure();
        for (int cell = 0; cell < hits.length; cell++) {
            density[cell] = hits[cell] == 0 ? Double.NaN : density[cell] * probes / hits[cell] / volume;
        }
        return density;
    }
}

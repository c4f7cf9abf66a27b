package org.ergoscope.numerics.internal.density;

import java.util.Arrays;
import org.ergoscope.numerics.internal.field.VelocityFamily;

/**
 * The finite-volume form {@code dρ/dt = K ρ} of {@code ∂ρ/∂t = -∇·(ρ v) + D Δρ}, for the mass {@code ρ} in each cell.
 * Across a face with normal velocity {@code v}, between cells of width {@code h}, mass moves upwards at the rate
 *
 * <pre>
 * v ρ(face) / h + D (ρ(below) - ρ(above)) / h²
 * </pre>
 *
 * where a {@link FluxScheme} gives {@code ρ(face)}. A face that lacks one of the scheme's cells is upwind. An instance
 * serves one thread.
 */
public final class FokkerPlanck {
    private final Cells cells;
    private final VelocityFamily family;
    private final double[] diffusion;
    private final FluxScheme scheme;
    private final StencilMatrix matrix;
    private final double[][] centres;
    private final double[] normal;
    private final double[] vector;
    /** For the face in hand: the two cells below it and the two above, in order, and their weights on the face. */
    private final int[] line = new int[4];

    private final double[] weights = new double[4];

    public FokkerPlanck(Cells cells, VelocityFamily family, double[] diffusion, FluxScheme scheme) {
        this.cells = cells;
        this.family = family;
        this.diffusion = diffusion.clone();
        this.scheme = scheme;
        matrix = new StencilMatrix(cells, scheme.reach());
        centres = new double[cells.faces()][];
        Arrays.setAll(centres, cells::faceCentre);
        normal = new double[cells.faces()];
        vector = new double[family.dimension()];
    }

    /** Receives one entry of a matrix. */
    @FunctionalInterface
    public interface Entries {
        void add(int row, int column, double value);
    }

    public Cells cells() {
        return cells;
    }

    FluxScheme scheme() {
        return scheme;
    }

    /** {@code K}, as last assembled. */
    StencilMatrix matrix() {
        return matrix;
    }

    /** Sets {@code K} for one member of the family. */
    public void assemble(double[] parameters) {
        matrix.clear();
        for (int face = 0; face < normal.length; face++) {
            family.value(parameters, centres[face], vector);
            int axis = cells.axis[face];
            double h = cells.grid().width()[axis];
            normal[face] = vector[axis];
            select(face);
            for (int k = 0; k < line.length; k++) {
                double gradient = k == 1 ? 1 / h : k == 2 ? -1 / h : 0;
                double rate = (normal[face] * weights[k] + diffusion[axis] * gradient) / h;
                if (line[k] != Cells.OUTSIDE && (weights[k] != 0 || gradient != 0)) {
                    add(line[1], axis, k - 1, -rate);
                    add(line[2], axis, k - 2, rate);
                }
            }
        }
    }

    private void add(int row, int axis, int offset, double rate) {
        if (row != Cells.OUTSIDE) {
            matrix.values[matrix.slot(row, axis, offset)] += rate;
        }
    }

    /** Sets {@link #line} and {@link #weights} for a face, given its normal velocity. */
    private void select(int face) {
        line[1] = cells.below[face];
        line[2] = cells.above[face];
        boolean inner = line[1] != Cells.OUTSIDE && line[2] != Cells.OUTSIDE;
        line[0] = inner ? matrix.columns[matrix.slot(line[1], cells.axis[face], -1)] : Cells.OUTSIDE;
        line[3] = inner ? matrix.columns[matrix.slot(line[2], cells.axis[face], 1)] : Cells.OUTSIDE;
        int first = normal[face] > 0 ? 0 : 3;
        int direction = normal[face] > 0 ? 1 : -1;
        FluxScheme used = inner && (scheme.reach() == 1 || line[first] != Cells.OUTSIDE) ? scheme : FluxScheme.UPWIND;
        weights[first] = used.farUpstream();
        weights[first + direction] = used.upstream();
        weights[first + 2 * direction] = used.downstream();
        weights[first + 3 * direction] = 0;
    }

    /** Lists the entries of {@code K}. */
    public void entries(Entries entries) {
        for (int slot = 0; slot < matrix.values.length; slot++) {
            if (matrix.columns[slot] != Cells.OUTSIDE) {
                entries.add(matrix.row(slot), matrix.columns[slot], matrix.values[slot]);
            }
        }
    }

    /** Adds {@code adjointᵀ (∂K/∂θ) mass} to the gradient, at the parameters last assembled. */
    void pullBack(double[] parameters, double[] mass, double[] adjoint, double[] gradient) {
        Arrays.fill(vector, 0);
        for (int face = 0; face < normal.length; face++) {
            select(face);
            double carried = 0;
            for (int k = 0; k < line.length; k++) {
                carried += weights[k] * at(mass, line[k]);
            }
            int axis = cells.axis[face];
            vector[axis] = (at(adjoint, line[2]) - at(adjoint, line[1]))
                    * carried
                    / cells.grid().width()[axis];
            family.pullBack(parameters, centres[face], vector, gradient, null);
            vector[axis] = 0;
        }
    }

    private static double at(double[] values, int cell) {
        return cell == Cells.OUTSIDE ? 0 : values[cell];
    }
}

package org.ergoscope.numerics.internal.density;

import java.util.Arrays;
import org.ergoscope.numerics.internal.field.VelocityFamily;

/**
 * The finite-volume form {@code dρ/dt = K ρ} of {@code ∂ρ/∂t = -∇·(ρ v) + D Δρ}, for the mass {@code ρ} in each cell.
 * Across a face with normal velocity {@code v}, between cells of width {@code h}, mass moves at the rates
 *
 * <pre>
 * up   = ((1 - c) max(v, 0)  + c v / 2) / h + D / h²
 * down = ((1 - c) max(-v, 0) - c v / 2) / h + D / h²
 * </pre>
 *
 * With {@code c = 0} this is the upwind flux: no rate is negative, at the price of a numerical diffusion of
 * {@code |v| h / 2}. A central share {@code c} removes that share of it, and may give some negative mass. A face to
 * the outside is always upwind. An instance serves one thread.
 */
public final class FokkerPlanck {
    private final Cells cells;
    private final VelocityFamily family;
    private final double[] diffusion;
    private final double central;
    private final double[][] centres;
    private final double[] normal;
    private final double[] up;
    private final double[] down;
    private final double[] vector;

    public FokkerPlanck(Cells cells, VelocityFamily family, double[] diffusion, double central) {
        this.cells = cells;
        this.family = family;
        this.diffusion = diffusion.clone();
        this.central = central;
        centres = new double[cells.faces()][];
        Arrays.setAll(centres, cells::faceCentre);
        normal = new double[cells.faces()];
        up = new double[cells.faces()];
        down = new double[cells.faces()];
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

    /** Sets the rates for one member of the family. */
    public void assemble(double[] parameters) {
        for (int face = 0; face < normal.length; face++) {
            family.value(parameters, centres[face], vector);
            int axis = cells.axis[face];
            double h = cells.grid().width()[axis];
            normal[face] = vector[axis];
            double share = upwardShare(face);
            up[face] = (share * normal[face] + diffusion[axis] / h) / h;
            down[face] = ((share - 1) * normal[face] + diffusion[axis] / h) / h;
        }
    }

    /** The weight of the lower cell's mass in what the velocity carries through a face. */
    private double upwardShare(int face) {
        double c = cells.below[face] == Cells.OUTSIDE || cells.above[face] == Cells.OUTSIDE ? 0 : central;
        return normal[face] > 0 ? 1 - c / 2 : c / 2;
    }

    /** Lists the entries of {@code K}; those at the same place add up. */
    public void entries(Entries entries) {
        for (int face = 0; face < normal.length; face++) {
            transfer(cells.below[face], cells.above[face], up[face], entries);
            transfer(cells.above[face], cells.below[face], down[face], entries);
        }
    }

    private static void transfer(int from, int to, double rate, Entries entries) {
        if (from != Cells.OUTSIDE) {
            entries.add(from, from, -rate);
            if (to != Cells.OUTSIDE) {
                entries.add(to, from, rate);
            }
        }
    }

    /** Writes each cell's rate of outflow, plus a shift: the diagonal of {@code shift I - K}. */
    void outflow(double shift, double[] diagonal) {
        Arrays.fill(diagonal, shift);
        entries((row, column, value) -> diagonal[row] -= row == column ? value : 0);
    }

    /** Factors {@code shift I - K}, using {@code diagonal} as workspace. */
    void factor(double shift, SparseLu lu, double[] diagonal) {
        outflow(shift, diagonal);
        lu.factor(diagonal, up, down);
    }

    /** Adds {@code time × K mass} to {@code sum}. */
    void addChange(double[] mass, double time, double[] sum) {
        for (int face = 0; face < normal.length; face++) {
            int below = cells.below[face];
            int above = cells.above[face];
            double moved = time * (up[face] * at(mass, below) - down[face] * at(mass, above));
            if (below != Cells.OUTSIDE) {
                sum[below] -= moved;
            }
            if (above != Cells.OUTSIDE) {
                sum[above] += moved;
            }
        }
    }

    /** Adds {@code adjointᵀ (∂K/∂θ) mass} to the gradient, at the parameters last assembled. */
    void pullBack(double[] parameters, double[] mass, double[] adjoint, double[] gradient) {
        Arrays.fill(vector, 0);
        for (int face = 0; face < normal.length; face++) {
            int below = cells.below[face];
            int above = cells.above[face];
            int axis = cells.axis[face];
            double share = upwardShare(face);
            double carried = share * at(mass, below) + (1 - share) * at(mass, above);
            vector[axis] = (at(adjoint, above) - at(adjoint, below))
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

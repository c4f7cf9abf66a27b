package org.ergoscope.numerics.internal.transitions;

import java.util.List;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * A linear family's parameters from a least-squares fit, with the shape of that fit's valley. In the whitened offsets
 * {@code η = Lᵀ (θ - θ₀)}, the fit's error is {@code error + |η|²}: so they are well scaled for an optimiser, and their
 * length says how much a step costs in agreement with the transitions.
 *
 * @param factors the equally large diagonal blocks of {@code L}, each row by row
 */
public record Estimate(double[] parameters, List<double[]> factors, double error) {
    private int block() {
        return parameters.length / factors.size();
    }

    /** Writes the parameters {@code θ} that have the given offsets. */
    public void unwhiten(double[] offsets, double[] result) {
        double[] part = new double[block()];
        for (int b = 0; b < factors.size(); b++) {
            System.arraycopy(offsets, b * part.length, part, 0, part.length);
            TriangularSolver_DDRM.solveTranL(factors.get(b), part, part.length);
            for (int i = 0; i < part.length; i++) {
                result[b * part.length + i] = parameters[b * part.length + i] + part[i];
            }
        }
    }

    /** The offsets of other parameters. */
    public double[] whiten(double[] other) {
        int size = block();
        double[] offsets = new double[parameters.length];
        for (int at = 0; at < offsets.length; at++) {
            int row = at % size;
            for (int column = 0; column <= row; column++) {
                offsets[at - row + column] +=
                        factors.get(at / size)[row * size + column] * (other[at] - parameters[at]);
            }
        }
        return offsets;
    }

    /** Turns a gradient by the parameters into one by the offsets. */
    public void whitenGradient(double[] gradient) {
        double[] part = new double[block()];
        for (int b = 0; b < factors.size(); b++) {
            System.arraycopy(gradient, b * part.length, part, 0, part.length);
            TriangularSolver_DDRM.solveL(factors.get(b), part, part.length);
            System.arraycopy(part, 0, gradient, b * part.length, part.length);
        }
    }
}

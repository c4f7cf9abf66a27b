package org.ergoscope.numerics.internal.amplitude;

/**
 * Steps of the backward equation {@code v' = L v} on a chain of cells, and their adjoint, where {@code (L v)[a] = up[a]
 * (v[a+1] - v[a]) + down[a] (v[a-1] - v[a]) - sink[a] v[a]}. Several functions {@code v} go together, laid out as {@code
 * [cell][column]}. A step is the two-stage L-stable Runge-Kutta scheme of second order, written as {@code a S + b S²}
 * with {@code S = (1 - γ h L)⁻¹}, so stiff cells need no short steps. An instance serves one thread.
 */
final class Propagator {
    private static final double GAMMA = 1 - Math.sqrt(0.5);
    private static final double FIRST = -(1 - 2 * GAMMA) / GAMMA;
    private static final double SECOND = 1 - FIRST;

    /** The rates of a chain, or the derivatives of a loss by them. */
    record Rates(double[] up, double[] down, double[] sink) {
        static Rates zero(int cells) {
            return new Rates(new double[cells], new double[cells], new double[cells]);
        }
    }

    private final int cells;
    private final int columns;
    /** The LU factors of {@code 1 - γ h L}: multipliers, inverse pivots and the upper diagonal. */
    private final double[] lower;

    private final double[] inversePivot;
    private final double[] upper;
    private final double[] scratch;
    /** The two stages of each step since the last {@link #rewind}. */
    private final double[][] stages;

    private int taken;
    private double weight;

    Propagator(int cells, int columns, int steps) {
        this.cells = cells;
        this.columns = columns;
        lower = new double[cells];
        inversePivot = new double[cells];
        upper = new double[cells];
        scratch = new double[cells * columns];
        stages = new double[2 * steps][cells * columns];
    }

    void rewind() {
        taken = 0;
    }

    /** Prepares steps of this length, forward or adjoint. */
    void factor(Rates rates, double step) {
        weight = GAMMA * step;
        for (int a = 0; a < cells; a++) {
            double diagonal = 1 + weight * (rates.up[a] + rates.down[a] + rates.sink[a]);
            upper[a] = -weight * rates.up[a];
            lower[a] = a == 0 ? 0 : -weight * rates.down[a] * inversePivot[a - 1];
            inversePivot[a] = 1 / (a == 0 ? diagonal : diagonal - lower[a] * upper[a - 1]);
        }
    }

    /** One step, in place. */
    void advance(double[] values) {
        double[] first = stages[taken++];
        double[] second = stages[taken++];
        solve(values, first);
        solve(first, second);
        for (int i = 0; i < values.length; i++) {
            values[i] = FIRST * first[i] + SECOND * second[i];
        }
    }

    /** Pulls a cotangent back through the latest step not yet undone, and adds to the derivatives by the rates. */
    void pullBack(double[] cotangent, Rates gradient) {
        for (int i = 0; i < cotangent.length; i++) {
            scratch[i] = SECOND * cotangent[i];
        }
        pullBackStage(scratch, gradient);
        for (int i = 0; i < cotangent.length; i++) {
            cotangent[i] = FIRST * cotangent[i] + scratch[i];
        }
        pullBackStage(cotangent, gradient);
    }

    private void pullBackStage(double[] cotangent, Rates gradient) {
        solveTransposed(cotangent);
        double[] stage = stages[--taken];
        for (int a = 0; a < cells; a++) {
            int above = a + 1 < cells ? columns : 0;
            int below = a > 0 ? columns : 0;
            double here = 0;
            double up = 0;
            double down = 0;
            for (int i = a * columns; i < (a + 1) * columns; i++) {
                here += cotangent[i] * stage[i];
                up += cotangent[i] * stage[i + above];
                down += cotangent[i] * stage[i - below];
            }
            gradient.up[a] += weight * (up - here);
            gradient.down[a] += weight * (down - here);
            gradient.sink[a] -= weight * here;
        }
    }

    private void solve(double[] right, double[] x) {
        System.arraycopy(right, 0, x, 0, right.length);
        for (int a = 1; a < cells; a++) {
            eliminate(x, a, a - 1, lower[a], 1);
        }
        eliminate(x, cells - 1, cells - 1, 0, inversePivot[cells - 1]);
        for (int a = cells - 2; a >= 0; a--) {
            eliminate(x, a, a + 1, upper[a], inversePivot[a]);
        }
    }

    private void solveTransposed(double[] x) {
        eliminate(x, 0, 0, 0, inversePivot[0]);
        for (int a = 1; a < cells; a++) {
            eliminate(x, a, a - 1, upper[a - 1], inversePivot[a]);
        }
        for (int a = cells - 2; a >= 0; a--) {
            eliminate(x, a, a + 1, lower[a + 1], 1);
        }
    }

    private void eliminate(double[] x, int row, int other, double multiple, double scale) {
        for (int j = 0; j < columns; j++) {
            x[row * columns + j] = (x[row * columns + j] - multiple * x[other * columns + j]) * scale;
        }
    }
}

package org.ergoscope.numerics.internal.amplitude;

import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.ADVANCE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.CURVATURE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.DIFFUSION;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.JITTER;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.NOISE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.PARAMETERS;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.TILT;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.internal.band.BandFilter;
import org.ergoscope.numerics.internal.optimise.Lbfgs;
import org.ergoscope.numerics.internal.optimise.Optimiser;
import org.jspecify.annotations.Nullable;

/**
 * Fits the amplitude and phase dynamics: a regression on an excerpt's readings gives the start, and the density step
 * then minimises {@link CountsLoss}. An instance makes one fit.
 */
public final class AmplitudeFit {
    /** The standard deviations of weak Gaussian priors, which settle what the counts leave open. */
    private static final double[] PRIOR = {10, 10, 2, 2, 1, 1, 1.5};
    /** An iteration that gains less log-likelihood than this has gained nothing. */
    private static final double SETTLED = 1e-3;
    /** The standard errors by which a damped mode's counts must show a saturation, or a jitter, for it to get one. */
    private static final double SIGNIFICANT = 4;
    /** The decay in a cycle below which less will do for a saturation, since near the onset every mode has one. */
    static final double FAR_FROM_ONSET = 0.12;
    /** In standard errors: the step of the differences that give the loss's curvature. */
    private static final double PROBE = 0.02;

    private final AmplitudeGrid grid;
    private final AmplitudeCounts counts;
    private final CountsLoss loss;
    private final double[] centre = new double[PARAMETERS];
    /** Each parameter's standard error were the others known: the unit in which the optimiser moves it. */
    private final double[] unit = new double[PARAMETERS];

    private final int iterations;
    private final Optimiser.Listener listener;
    private int taken;

    private AmplitudeFit(CountingPlan plan, AmplitudeCounts counts, int iterations, Optimiser.Listener listener) {
        grid = AmplitudeGrid.of(plan, counts);
        this.counts = counts;
        loss = new CountsLoss(plan, grid, counts);
        this.iterations = iterations;
        this.listener = listener;
    }

    /**
     * Null if the excerpt gives no start.
     *
     * @param filter the plan's window at the excerpt's rate
     * @param iterations the bound of the density step; 0 skips it
     */
    public static @Nullable AmplitudeEstimate of(
            CountingPlan plan,
            AmplitudeCounts counts,
            double[] excerpt,
            BandFilter filter,
            int iterations,
            Optimiser.Listener listener) {
        AmplitudeFit fit = new AmplitudeFit(plan, counts, iterations, listener);
        double[] start = IncrementRegression.parameters(excerpt, filter, plan, fit.grid);
        if (!Arrays.stream(start).allMatch(Double::isFinite)) {
            return null;
        }
        fit.centre[DIFFUSION] = start[DIFFUSION];
        fit.centre[ADVANCE] = start[ADVANCE];
        return iterations == 0
                ? new AmplitudeEstimate(plan, fit.grid, start, start, null, counts.readings(), fit.value(start), 0)
                : fit.densityStep(plan, start);
    }

    private AmplitudeEstimate densityStep(CountingPlan plan, double[] start) {
        Arrays.fill(unit, 1e-3);
        rescale(start);
        double[] free = minimise(start, unit);
        rescale(free);
        double[][] covariance = covariance(free);
        double decay = 2 * Math.exp(free[DIFFUSION]) / grid.meanEnergy() * plan.period() / plan.hop();
        double needed = SIGNIFICANT * Math.min(1, decay / FAR_FROM_ONSET);
        double[] best = free;
        if (grid.bottom() == 0
                && (covariance == null || free[CURVATURE] > -needed * Math.sqrt(covariance[CURVATURE][CURVATURE]))) {
            double[] linear = free.clone();
            double[] steps = unit.clone();
            linear[TILT] = -grid.energySpread() / grid.meanEnergy();
            linear[CURVATURE] = 0;
            steps[CURVATURE] = 0;
            if (covariance != null && Math.abs(free[JITTER]) < needed * Math.sqrt(covariance[JITTER][JITTER])) {
                linear[JITTER] = 0;
                steps[JITTER] = 0;
            }
            best = minimise(linear, steps);
        }
        return new AmplitudeEstimate(plan, grid, best, free, covariance, counts.readings(), value(best), taken);
    }

    /** Each parameter moves in its own steps, and one whose step is 0 stays. */
    private double[] minimise(double[] start, double[] steps) {
        int before = taken;
        Optimiser.Result result = new Lbfgs(SETTLED / (1 + Math.abs(value(start))))
                .minimise(
                        (offsets, gradient) -> {
                            double value = posterior(moved(start, steps, offsets), gradient);
                            Arrays.setAll(gradient, i -> gradient[i] * steps[i]);
                            return value;
                        },
                        new double[PARAMETERS],
                        iterations,
                        (iteration, value) -> listener.iterated(iteration, value));
        taken = before + result.iterations();
        return moved(start, steps, result.parameters());
    }

    private static double[] moved(double[] start, double[] steps, double[] offsets) {
        double[] parameters = new double[PARAMETERS];
        Arrays.setAll(parameters, i -> start[i] + steps[i] * offsets[i]);
        return parameters;
    }

    private double posterior(double[] parameters, double[] gradient) {
        double value = loss.evaluate(parameters, gradient);
        for (int i = 0; i < PARAMETERS; i++) {
            double deviation = (parameters[i] - centre[i]) / PRIOR[i];
            value += deviation * deviation / 2;
            gradient[i] += deviation / PRIOR[i];
        }
        return value;
    }

    private double value(double[] parameters) {
        return posterior(parameters, new double[PARAMETERS]);
    }

    /** By differences of the adjoint's gradients. */
    private double[][] hessian(double[] parameters) {
        double[] gradient = new double[PARAMETERS];
        posterior(parameters, gradient);
        double[][] rows = new double[PARAMETERS][PARAMETERS];
        for (int i = 0; i < PARAMETERS; i++) {
            double[] row = rows[i];
            double step = PROBE * unit[i];
            double[] beside = parameters.clone();
            beside[i] += step;
            posterior(beside, row);
            Arrays.setAll(row, j -> (row[j] - gradient[j]) / step);
        }
        return rows;
    }

    private void rescale(double[] parameters) {
        double[][] hessian = hessian(parameters);
        for (int i = 0; i < PARAMETERS; i++) {
            double curvature = Math.abs(hessian[i][i]);
            unit[i] = curvature > 1 ? 1 / Math.sqrt(curvature) : 1;
        }
    }

    /** Null where the optimiser has not reached a minimum. */
    private double @Nullable [][] covariance(double[] parameters) {
        double[][] hessian = hessian(parameters);
        // At no noise the loss is flat in it, or has its kink, so there the noise counts as known.
        for (int i = 0; i < PARAMETERS && Math.abs(parameters[NOISE]) < unit[NOISE]; i++) {
            hessian[i][NOISE] = i == NOISE ? 1 : 0;
            hessian[NOISE][i] = hessian[i][NOISE];
        }
        DMatrixRMaj matrix = new DMatrixRMaj(PARAMETERS, PARAMETERS);
        for (int i = 0; i < PARAMETERS; i++) {
            for (int j = 0; j < PARAMETERS; j++) {
                matrix.set(i, j, (hessian[i][j] + hessian[j][i]) / 2);
            }
        }
        boolean finite = Arrays.stream(matrix.data).allMatch(Double::isFinite);
        if (!finite || !CommonOps_DDRM.invertSPD(matrix, matrix)) {
            return null;
        }
        double[][] covariance = matrix.get2DData();
        addPathCovariance(parameters, covariance);
        return covariance;
    }

    /**
     * The loss counts a slowly moving amplitude once for each lag, and so is too sure of its drift. This adds the
     * covariance that even a noise-free record of the whole path would leave: the inverse of its Fisher information.
     */
    private void addPathCovariance(double[] parameters, double[][] covariance) {
        double[] information = {Math.pow(PRIOR[TILT], -2), 0, Math.pow(PRIOR[CURVATURE], -2)};
        double perEnergy = 2 * Math.exp(parameters[DIFFUSION]) / Math.pow(grid.energySpread(), 2);
        for (int cell = 0; cell < CountingPlan.CELLS; cell++) {
            double amplitude = grid.meshLow() + (cell + 0.5) * (1 - grid.meshLow()) / CountingPlan.CELLS;
            for (int power = 0; power < information.length; power++) {
                information[power] += counts.occupation()[cell]
                        * perEnergy
                        * amplitude
                        * amplitude
                        * Math.pow(grid.standardEnergy(amplitude), power);
            }
        }
        double determinant = information[0] * information[2] - information[1] * information[1];
        covariance[TILT][TILT] += information[2] / determinant;
        covariance[CURVATURE][CURVATURE] += information[0] / determinant;
        covariance[TILT][CURVATURE] -= information[1] / determinant;
        covariance[CURVATURE][TILT] -= information[1] / determinant;
    }
}

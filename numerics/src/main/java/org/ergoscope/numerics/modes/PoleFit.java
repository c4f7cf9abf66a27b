package org.ergoscope.numerics.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One or two exponentials fitted to an autocovariance from lag 2 on, where neither white noise nor the envelope's
 * window has any effect. It solves the extended Yule-Walker equations by instrumental variables, weighted by the
 * inverse of their covariance, which gives both the poles' errors and a chi-squared test of the fit.
 *
 * @param misfit chi-squared
 */
record PoleFit(List<Pole> poles, double misfit, int freedom) {
    private static final int FIRST_LAG = 2;
    /** The mean lag between two samples of one triangular window, in hops. */
    private static final double WINDOW_LAG = 7.0 / 15;
    /** The first pass is unweighted. A fourth moves a decay by far less than its error. */
    private static final int PASSES = 3;
    /** The misfit that is put up with at any length of signal, as the error in a decay that would cause as much. */
    private static final double TOLERATED_ERROR = 0.15;
    /** The normal quantile for the test of the fit, which then fails a true model about once in 4,000 times. */
    private static final double TEST_QUANTILE = 3.5;

    /**
     * @param factor by which the exponential is multiplied in a hop
     * @param error the standard error of {@link #decay}
     * @param power the exponential's value at lag 0
     */
    record Pole(Phasor factor, double error, Phasor power) {
        /** Per hop. */
        double decay() {
            return -Math.log(factor.abs());
        }

        /** In cycles a hop. */
        double frequency() {
            return factor.angle() / (2 * Math.PI);
        }

        /** What it adds to the covariance at lag 0, where the envelope's window has rounded the exponential's tip. */
        double share() {
            return power.abs() * Math.exp(-WINDOW_LAG * decay());
        }

        /** Whether its power is nearly real and positive, as that of an oscillation of its own is. */
        boolean hasPower() {
            return power.re() > Math.abs(power.im());
        }
    }

    /**
     * Fits {@code order} poles.
     *
     * @param count of the values that the covariance came from
     * @param real whether they were real, which halves what they tell
     * @return null where the covariance determines no poles
     */
    static @Nullable PoleFit of(Phasor[] covariance, double count, int order, boolean real) {
        int equations = covariance.length - FIRST_LAG - order;
        int perEquation = real ? 1 : 2;
        Phasor[] roots = {};

        for (int pass = 1; ; pass++) {
            Whitening weights = pass == 1 ? Whitening.NONE : weights(covariance, roots, count, equations);
            if (weights == null) {
                return null;
            }
            Phasor[] target = weights.apply(slice(covariance, FIRST_LAG + order, equations));
            Phasor[][] regressors = new Phasor[order][];
            Phasor[][] instruments = new Phasor[order][];
            for (int i = 0; i < order; i++) {
                regressors[i] = weights.apply(slice(covariance, FIRST_LAG + order - 1 - i, equations));
                instruments[i] = pass == 1 ? regressors[i] : weights.apply(powers(roots[i], equations));
            }
            Phasor[] projected = new Phasor[order];
            Arrays.setAll(projected, i -> Phasor.dot(instruments[i], target));
            Phasor[] coefficients = solve(instruments, regressors, projected);
            roots = roots(coefficients);
            if (pass == PASSES) {
                double misfit = perEquation * count * squaredResidual(target, regressors, coefficients);
                int freedom = perEquation * (equations - order);
                double scale = Math.max(1, misfit / freedom) / (perEquation * count);
                List<Pole> poles = new ArrayList<>();
                for (int i = 0; i < order; i++) {
                    double error = Math.sqrt(scale * variance(roots, i, instruments, regressors)) / roots[i].abs();
                    poles.add(new Pole(roots[i], error, power(covariance, roots, i)));
                }
                return Double.isFinite(misfit) ? new PoleFit(poles, misfit, freedom) : null;
            }
        }
    }

    /** Whether the misfit is within chance, or too small to matter for this pole's decay. */
    boolean describes(Pole pole) {
        double spread = 2.0 / (9 * freedom);
        double chance = freedom * Math.pow(1 - spread + TEST_QUANTILE * Math.sqrt(spread), 3); // Wilson and Hilferty
        double tolerated = TOLERATED_ERROR * pole.decay() / pole.error();
        return misfit <= chance + tolerated * tolerated * Math.max(1, misfit / freedom);
    }

    private static @Nullable Whitening weights(Phasor[] covariance, Phasor[] roots, double count, int equations) {
        Phasor[] model = new Phasor[covariance.length];
        Arrays.fill(model, Phasor.ZERO);
        Phasor[] stable = new Phasor[roots.length];
        for (int i = 0; i < roots.length; i++) {
            // A decay that is slower than the signal is long cannot be told from one that is as slow.
            stable[i] = roots[i].times(Math.min(1, (1 - 1 / count) / roots[i].abs()));
            Phasor[] powers = powers(stable[i], covariance.length + 1);
            double power = Math.min(power(covariance, roots, i).abs(), covariance[0].re());
            // The window smooths a pole's autocovariance much as the weights 2, 5, 2 on neighbouring lags do.
            double gain = power / (5 + 4 * stable[i].re());
            for (int lag = 0; lag < model.length; lag++) {
                Phasor beside = powers[lag + 1].plus(lag == 0 ? stable[i].conjugate() : powers[lag - 1]);
                model[lag] = model[lag].plus(
                        powers[lag].times(5).plus(beside.times(2)).times(gain));
            }
        }
        Phasor[] coefficients = roots.length == 1
                ? stable
                : new Phasor[] {
                    stable[0].plus(stable[1]), stable[0].times(stable[1]).times(-1)
                };
        return Whitening.ofResiduals(covariance, model, coefficients, equations);
    }

    private static Phasor[] slice(Phasor[] values, int from, int count) {
        return Arrays.copyOfRange(values, from, from + count);
    }

    private static Phasor[] powers(Phasor root, int count) {
        Phasor[] powers = new Phasor[count];
        Arrays.setAll(powers, k -> k == 0 ? Phasor.ONE : powers[k - 1].times(root));
        return powers;
    }

    /** Solves the one or two equations whose matrix is {@code dot(left[i], right[j])}. */
    private static Phasor[] solve(Phasor[][] left, Phasor[][] right, Phasor[] values) {
        Phasor a = Phasor.dot(left[0], right[0]);
        if (values.length == 1) {
            return new Phasor[] {values[0].over(a)};
        }
        Phasor b = Phasor.dot(left[0], right[1]);
        Phasor c = Phasor.dot(left[1], right[0]);
        Phasor d = Phasor.dot(left[1], right[1]);
        Phasor determinant = a.times(d).minus(b.times(c));
        return new Phasor[] {
            d.times(values[0]).minus(b.times(values[1])).over(determinant),
            a.times(values[1]).minus(c.times(values[0])).over(determinant)
        };
    }

    private static Phasor[] roots(Phasor[] coefficients) {
        if (coefficients.length == 1) {
            return coefficients;
        }
        Phasor middle = coefficients[0].times(0.5);
        Phasor half = middle.times(middle).plus(coefficients[1]).sqrt();
        return new Phasor[] {middle.plus(half), middle.minus(half)};
    }

    private static double squaredResidual(Phasor[] target, Phasor[][] columns, Phasor[] coefficients) {
        double sum = 0;
        for (int k = 0; k < target.length; k++) {
            Phasor residual = target[k];
            for (int i = 0; i < columns.length; i++) {
                residual = residual.minus(columns[i][k].times(coefficients[i]));
            }
            sum += residual.norm();
        }
        return sum;
    }

    /** The variance of one root, where each weighted equation has an error of variance 1. */
    private static double variance(Phasor[] roots, int which, Phasor[][] instruments, Phasor[][] regressors) {
        Phasor[] sensitivity = {Phasor.ONE};
        if (roots.length == 2) {
            Phasor inverseDistance = Phasor.ONE.over(roots[which].minus(roots[1 - which]));
            sensitivity = new Phasor[] {roots[which].times(inverseDistance).conjugate(), inverseDistance.conjugate()};
        }
        Phasor[] none = new Phasor[instruments[0].length];
        Arrays.fill(none, Phasor.ZERO);
        return squaredResidual(none, instruments, solve(regressors, instruments, sensitivity));
    }

    private static Phasor power(Phasor[] covariance, Phasor[] roots, int which) {
        Phasor root = roots[which];
        Phasor own = covariance[FIRST_LAG];
        if (roots.length == 2) {
            Phasor other = roots[1 - which];
            own = covariance[FIRST_LAG + 1].minus(other.times(own)).over(root.minus(other));
        }
        return own.over(root.times(root));
    }
}

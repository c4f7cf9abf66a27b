package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.transitions.Transitions;

/**
 * The factors that bring a fitted field to the data's time scale and size. A field with known components keeps both
 * at 1.
 *
 * @param speed by which the velocity is multiplied
 * @param gain by which the attractor is enlarged about the data's mean
 */
record Rescaling(double speed, double gain) {
    /** A field that needs a larger relative correction than this is wrong, and gets none. */
    private static final double MAX_CORRECTION = 0.15;
    /** The relative errors of the data's own frequency and RMS, which are left uncorrected. */
    private static final double FREQUENCY_UNCERTAINTY = 0.003;

    private static final double RMS_UNCERTAINTY = 0.02;

    /**
     * A stationary density is the same at any speed, so the data's frequency or its transitions must set that.
     *
     * @param timed whether the field already has about the right speed
     */
    static double speed(
            FitProblem problem, Dynamics dynamics, RunStatistics data, RunStatistics noiseFree, boolean timed) {
        if (!problem.rescalable()) {
            return 1;
        }
        if (data.cyclic() && noiseFree.cyclic()) {
            double needed = data.frequency() / noiseFree.frequency();
            return timed ? correction(needed, FREQUENCY_UNCERTAINTY) : needed;
        }
        return timed ? 1 : Transitions.of(problem.data, Math.PI / 2, 60).bestSpeed(dynamics, 8);
    }

    /** Sensor noise and diffusion both widen a measure, so a fitted attractor can be a little small or large. */
    static double gain(FitProblem problem, RunStatistics data, RunStatistics noiseFree, RunStatistics noisy) {
        return problem.rescalable() ? correction(2 * data.rms() / (noiseFree.rms() + noisy.rms()), RMS_UNCERTAINTY) : 1;
    }

    private static double correction(double factor, double uncertainty) {
        double excess = Math.abs(factor - 1);
        return excess > uncertainty && excess <= MAX_CORRECTION ? factor - Math.copySign(uncertainty, factor - 1) : 1;
    }

    /** The sum of both relative corrections. */
    double size() {
        return Math.abs(speed - 1) + Math.abs(gain - 1);
    }
}

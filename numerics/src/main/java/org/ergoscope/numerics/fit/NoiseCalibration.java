package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.transitions.Noise;

/**
 * A fitted field's noise, with a run under it. The noise is estimated from the prediction errors. Those include the
 * field's own errors, and too much noise throws a run off a thin attractor, so it is lowered until runs stay on it.
 */
record NoiseCalibration(Noise noise, SimulatedRun run) {
    private static final int MAX_REDUCTIONS = 4;
    /** Each reduction divides the diffusion by this. */
    private static final double REDUCTION = 3;
    /** A run must stay on the attractor under this many times the diffusion, so that real escapes are rare. */
    private static final double SAFETY_FACTOR = 4;

    /** Two runs of one chaotic field differ in their swing rates by less than this share. */
    private static final double SWING_SCATTER = 0.2;

    /** A diffusion that the options give is kept, as is that of a field which decays to rest. */
    static NoiseCalibration of(
            FitProblem problem, Dynamics dynamics, double speed, RunStatistics data, RunStatistics noiseFree) {
        Noise estimated = Noise.estimate(dynamics, problem.data, speed);
        double[] start = problem.starts[0];
        if (problem.options.diffusion() > 0) {
            return under(new Noise(problem.givenDiffusion(), estimated.sensor()), dynamics, start);
        }
        NoiseCalibration calibration = under(estimated, dynamics, start);
        for (int i = 0; i < MAX_REDUCTIONS && !ModelErrors.decaysToRest(data, noiseFree); i++) {
            if (calibration.resembles(noiseFree, data.cyclic(), problem.chaotic)
                    && calibration.staysOn(noiseFree, dynamics, start)) {
                break;
            }
            calibration = under(calibration.noise.weakened(REDUCTION), dynamics, start);
        }
        return calibration;
    }

    private static NoiseCalibration under(Noise noise, Dynamics dynamics, double[] start) {
        return new NoiseCalibration(
                noise, SimulatedRun.of(dynamics, start.clone(), SimulatedRun.LONG, noise.diffusion(), 1));
    }

    private boolean resembles(RunStatistics noiseFree, boolean cyclic, boolean chaotic) {
        RunStatistics noisy = RunStatistics.of(run);
        return near(noisy.rms(), noiseFree.rms(), ModelErrors.RMS_TOLERANCE)
                && (!cyclic || near(noisy.frequency(), noiseFree.frequency(), ModelErrors.FREQUENCY_TOLERANCE / 2))
                && (!chaotic || near(noisy.swingRate(), noiseFree.swingRate(), SWING_SCATTER));
    }

    private static boolean near(double value, double reference, double share) {
        return Math.abs(value - reference) <= share * reference;
    }

    /** Whether a run under much more noise ends on the attractor of the noise-free run. */
    private boolean staysOn(RunStatistics noiseFree, Dynamics dynamics, double[] start) {
        double[] state = start.clone();
        double[] stronger = noise.weakened(1 / SAFETY_FACTOR).diffusion();
        SimulatedRun.of(dynamics, state, SimulatedRun.LONG, stronger, 0);
        SimulatedRun.of(dynamics, state, SimulatedRun.SHORT, noise.diffusion(), 0);
        SimulatedRun after = SimulatedRun.of(dynamics, state, SimulatedRun.LONG / 4, noise.diffusion(), 1);
        return Math.abs(after.rms() / noiseFree.rms() - 1) < 3 * ModelErrors.RMS_TOLERANCE;
    }
}

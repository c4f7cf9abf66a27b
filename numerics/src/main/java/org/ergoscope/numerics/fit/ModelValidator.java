package org.ergoscope.numerics.fit;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.model.VelocityModel;

/**
 * Turns a fitted field into a model and validates it by simulation, since an optimiser's loss says little about what a
 * run will do. The four steps are {@link Rescaling}, {@link NoiseCalibration}, {@link RunComparison}, and the limits in
 * {@link ModelErrors}.
 */
final class ModelValidator {
    private final FitProblem problem;
    private final RunStatistics observed;
    private final RunComparison comparison;

    ModelValidator(FitProblem problem) {
        this.problem = problem;
        observed = RunStatistics.of(problem.prepared);
        comparison = new RunComparison(problem);
    }

    /** Where {@code timed}, the field already has about the right speed. The last two values go into the quality. */
    ScoredFit validate(VelocityFamily whole, double[] parameters, boolean timed, double loss, int iterations) {
        if (!Double.isFinite(loss) || !Arrays.stream(parameters).allMatch(Double::isFinite)) {
            return ScoredFit.diverged();
        }
        Dynamics dynamics = problem.dynamics(whole, parameters);
        RunStatistics noiseFree = noiseFreeRun(dynamics);
        if (!Double.isFinite(noiseFree.rms())) {
            return ScoredFit.diverged();
        }
        boolean atRest = ModelErrors.decaysToRest(observed, noiseFree);
        double speed = atRest ? 1 : Rescaling.speed(problem, dynamics, observed, noiseFree, timed);
        NoiseCalibration noisy = NoiseCalibration.of(problem, dynamics, speed, observed, noiseFree);
        Rescaling rescaling =
                new Rescaling(speed, Rescaling.gain(problem, observed, noiseFree, RunStatistics.of(noisy.run())));
        List<double[]> steady = atRest ? List.of() : comparison.steadyStarts(dynamics, rescaling);
        ModelErrors errors = comparison.errors(dynamics, rescaling, noiseFree, noisy, steady.size());
        if (!errors.finite()) {
            return ScoredFit.diverged();
        }
        VelocityModel model = problem.model(
                whole, parameters, noisy.noise(), rescaling, steady.isEmpty() ? List.of(problem.starts) : steady);
        double frequency = noiseFree.frequency() * speed / problem.units.time();
        return new ScoredFit(
                new Fit(model, quality(errors, frequency, loss, iterations)),
                errors.misfit(timed ? rescaling.size() : 0),
                atRest || errors.failsToPredict());
    }

    /** After the transient. A run that has come to rest has no frequency. */
    private RunStatistics noiseFreeRun(Dynamics dynamics) {
        double[] state = problem.starts[0].clone();
        SimulatedRun.of(dynamics, state, SimulatedRun.LONG / 4, null, 0);
        RunStatistics run = RunStatistics.of(SimulatedRun.of(dynamics, state, SimulatedRun.LONG, null, 0));
        return ModelErrors.decaysToRest(observed, run) ? new RunStatistics(0, run.rms(), 0) : run;
    }

    private Quality quality(ModelErrors errors, double frequency, double loss, int iterations) {
        String violation = errors.violation();
        return new Quality(
                violation == null,
                violation != null ? violation : errors.summary(problem.prepared),
                errors.overlap(),
                frequency,
                problem.prepared.frequency(),
                errors.frequency(),
                errors.rms(),
                loss,
                iterations);
    }
}

package org.ergoscope.numerics.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.transitions.Transitions;

/** Measures a rescaled field's runs and predictions against the data. */
final class RunComparison {
    /** From other starts, with and without noise, since a field may have a second attractor. */
    private static final int MORE_RUNS = 4;

    private final FitProblem problem;
    private final RunStatistics observed;
    private final OccupationOverlap overlap;

    RunComparison(FitProblem problem) {
        this.problem = problem;
        observed = RunStatistics.of(problem.prepared);
        overlap = new OccupationOverlap(problem.prepared);
    }

    /** Of the given runs and four more; {@code steadyStarts} is the number that {@link #steadyStarts} found. */
    ModelErrors errors(
            Dynamics dynamics, Rescaling rescaling, RunStatistics noiseFree, NoiseCalibration noisy, int steadyStarts) {
        boolean atRest = ModelErrors.decaysToRest(observed, noiseFree);
        List<RunStatistics> still = new ArrayList<>(List.of(noiseFree));
        List<RunStatistics> driven = new ArrayList<>(List.of(RunStatistics.of(noisy.run())));
        for (int i = 1; i <= MORE_RUNS && !atRest; i++) {
            double[] state = problem.starts[i * problem.starts.length / (MORE_RUNS + 1)].clone();
            SimulatedRun.of(dynamics, state, SimulatedRun.SHORT, null, 0);
            double[] diffusion = i % 2 == 0 ? noisy.noise().diffusion() : null;
            (diffusion == null ? still : driven)
                    .add(RunStatistics.of(SimulatedRun.of(dynamics, state, SimulatedRun.LONG, diffusion, i)));
        }
        double frequencyError = 0;
        double rmsError = 0;
        for (RunStatistics run : Stream.concat(still.stream(), driven.stream()).toList()) {
            double ratio = observed.cyclic() ? rescaling.speed() * run.frequency() / observed.frequency() : 1;
            frequencyError = Math.max(frequencyError, Math.abs(ratio - 1));
            rmsError = Math.max(rmsError, rmsError(run.rms(), rescaling));
        }
        boolean predictable =
                problem.rescalable() || !problem.prepared.motions().isEmpty();
        return new ModelErrors(
                atRest,
                frequencyError,
                rmsError,
                problem.chaotic ? Math.max(swingError(still, rescaling), swingError(driven, rescaling)) : 0,
                1 / Math.sqrt(1 + observed.swingRate() * problem.data.size() * problem.data.step()),
                overlap.with(noisy.run(), rescaling.gain(), noisy.noise().sensor()),
                Transitions.of(problem.data, 2 * Math.PI, 100).error(dynamics, rescaling.speed()),
                predictable ? Transitions.of(problem.data, Math.PI / 2, 200).error(dynamics, rescaling.speed()) : 0,
                (double) steadyStarts / problem.starts.length);
    }

    /** The data's states from which a noise-free run has the data's RMS from the outset. */
    List<double[]> steadyStarts(Dynamics dynamics, Rescaling rescaling) {
        List<double[]> steady = new ArrayList<>();
        for (double[] start : problem.starts) {
            double[] state = start.clone();
            SimulatedRun early = SimulatedRun.of(dynamics, state, SimulatedRun.SHORT, null, 0);
            SimulatedRun late = SimulatedRun.of(dynamics, state, SimulatedRun.SHORT, null, 0);
            double error = Math.max(rmsError(early.rms(), rescaling), rmsError(late.rms(), rescaling));
            if (error <= 0.9 * ModelErrors.RMS_TOLERANCE) {
                steady.add(start);
            }
        }
        return steady;
    }

    /** Of the runs together, since one run's count of swings scatters by several per cent. */
    private double swingError(List<RunStatistics> runs, Rescaling rescaling) {
        double rate =
                runs.stream().mapToDouble(RunStatistics::swingRate).average().orElseThrow();
        return observed.swingRate() > 0 ? Math.abs(rescaling.speed() * rate / observed.swingRate() - 1) : 0;
    }

    private double rmsError(double rms, Rescaling rescaling) {
        return Math.abs(rescaling.gain() * rms / observed.rms() - 1);
    }
}

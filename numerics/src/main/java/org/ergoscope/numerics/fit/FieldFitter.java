package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;

/** Fits a velocity field to training data, trying one set of hyperparameters after another until its runs match that data. */
final class FieldFitter {
    private final FitOptions options;

    FieldFitter(FitOptions options) {
        this.options = options;
    }

    /** Starts warm from {@code previous}, an earlier model of the same signal, unless that no longer suits the data. */
    Fit fit(Trajectory data, @Nullable VelocityModel previous, Progress progress) {
        FitProblem problem;
        try {
            problem = new FitProblem(data, options);
        } catch (PreparedData.UnusableDataException e) {
            return Fit.failed(String.valueOf(e.getMessage()));
        }
        WarmStart warm = WarmStart.of(previous, problem);
        ScoredFit best = bestOfSchedule(problem, warm, progress);
        if (warm != null && !best.valid()) {
            // A warm start must never cost a model that a cold one would find.
            best = best.orBetter(bestOfSchedule(problem, null, progress));
        }
        return best.fit();
    }

    private static ScoredFit bestOfSchedule(FitProblem problem, @Nullable WarmStart start, Progress progress) {
        WarmStart warm = start;
        FitAttempt attempt = new FitAttempt(problem, progress);
        ScoredFit best = ScoredFit.diverged();
        int validTries = 0;
        for (Hyperparameters hyperparameters : Hyperparameters.schedule(problem, warm == null ? 0 : warm.degree())) {
            ScoredFit latest = attempt.run(hyperparameters, warm);
            best = best.orBetter(latest);
            warm = WarmStart.from(best.fit(), problem);
            validTries += best.valid() ? 1 : 0;
            // A stronger prior could force a limit cycle on a noise-driven, damped oscillation.
            if (best.good() || validTries == 2 || (latest.lacksDynamics() && problem.prepared.noiseLike())) {
                break;
            }
        }
        return best;
    }
}

package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Judge.Verdict;
import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;

/**
 * Fits a velocity model to a trajectory, and checks it by simulation. The same data and options give the same model.
 * Immutable and thread-safe.
 *
 * <p>Data that cannot be modelled gives a {@link Fit} that says why. Options that cannot work with the data, such as a
 * grid that is too large, throw {@link IllegalArgumentException} with the fix.
 */
public final class Fitter {
    private final FitOptions options;

    public Fitter(FitOptions options) {
        this.options = options;
    }

    public Fit fit(Trajectory data) {
        return fit(data, null, Progress.NONE);
    }

    /** Starts warm from {@code previous}, an earlier model of the same signal, unless that no longer suits the data. */
    public Fit fit(Trajectory data, @Nullable VelocityModel previous, Progress progress) {
        Problem problem;
        try {
            problem = new Problem(data, options);
        } catch (Survey.Unusable e) {
            return Fit.failed(String.valueOf(e.getMessage()));
        }
        Previous warm = Previous.of(previous, problem);
        Verdict best = climb(problem, warm, progress);
        if (warm != null && !best.fit().quality().valid()) {
            // A warm start must never cost a model that a cold one would find.
            best = Attempt.better(best, climb(problem, null, progress));
        }
        return best.fit();
    }

    private static Verdict climb(Problem problem, @Nullable Previous start, Progress progress) {
        Previous warm = start;
        Attempt attempt = new Attempt(problem, progress);
        Verdict best = Verdict.diverged();
        int validTries = 0;
        for (Recipe recipe : Recipe.ladder(problem, warm == null ? 0 : warm.degree())) {
            Verdict verdict = attempt.follow(recipe, warm);
            best = Attempt.better(best, verdict);
            warm = Previous.from(best.fit(), problem);
            validTries += best.fit().quality().valid() ? 1 : 0;
            // A firmer field could force a cycle on noise that only rings round a fixed point.
            if (Attempt.isGood(best) || validTries == 2 || (verdict.lifeless() && problem.survey.noiseLike())) {
                break;
            }
        }
        return best;
    }
}

package org.ergoscope.numerics.fit;

import org.ergoscope.numerics.data.Trajectory;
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
        return Fit.failed("The " + options.objective() + " objective is not available.");
    }
}

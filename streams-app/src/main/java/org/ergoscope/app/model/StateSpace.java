package org.ergoscope.app.model;

import org.ergoscope.app.settings.Setting;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.embedding.EmbeddingDimension;

/** Turns observables into the states that a model is fitted to, with delays where the dimension asks for them. */
public final class StateSpace {
    private static final int ONE_COLUMN_DIMENSION = 3;

    private StateSpace() {}

    /** For a recording: one column is delay-embedded, and several are state coordinates. */
    public static Trajectory of(Trajectory observed, FitSettings settings) {
        int columns = observed.dimension();
        return of(observed, settings, Setting.AUTO, columns == 1 ? ONE_COLUMN_DIMENSION : columns);
    }

    /** The delay, in samples, and the dimension serve where the settings leave theirs open. */
    static Trajectory of(Trajectory observed, FitSettings settings, int usualDelay, int usualDimension) {
        int dimension = settings.dimension() == Setting.AUTO ? usualDimension : settings.dimension();
        if (dimension != FitSettings.FROM_DATA && dimension <= observed.dimension()) {
            return observed;
        }
        Trajectory even = observed.evenlyTimed() ? observed : Resampling.even(observed);
        int delay = settings.delay() == Setting.AUTO ? usualDelay : settings.delay();
        if (delay == Setting.AUTO) {
            delay = Cycle.of(even.series(0)).delay();
        }
        if (dimension == FitSettings.FROM_DATA) {
            dimension = EmbeddingDimension.of(even.series(0), delay).dimension();
        }
        return even.embed(delay, dimension);
    }
}

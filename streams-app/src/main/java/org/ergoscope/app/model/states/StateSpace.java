package org.ergoscope.app.model.states;

import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.embedding.EmbeddingDimension;

/** Turns observables into the states that a model is fitted to, with delays where the dimension asks for them. */
public final class StateSpace {
    private static final int ONE_COLUMN_DIMENSION = 3;
    /** In each period that stands in for a cycle. In chaos, a quarter of it would fold the attractor too tightly. */
    private static final double DELAYS_WITHOUT_CYCLE = 10;
    /** In median steps: a longer pause is a gap. Under one step in a hundred of a Poisson clock is so long. */
    private static final double LONGEST_PAUSE = 7;
    /** With fewer steps a cycle, straight lines would cut its corners. */
    private static final double LEAST_STEPS = 20;

    private StateSpace() {}

    /** For a recording: one column is delay-embedded, and several are state coordinates. */
    public static Trajectory of(Trajectory observed, FitSettings settings) {
        int columns = observed.dimension();
        return of(observed, settings, Setting.AUTO, columns == 1 ? ONE_COLUMN_DIMENSION : columns);
    }

    /** The delay, in samples, and the dimension serve where the settings leave theirs open. */
    public static Trajectory of(Trajectory observed, FitSettings settings, int usualDelay, int usualDimension) {
        int dimension = settings.dimension() == Setting.AUTO ? usualDimension : settings.dimension();
        if (dimension != FitSettings.FROM_DATA && dimension <= observed.dimension()) {
            return observed;
        }
        Trajectory even = observed.evenlyTimed() ? observed : even(observed);
        int delay = settings.delay() == Setting.AUTO ? usualDelay : settings.delay();
        Cycle cycle = Cycle.of(even.series(0));
        if (settings.delay() == Setting.AUTO && !cycle.cyclic()) {
            delay = (int) Math.max(1, Math.round(cycle.period() / DELAYS_WITHOUT_CYCLE));
        } else if (delay == Setting.AUTO) {
            delay = cycle.delay();
        }
        if (dimension == FitSettings.FROM_DATA) {
            dimension = EmbeddingDimension.of(even.series(0), delay).dimension();
        }
        return even.embed(delay, dimension);
    }

    private static Trajectory even(Trajectory randomlyTimed) {
        Trajectory even = randomlyTimed.resampled(LONGEST_PAUSE);
        if (Cycle.of(even.series(0)).period() < LEAST_STEPS) {
            throw new IllegalArgumentException("These samples are unevenly timed and too sparse to interpolate, so they"
                    + " cannot be delay-embedded: give one --column for each state coordinate, or --ignore-times if"
                    + " only the clock is uneven");
        }
        return even;
    }
}

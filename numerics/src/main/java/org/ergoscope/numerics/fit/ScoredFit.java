package org.ergoscope.numerics.fit;

/**
 * A validated fit, with what ranks it among the other attempts.
 *
 * @param misfit the sum of its errors, each in units of its tolerance
 * @param lacksDynamics whether the model decays to rest, or cannot predict the transitions
 */
record ScoredFit(Fit fit, double misfit, boolean lacksDynamics) {
    /** A valid fit with a misfit below this ends the search. */
    private static final double GOOD_MISFIT = 1.5;

    static ScoredFit diverged() {
        return new ScoredFit(
                Fit.failed("The fit diverged; try the default start, a lower degree or a smaller learning rate."),
                Double.POSITIVE_INFINITY,
                false);
    }

    boolean valid() {
        return fit.quality().valid();
    }

    boolean good() {
        return valid() && misfit < GOOD_MISFIT;
    }

    /** A valid fit beats an invalid one, and then the lower misfit wins. A tie keeps this one. */
    ScoredFit orBetter(ScoredFit other) {
        if (valid() != other.valid()) {
            return valid() ? this : other;
        }
        return other.misfit < misfit ? other : this;
    }
}

package org.ergoscope.app.monitor.stability;

import org.ergoscope.numerics.modes.Mode;

/**
 * One renewal of a mode's growth rate. Successive ones overlap.
 *
 * @param decayRate at which the mode forgets a disturbance, in 1/s
 * @param time the middle of the signal that it rests on, in seconds
 * @param novelty the share of that signal which no earlier measurement has seen
 * @param settled whether it rests on as much signal as any later one will
 */
record GrowthMeasurement(Mode mode, double decayRate, double time, double novelty, boolean settled) {
    /** Standard errors from a figure to an end of its 90 % interval. */
    private static final double NINETY_PER_CENT = 1.645;

    /** The standard error on the side of more damping, which is the side that a loss must be told from. */
    double error() {
        return (mode.growthRate() - mode.growthRateLow()) / NINETY_PER_CENT;
    }
}

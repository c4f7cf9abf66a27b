package org.ergoscope.numerics.modes;

/**
 * What one band's envelope says of its mode.
 *
 * @param mode per hop, with its frequency counted from the band's centre
 * @param decay per hop, of the envelope below the onset and of the energy above it; NaN without a growth rate
 * @param saturated whether the amplitude is plainly too steady for a damped mode
 */
record GrowthEstimate(Mode mode, double decay, boolean saturated) {
    static final GrowthEstimate NOTHING = unmeasured(0, false);

    static GrowthEstimate unmeasured(double frequency, boolean saturated) {
        return new GrowthEstimate(Mode.unmeasured(frequency), Double.NaN, saturated);
    }
}

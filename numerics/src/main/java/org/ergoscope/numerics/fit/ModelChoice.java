package org.ergoscope.numerics.fit;

/**
 * Which models a {@link Fitter} tries. A <em>field</em> is a velocity field in the data's own coordinates, shaped by
 * the {@link FitOptions}. An <em>oscillator</em> is a noise-driven oscillation in amplitude and phase, with its waveform
 * and background noise; it needs evenly timed samples, and of the options heeds only the iterations and density step.
 */
public enum ModelChoice {
    /** For one observable the oscillator, unless it is not valid or a field predicts better; else {@link #FIELD_FIRST}. */
    AUTO,
    /** The field; and where that is not valid, and the options ask for no particular one, the oscillator. */
    FIELD_FIRST,
    FIELD,
    OSCILLATOR
}

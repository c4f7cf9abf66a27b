package org.ergoscope.numerics.fit;

/** What a valid model says that the signal is. */
public enum ModelKind {
    /** An oscillation that only noise keeps going. Without noise it would die away. */
    DAMPED,
    /** An oscillation whose growth rate is so close to zero that noise blurs the onset, or the data cannot tell. */
    NEAR_ONSET,
    /** An oscillation that keeps itself going. */
    LIMIT_CYCLE,
    /** A motion in which neighbouring states part even without noise. */
    CHAOTIC
}

package org.ergoscope.numerics.systems;

import java.util.SplittableRandom;

/** A system's equations at fixed parameters. States are in the signal's units. */
interface Motion {
    /** Moves {@code state} on by {@code time} seconds. A map takes one step, whatever the time. */
    void advance(double[] state, double time, SplittableRandom random);

    default void velocity(double[] state, double[] out) {
        throw new UnsupportedOperationException("A map has no velocity field");
    }

    /** How many steps of about {@code step} make up {@code time}. Rounding keeps a small change of speed cheap. */
    static long steps(double time, double step) {
        return Math.max(1, Math.round(time / step));
    }
}

package org.ergoscope.numerics.internal.optimise;

/** Minimises an objective. It is bounded by iterations, never by time, so that results repeat. */
public interface Optimiser {
    /** The best parameters seen. The value is not finite only if it was not at the start. */
    record Result(double[] parameters, double value, int iterations) {}

    /** Hears of each finished iteration, counted from 1. */
    @FunctionalInterface
    interface Listener {
        Listener NONE = (iteration, value) -> {};

        void iterated(int iteration, double value);
    }

    /** Leaves {@code start} as it is. */
    Result minimise(Objective objective, double[] start, int iterations, Listener listener);
}

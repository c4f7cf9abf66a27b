package org.ergoscope.numerics.internal.field;

import org.jspecify.annotations.Nullable;

/**
 * Velocity fields {@code v(x; θ)} in working coordinates, in which the data has mean 0 and variance 1 along each axis
 * and moves at a speed of about 1.
 *
 * <p>A family is built for a list of learnt components, and reads and writes only those entries of a velocity or its
 * cotangent; {@link PartlyKnown} supplies the others. An instance may keep scratch arrays, so it serves one thread.
 */
public interface VelocityFamily {
    /** The plain values from which {@link Families#restore} builds the same family again. */
    record Shape(String kind, int[] sizes, double[] constants) {}

    int dimension();

    int parameterCount();

    Shape shape();

    /** Parameters to start from when nothing is known; the same for the same seed. */
    default double[] initialParameters(long seed) {
        return new double[parameterCount()];
    }

    /** Writes {@code v(x; θ)} into {@code velocity}. */
    void value(double[] parameters, double[] state, double[] velocity);

    /**
     * The vector-Jacobian products: adds {@code cotangentᵀ ∂v/∂θ} to {@code parameterGradient} and, unless that is
     * null, {@code cotangentᵀ ∂v/∂x} to {@code stateGradient}.
     */
    void pullBack(
            double[] parameters,
            double[] state,
            double[] cotangent,
            double[] parameterGradient,
            double @Nullable [] stateGradient);
}

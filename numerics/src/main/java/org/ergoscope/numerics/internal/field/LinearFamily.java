package org.ergoscope.numerics.internal.field;

/**
 * A family that is linear in its parameters, so that it can be regressed in closed form and whitened on the data. With
 * {@code F} features, the {@code i}-th learnt component is {@code Σₖ θ[i F + k] φₖ(x)}.
 */
public interface LinearFamily extends VelocityFamily {
    int featureCount();

    /** Writes the features of the {@code output}-th learnt component. */
    void features(int output, double[] state, double[] features);
}

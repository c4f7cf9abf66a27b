package org.ergoscope.numerics.internal.field;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Completes a family with the components that are known, as polynomials in the signal's own units. */
public final class PartlyKnown implements VelocityFamily {
    private final VelocityFamily learnt;
    private final int[] components;
    private final Polynomial[] polynomials;
    private final Units units;
    private final double[] signal;
    private final double[] signalGradient;

    private PartlyKnown(VelocityFamily learnt, Map<Integer, Polynomial> known, Units units) {
        this.learnt = learnt;
        this.components = known.keySet().stream().mapToInt(c -> c).toArray();
        this.polynomials = known.values().toArray(Polynomial[]::new);
        this.units = units;
        signal = new double[learnt.dimension()];
        signalGradient = new double[learnt.dimension()];
    }

    /** The whole field: {@code learnt} itself when nothing is known. */
    public static VelocityFamily of(VelocityFamily learnt, Map<Integer, Polynomial> known, Units units) {
        return known.isEmpty() ? learnt : new PartlyKnown(learnt, new TreeMap<>(known), units);
    }

    @Override
    public int dimension() {
        return learnt.dimension();
    }

    @Override
    public int parameterCount() {
        return learnt.parameterCount();
    }

    @Override
    public Shape shape() {
        return learnt.shape();
    }

    @Override
    public double[] initialParameters(long seed) {
        return learnt.initialParameters(seed);
    }

    @Override
    public void value(double[] parameters, double[] state, double[] velocity) {
        learnt.value(parameters, state, velocity);
        units.toSignal(state, signal);
        for (int i = 0; i < components.length; i++) {
            velocity[components[i]] = polynomials[i].value(signal) / units.speed(components[i]);
        }
    }

    @Override
    public void pullBack(
            double[] parameters,
            double[] state,
            double[] cotangent,
            double[] parameterGradient,
            double @Nullable [] stateGradient) {
        learnt.pullBack(parameters, state, cotangent, parameterGradient, stateGradient);
        if (stateGradient != null) {
            units.toSignal(state, signal);
            for (int i = 0; i < components.length; i++) {
                polynomials[i].addGradient(
                        signal, cotangent[components[i]] / units.speed(components[i]), signalGradient);
            }
            for (int j = 0; j < signal.length; j++) {
                stateGradient[j] += signalGradient[j] * units.scale()[j];
                signalGradient[j] = 0;
            }
        }
    }
}

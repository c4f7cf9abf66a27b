package org.ergoscope.numerics.internal.field;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each learnt component is a polynomial of the few coordinates round its own, counted round a ring. Its size grows with
 * the dimension only linearly, which suits lattices such as Lorenz-96.
 */
public final class LocalPolynomialFamily implements LinearFamily {
    public static final String KIND = "local-polynomial";
    public static final int DEFAULT_DEGREE = 2;
    public static final int DEFAULT_NEIGHBOURS = 5;

    private final int dimension;
    private final int[] components;
    private final int degree;
    /** One component as a function of its neighbourhood. */
    private final PolynomialFamily local;

    private final double[] neighbours;
    private final double[] neighbourGradient;
    private final double[] coefficients;
    private final double[] coefficientGradient;
    private final double[] scalar = new double[1];

    /** @param neighbours how many coordinates a component depends on, its own among them */
    public LocalPolynomialFamily(int dimension, int[] components, int degree, int neighbours) {
        if (neighbours < 1) {
            throw new IllegalArgumentException("A local polynomial needs at least one coordinate");
        }
        this.dimension = dimension;
        this.components = components.clone();
        this.degree = degree;
        int reach = Math.min(neighbours, dimension);
        local = new PolynomialFamily(reach, new int[] {0}, degree);
        this.neighbours = new double[reach];
        neighbourGradient = new double[reach];
        coefficients = new double[local.featureCount()];
        coefficientGradient = new double[local.featureCount()];
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int parameterCount() {
        return components.length * coefficients.length;
    }

    @Override
    public Shape shape() {
        return new Shape(KIND, new int[] {degree, neighbours.length}, new double[0]);
    }

    @Override
    public int featureCount() {
        return coefficients.length;
    }

    @Override
    public void features(int output, double[] state, double[] features) {
        gather(output, state);
        local.features(0, neighbours, features);
    }

    @Override
    public void value(double[] parameters, double[] state, double[] velocity) {
        for (int i = 0; i < components.length; i++) {
            gather(i, state);
            System.arraycopy(parameters, i * coefficients.length, coefficients, 0, coefficients.length);
            local.value(coefficients, neighbours, scalar);
            velocity[components[i]] = scalar[0];
        }
    }

    @Override
    public void pullBack(
            double[] parameters,
            double[] state,
            double[] cotangent,
            double[] parameterGradient,
            double @Nullable [] stateGradient) {
        int count = coefficients.length;
        for (int i = 0; i < components.length; i++) {
            gather(i, state);
            System.arraycopy(parameters, i * count, coefficients, 0, count);
            System.arraycopy(parameterGradient, i * count, coefficientGradient, 0, count);
            Arrays.fill(neighbourGradient, 0);
            scalar[0] = cotangent[components[i]];
            local.pullBack(coefficients, neighbours, scalar, coefficientGradient, neighbourGradient);
            System.arraycopy(coefficientGradient, 0, parameterGradient, i * count, count);
            for (int k = 0; stateGradient != null && k < neighbours.length; k++) {
                stateGradient[coordinate(i, k)] += neighbourGradient[k];
            }
        }
    }

    private void gather(int output, double[] state) {
        for (int k = 0; k < neighbours.length; k++) {
            neighbours[k] = state[coordinate(output, k)];
        }
    }

    private int coordinate(int output, int neighbour) {
        return Math.floorMod(components[output] + neighbour - neighbours.length / 2, dimension);
    }
}

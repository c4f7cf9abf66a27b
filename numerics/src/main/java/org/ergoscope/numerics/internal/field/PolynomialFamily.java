package org.ergoscope.numerics.internal.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each learnt component is a polynomial of bounded total degree. Monomials come in order of degree. */
public final class PolynomialFamily implements LinearFamily {
    public static final String KIND = "polynomial";
    public static final int MAX_MONOMIALS = 1000;

    private final int dimension;
    private final int[] components;
    private final int degree;
    /** Monomial {@code k} is monomial {@code parent[k]} times coordinate {@code factor[k]}; monomial 0 is 1. */
    private final int[] parent;

    private final int[] factor;
    private final double[] monomials;
    private final double[] adjoints;

    public PolynomialFamily(int dimension, int[] components, int degree) {
        if (degree < 0 || monomialCount(dimension, degree) > MAX_MONOMIALS) {
            throw new IllegalArgumentException("A polynomial of degree " + degree + " in " + dimension
                    + " dimensions must have 1 to " + MAX_MONOMIALS + " terms; lower the degree or use another family");
        }
        this.dimension = dimension;
        this.components = components.clone();
        this.degree = degree;
        int count = (int) monomialCount(dimension, degree);
        parent = new int[count];
        factor = new int[count];
        for (int k = 0, next = 1; next < count; k++) {
            for (int j = factor[k]; j < dimension; j++, next++) {
                parent[next] = k;
                factor[next] = j;
            }
        }
        monomials = new double[count];
        adjoints = new double[count];
    }

    /** The binomial coefficient of {@code dimension + degree} over {@code degree}. */
    public static double monomialCount(int dimension, int degree) {
        double count = 1;
        for (int k = 1; k <= degree && Double.isFinite(count); k++) {
            count = count * (dimension + k) / k;
        }
        return count;
    }

    /** The learnt components as polynomials of the given expressions, one for each coordinate. */
    public List<Polynomial> expand(double[] parameters, List<Polynomial> coordinates) {
        List<Polynomial> terms = new ArrayList<>(List.of(Polynomial.constant(1)));
        for (int k = 1; k < parent.length; k++) {
            terms.add(terms.get(parent[k]).times(coordinates.get(factor[k])));
        }
        List<Polynomial> sums = new ArrayList<>();
        for (int i = 0; i < components.length; i++) {
            Polynomial sum = Polynomial.constant(0);
            for (int k = 0; k < parent.length; k++) {
                sum = sum.plus(terms.get(k).times(parameters[i * parent.length + k]));
            }
            sums.add(sum);
        }
        return sums;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int parameterCount() {
        return components.length * parent.length;
    }

    @Override
    public Shape shape() {
        return new Shape(KIND, new int[] {degree}, new double[0]);
    }

    @Override
    public int featureCount() {
        return parent.length;
    }

    @Override
    public void features(int output, double[] state, double[] features) {
        features[0] = 1;
        for (int k = 1; k < parent.length; k++) {
            features[k] = features[parent[k]] * state[factor[k]];
        }
    }

    @Override
    public void value(double[] parameters, double[] state, double[] velocity) {
        features(0, state, monomials);
        int count = monomials.length;
        for (int i = 0; i < components.length; i++) {
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum += parameters[i * count + k] * monomials[k];
            }
            velocity[components[i]] = sum;
        }
    }

    @Override
    public void pullBack(
            double[] parameters,
            double[] state,
            double[] cotangent,
            double[] parameterGradient,
            double @Nullable [] stateGradient) {
        features(0, state, monomials);
        Arrays.fill(adjoints, 0);
        int count = monomials.length;
        for (int i = 0; i < components.length; i++) {
            double weight = cotangent[components[i]];
            for (int k = 0; k < count && weight != 0; k++) {
                parameterGradient[i * count + k] += weight * monomials[k];
                adjoints[k] += weight * parameters[i * count + k];
            }
        }
        if (stateGradient != null) {
            for (int k = count - 1; k > 0; k--) {
                stateGradient[factor[k]] += adjoints[k] * monomials[parent[k]];
                adjoints[parent[k]] += adjoints[k] * state[factor[k]];
            }
        }
    }
}

package org.ergoscope.numerics.internal.field;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A neural network with one hidden layer: {@code v(x) = c + B σ(a + A x)}. The activation {@code σ(s) = s / √(1 + s²)}
 * has the shape of tanh at a fraction of its cost.
 *
 * <p>The parameters are, for each unit, its bias, its input weights and its output weights; and then {@code c}.
 */
public final class NetworkFamily implements VelocityFamily {
    public static final String KIND = "network";
    public static final int DEFAULT_UNITS = 48;

    private static final int MAX_UNITS = 10_000;
    /** Small enough that the first field hardly moves a state, yet not 0, where no gradient reaches the inputs. */
    private static final double FIRST_SPEED = 0.1;

    private final int dimension;
    private final int[] components;
    private final int units;
    private final int stride;
    private final double[] activations;
    private final double[] slopes;

    public NetworkFamily(int dimension, int[] components, int units) {
        if (units < 1 || units > MAX_UNITS) {
            throw new IllegalArgumentException("A network needs 1 to " + MAX_UNITS + " units, not " + units);
        }
        this.dimension = dimension;
        this.components = components.clone();
        this.units = units;
        stride = 1 + dimension + components.length;
        activations = new double[units];
        slopes = new double[units];
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int parameterCount() {
        return units * stride + components.length;
    }

    @Override
    public Shape shape() {
        return new Shape(KIND, new int[] {units}, new double[0]);
    }

    @Override
    public double[] initialParameters(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] parameters = new double[parameterCount()];
        // Weights that shrink faster than 1/√dimension keep a unit from starting on inputs that do not matter.
        double input = 1.5 / dimension;
        double output = FIRST_SPEED / Math.sqrt(units);
        for (int k = 0; k < units * stride; k++) {
            int place = k % stride;
            parameters[k] = random.nextGaussian() * (place == 0 ? 0.7 : place <= dimension ? input : output);
        }
        return parameters;
    }

    private void activate(double[] parameters, double[] state) {
        for (int unit = 0, at = 0; unit < units; unit++, at += stride) {
            double sum = parameters[at];
            for (int j = 0; j < dimension; j++) {
                sum += parameters[at + 1 + j] * state[j];
            }
            activations[unit] = sum;
        }
        // A loop of its own, which the compiler vectorises.
        for (int unit = 0; unit < units; unit++) {
            double sum = activations[unit];
            double inverse = 1 / Math.sqrt(1 + sum * sum);
            activations[unit] = sum * inverse;
            slopes[unit] = inverse * inverse * inverse;
        }
    }

    @Override
    public void value(double[] parameters, double[] state, double[] velocity) {
        activate(parameters, state);
        for (int i = 0; i < components.length; i++) {
            double sum = parameters[units * stride + i];
            for (int unit = 0, at = 1 + dimension + i; unit < units; unit++, at += stride) {
                sum += parameters[at] * activations[unit];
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
        activate(parameters, state);
        for (int i = 0; i < components.length; i++) {
            parameterGradient[units * stride + i] += cotangent[components[i]];
        }
        for (int unit = 0, at = 0; unit < units; unit++, at += stride) {
            double adjoint = 0;
            for (int i = 0, weight = at + 1 + dimension; i < components.length; i++, weight++) {
                parameterGradient[weight] += cotangent[components[i]] * activations[unit];
                adjoint += cotangent[components[i]] * parameters[weight];
            }
            adjoint *= slopes[unit];
            parameterGradient[at] += adjoint;
            for (int j = 0; j < dimension; j++) {
                parameterGradient[at + 1 + j] += adjoint * state[j];
                if (stateGradient != null) {
                    stateGradient[j] += adjoint * parameters[at + 1 + j];
                }
            }
        }
    }
}

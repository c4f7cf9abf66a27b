package org.ergoscope.numerics.internal.field;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One parameter for each inner face of a grid: the velocity across it. A component is constant from the centre of the
 * cell on one side of a face to the centre of the cell on the other, so its derivative by the state is 0.
 */
public final class FaceFamily implements VelocityFamily {
    public static final String KIND = "faces";

    private final int[] components;
    private final double[] origin;
    private final double[] width;
    private final int[] counts;
    /** Where each learnt component's faces start among the parameters. */
    private final int[] offsets;

    /** The grid has its lowest corner at {@code origin}, and {@code counts} cells of {@code width} along each axis. */
    public FaceFamily(int[] components, double[] origin, double[] width, int[] counts) {
        this.components = components.clone();
        this.origin = origin.clone();
        this.width = width.clone();
        this.counts = counts.clone();
        double cells = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (Arrays.stream(counts).anyMatch(count -> count < 2)
                || Arrays.stream(width).anyMatch(w -> w <= 0)
                || cells * counts.length > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("A field on faces needs a grid with two cells or more along each axis");
        }
        offsets = new int[components.length + 1];
        for (int i = 0; i < components.length; i++) {
            offsets[i + 1] = offsets[i] + (int) cells / counts[components[i]] * (counts[components[i]] - 1);
        }
    }

    static FaceFamily restore(Shape shape, int dimension, int[] components) {
        if (shape.sizes().length != dimension || shape.constants().length != 2 * dimension) {
            throw new IllegalArgumentException("A field on faces needs a count, an origin and a width for each axis");
        }
        double[] constants = shape.constants();
        return new FaceFamily(
                components,
                Arrays.copyOf(constants, dimension),
                Arrays.copyOfRange(constants, dimension, 2 * dimension),
                shape.sizes());
    }

    /** The parameters that take their values from a field at the centre of each face. */
    public double[] sample(UnaryOperator<double[]> field) {
        double[] parameters = new double[parameterCount()];
        double[] centre = new double[counts.length];
        for (int i = 0; i < components.length; i++) {
            for (int face = offsets[i]; face < offsets[i + 1]; face++) {
                for (int j = 0, rest = face - offsets[i]; j < counts.length; j++) {
                    int count = j == components[i] ? counts[j] - 1 : counts[j];
                    centre[j] = origin[j] + (rest % count + (j == components[i] ? 1 : 0.5)) * width[j];
                    rest /= count;
                }
                parameters[face] = field.apply(centre)[components[i]];
            }
        }
        return parameters;
    }

    private int face(int output, double[] state) {
        int face = 0;
        for (int j = counts.length - 1; j >= 0; j--) {
            boolean across = j == components[output];
            int count = across ? counts[j] - 1 : counts[j];
            int position = (int) ((state[j] - origin[j]) / width[j] - (across ? 0.5 : 0));
            face = face * count + Math.max(0, Math.min(count - 1, position));
        }
        return offsets[output] + face;
    }

    @Override
    public int dimension() {
        return counts.length;
    }

    @Override
    public int parameterCount() {
        return offsets[components.length];
    }

    @Override
    public Shape shape() {
        double[] constants =
                DoubleStream.concat(Arrays.stream(origin), Arrays.stream(width)).toArray();
        return new Shape(KIND, counts.clone(), constants);
    }

    @Override
    public void value(double[] parameters, double[] state, double[] velocity) {
        for (int i = 0; i < components.length; i++) {
            velocity[components[i]] = parameters[face(i, state)];
        }
    }

    @Override
    public void pullBack(
            double[] parameters,
            double[] state,
            double[] cotangent,
            double[] parameterGradient,
            double @Nullable [] stateGradient) {
        for (int i = 0; i < components.length; i++) {
            parameterGradient[face(i, state)] += cotangent[components[i]];
        }
    }
}

package org.ergoscope.numerics.internal.field;

/** Builds a family again from the plain values that a model stores. */
public final class Families {
    private Families() {}

    /** The family that learns the given components. */
    public static VelocityFamily restore(VelocityFamily.Shape shape, int dimension, int[] components) {
        return switch (shape.kind()) {
            case PolynomialFamily.KIND -> new PolynomialFamily(dimension, components, size(shape, 0));
            case LocalPolynomialFamily.KIND ->
                new LocalPolynomialFamily(dimension, components, size(shape, 0), size(shape, 1));
            case RadialFamily.KIND -> RadialFamily.restore(dimension, components, shape.constants());
            case NetworkFamily.KIND -> new NetworkFamily(dimension, components, size(shape, 0));
            case FaceFamily.KIND -> FaceFamily.restore(shape, dimension, components);
            default -> throw new IllegalArgumentException("Unknown velocity family '" + shape.kind() + "'");
        };
    }

    private static int size(VelocityFamily.Shape shape, int index) {
        if (index >= shape.sizes().length) {
            throw new IllegalArgumentException("A " + shape.kind() + " field lacks one of its sizes");
        }
        return shape.sizes()[index];
    }
}

package org.ergoscope.numerics.internal.field;

/** Builds a family again from the plain values that a model stores. */
public final class Families {
    private Families() {}

    /** The family that learns the given components. */
    public static VelocityFamily restore(VelocityFamily.Shape shape, int dimension, int[] components) {
        return switch (shape.kind()) {
            case PolynomialFamily.KIND -> new PolynomialFamily(dimension, components, shape.sizes()[0]);
            case FaceFamily.KIND -> FaceFamily.restore(shape, dimension, components);
            default -> throw new IllegalArgumentException("Unknown velocity family '" + shape.kind() + "'");
        };
    }
}

package org.ergoscope.numerics.internal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.ergoscope.numerics.internal.field.VelocityFamily.Shape;
import org.junit.jupiter.api.Test;

/** Saved models rely on these formulas and on the order of their parameters, so neither may ever change. */
class StoredFamiliesTest {
    private static final double[] NONE = {};

    private static double second(Shape shape, double[] parameters, double... state) {
        VelocityFamily family = Families.restore(shape, state.length, new int[] {1});
        assertThat(family.parameterCount()).isEqualTo(parameters.length);
        assertThat(family.shape()).usingRecursiveComparison().isEqualTo(shape);
        double[] velocity = new double[state.length];
        family.value(parameters, state, velocity);
        return velocity[1];
    }

    @Test
    void aNetworkIsItsUnitsAndThenItsOffset() {
        double[] parameters = {0.25, 1, -0.25, 10, 0, 0, 0, 3, 7};
        assertThat(second(new Shape("network", new int[] {2}, NONE), parameters, 1, 2))
                .isCloseTo(7 + 10 * 0.6, within(1e-12));
    }

    @Test
    void aRadialFieldIsAnAffineFunctionAndThenItsBumps() {
        Shape shape = new Shape("radial", new int[0], new double[] {4, 6, 5});
        assertThat(second(shape, new double[] {1, 10, 100, 8}, 1, 2)).isCloseTo(211 + 8 / 4.0, within(1e-12));
    }

    @Test
    void aLocalPolynomialSeesItsNeighboursRoundTheRing() {
        Shape shape = new Shape("local-polynomial", new int[] {1, 4}, NONE);
        assertThat(second(shape, new double[] {0.5, 1000, 100, 10, 1}, 1, 2, 3, 4, 5, 6))
                .isEqualTo(6123.5);
    }

    @Test
    void brokenShapesAreRefused() {
        for (Shape shape : new Shape[] {
            new Shape("network", new int[] {Integer.MAX_VALUE}, NONE),
            new Shape("radial", new int[0], new double[] {4, 6, 0}),
            new Shape("radial", new int[0], new double[] {4, 6}),
            new Shape("local-polynomial", new int[] {2, 0}, NONE)
        }) {
            assertThatIllegalArgumentException().isThrownBy(() -> Families.restore(shape, 2, new int[] {1}));
        }
    }
}

package org.ergoscope.numerics.internal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ergoscope.numerics.FiniteDifferences;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolynomialTest {
    private static final List<String> NAMES = List.of("x", "y", "z");

    @ParameterizedTest
    @CsvSource({
        "x (28 - z) - y, 28 x - 1 y - 1 x z",
        "x1*x2 - 8/3*x3, -2.667 z + 1 x y",
        "-(x - 1)^2, -1 + 2 x - 1 x^2",
        "2.5e-7 y^0 - x + x, 2.5e-7"
    })
    void readsAndPrintsPolynomials(String text, String printed) {
        assertThat(PolynomialParser.parse(text, NAMES).text(NAMES)).isEqualTo(printed);
    }

    @ParameterizedTest
    @CsvSource({
        "sin(x), 'sin' is not one",
        "x4, 'x4' is not one",
        "1/x, can divide",
        "(x, is expected",
        "x^99, whole number",
        "x), operator"
    })
    void saysWhyATextIsNoPolynomial(String text, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PolynomialParser.parse(text, NAMES))
                .withMessageContaining(reason);
    }

    @Test
    void aPartlyKnownFieldsDerivativesAgreeWithFiniteDifferences() {
        VelocityFamily family = PartlyKnown.of(
                new PolynomialFamily(3, new int[] {0, 2}, 4),
                Map.of(1, PolynomialParser.parse("x (28 - z) - y^3", NAMES)),
                new Units(new double[] {1, -2, 3}, new double[] {2, 3, 0.5}, 0.1));
        int count = family.parameterCount();
        double[] cotangent = {0.3, -1, 0.7};
        Objective ofBoth = (at, gradient) -> {
            double[] state = Arrays.copyOfRange(at, count, count + 3);
            double[] velocity = new double[3];
            double[] byState = new double[3];
            Arrays.fill(gradient, 0);
            family.value(at, state, velocity);
            family.pullBack(at, state, cotangent, gradient, byState);
            System.arraycopy(byState, 0, gradient, count, 3);
            return cotangent[0] * velocity[0] + cotangent[1] * velocity[1] + cotangent[2] * velocity[2];
        };
        double[] at = new SplittableRandom(1).doubles(count + 3, -1, 1).toArray();
        assertThat(FiniteDifferences.error(ofBoth, at)).isLessThan(1e-7);
    }
}

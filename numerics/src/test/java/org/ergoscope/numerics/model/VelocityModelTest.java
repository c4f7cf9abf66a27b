package org.ergoscope.numerics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ergoscope.numerics.model.VelocityModel.Axis;
import org.ergoscope.numerics.model.VelocityModel.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VelocityModelTest {
    private static Axis axis(double lag, double diffusion) {
        return new Axis("u", lag, 10, 2, -5, 5, diffusion, 0, null);
    }

    private static Field linear(Double... parameters) {
        return new Field("polynomial", List.of(1), List.of(), List.of(parameters));
    }

    /** {@code 10 + 2 cos(ω t)} and its value a lag ago. */
    private static VelocityModel cosine(double omega, double lag) {
        double cos = Math.cos(omega * lag);
        double sin = Math.sin(omega * lag);
        return new VelocityModel(
                List.of(axis(0, 0), axis(lag, 0)),
                1 / omega,
                100,
                linear(0.0, cos / sin, -1 / sin, 0.0, 1 / sin, -cos / sin),
                List.of(List.of(12.0, 10 + 2 * cos)));
    }

    @Test
    void simulatesInTheSignalsUnitsAtAnyRate() {
        for (double rate : new double[] {0.5, 40}) {
            double[] run = cosine(3, 0.4).simulate(20, rate, 0, false)[0];
            assertThat(run[19]).isCloseTo(10 + 2 * Math.cos(3 * 19 / rate), within(1e-3));
        }
    }

    @Test
    void printsItsEquationsInTheSignalsUnits() {
        VelocityModel model = new VelocityModel(List.of(axis(0, 0)), 0.5, 1, linear(1.0, -3.0), List.of(List.of(10.0)));
        assertThat(model.equations()).containsExactly("dx1/dt = 64 - 6 x1");
    }

    @Test
    void theDistanceBetweenFieldsSeesFrequencyAndNotDelay() {
        assertThat(cosine(3, 0.4).distanceFrom(cosine(3, 0.6))).isCloseTo(0, within(1e-4));
        // The matrix's entries are ω / sin(ω τ) off the diagonal and ω cot(ω τ) on it, and both change.
        double expected = Math.hypot(0.3 / 3.15, 1 / Math.tan(1.5) - 1 / Math.tan(1.65));
        assertThat(cosine(3, 0.5).distanceFrom(cosine(3.3, 0.5))).isCloseTo(expected, within(0.005));
    }

    @ParameterizedTest
    @EnumSource
    void aForecastOfTheOrnsteinUhlenbeckProcessHasItsExactQuantiles(Forecast.Method method) {
        VelocityModel model = new VelocityModel(List.of(axis(0, 0.5)), 2, 1, linear(0.0, -1.0), List.of(List.of(10.0)));
        Forecast forecast = Forecast.of(model, new double[][] {{14}}, 0, 2, 20, method);
        double mean = 10 + 4 / Math.E;
        double deviation = 2 * Math.sqrt(0.5 * (1 - Math.exp(-2)));
        assertThat(forecast.quantile(20, 0, 0.5)).isCloseTo(mean, within(0.1));
        assertThat(forecast.quantile(20, 0, 0.95)).isCloseTo(mean + 1.645 * deviation, within(0.15));
    }

    @Test
    void aFieldThatWouldBlowUpStaysFinite() {
        Field square = new Field("polynomial", List.of(2), List.of(), List.of(1.0, 0.0, 1.0));
        VelocityModel model = new VelocityModel(List.of(axis(0, 1)), 1, 1, square, List.of(List.of(10.0)));
        assertThat(model.simulate(100, 1, 0, true)[0][99]).isBetween(0.0, 40.0);
    }

    @Test
    void valuesThatMakeNoModelAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new VelocityModel(List.of(axis(0, 0)), 1, 1, linear(1.0), List.of(List.of(1.0))))
                .withMessageContaining("needs 2 parameters");
        assertThatIllegalArgumentException().isThrownBy(() -> linear(Double.NaN));
    }
}

package org.ergoscope.numerics.internal.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AdamTest {
    private static final Objective BOWL = (x, gradient) -> {
        gradient[0] = 2e-9 * (x[0] - 1);
        gradient[1] = 2e-5 * (x[1] + 2);
        return 1e-9 * (x[0] - 1) * (x[0] - 1) + 1e-5 * (x[1] + 2) * (x[1] + 2);
    };

    @Test
    void itFindsTheBottomOfATinyAndBadlyScaledBowl() {
        Optimiser.Result result = new Adam(0.05).minimise(BOWL, new double[2], 400, Optimiser.Listener.NONE);
        assertThat(result.parameters()).containsExactly(new double[] {1, -2}, within(1e-3));
        assertThat(result.iterations()).isEqualTo(400);
    }

    @Test
    void itBacksAwayFromWhereTheObjectiveDiverges() {
        Objective cliff = (x, gradient) -> x[0] > 1.05 ? Double.NaN : BOWL.evaluate(x, gradient);
        Optimiser.Result result = new Adam(3).minimise(cliff, new double[2], 400, Optimiser.Listener.NONE);
        assertThat(result.parameters()).containsExactly(new double[] {1, -2}, within(1e-2));
    }

    @Test
    void itNeverReturnsWorseThanItsStart() {
        double[] start = {1, -2.0001};
        Optimiser.Result result = new Adam(10).minimise(BOWL, start, 3, Optimiser.Listener.NONE);
        assertThat(result.parameters()).containsExactly(1, -2.0001);
    }
}

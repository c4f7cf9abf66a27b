package org.ergoscope.numerics.internal.amplitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ergoscope.numerics.counts.CountingPlan.CELLS;
import static org.ergoscope.numerics.counts.CountingPlan.COARSE_CELLS;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ergoscope.numerics.FiniteDifferences;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.counts.OscillationCounter;
import org.ergoscope.numerics.internal.amplitude.CountsForecast.Shares;
import org.ergoscope.numerics.internal.band.BandFilter;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountsForecastTest {
    /**
     * A linear mode is a complex Gaussian process. Its amplitude has Rayleigh's distribution, and the mean turn of its
     * phase is a hypergeometric function of its autocorrelation. The weakest damping is 1/3,000 of the frequency.
     */
    @ParameterizedTest
    @CsvSource({"0.3, 0", "0.3, 0.8", "0.02, 0.4", "0.002, 0.3"})
    void aLinearModeHasItsClosedFormOccupationAndTurns(double decay, double noise) {
        CountingPlan plan = new CountingPlan(1, 50, 50, 0, 1, List.of(2, 4, 9, 20));
        double energy = 0.09;
        AmplitudeGrid grid = new AmplitudeGrid(0, 0, 1.15 / AmplitudeGrid.RINGS, energy, energy);
        double[] parameters = {-1, 0, Math.log(decay * energy / 2), noise, 6.2, 0, 0};
        Shares shares = new CountsForecast(plan, grid).predict(parameters);

        double total = energy
                + 2 * (Math.pow(noise * grid.amplitudeSpread(), 2) + Math.pow(ReadingNoise.LEAST * grid.width(), 2));
        for (int cell = 0; cell < CELLS - 1; cell++) {
            double inner = (double) cell / CELLS;
            double outer = (cell + 1.0) / CELLS;
            assertThat(shares.occupation()[cell])
                    .isCloseTo(Math.exp(-inner * inner / total) - Math.exp(-outer * outer / total), within(3e-4));
        }
        for (int l = 0; l < plan.lags().size(); l++) {
            int lag = plan.lags().get(l);
            double length = meanTurn(energy / total * Math.exp(-decay * (lag - BandFilter.LAG_LOSS)));
            double[] turn = new double[2];
            for (int i = 0; i < 2 * COARSE_CELLS; i++) {
                turn[i % 2] += shares.turns()[2 * l * COARSE_CELLS + i];
            }
            assertThat(turn)
                    .containsExactly(
                            new double[] {length * Math.cos(6.2 * lag), length * Math.sin(6.2 * lag)}, within(2e-3));
            int size = COARSE_CELLS * COARSE_CELLS;
            assertThat(Arrays.stream(shares.transitions(), l * size, (l + 1) * size)
                            .sum())
                    .isCloseTo(1, within(1e-9));
        }
    }

    /** {@code π/4 ρ F(1/2, 1/2; 2; ρ²)}. */
    private static double meanTurn(double correlation) {
        double sum = 0;
        double term = 1;
        for (int n = 0; n < 5000; n++) {
            sum += term;
            term *= (n + 0.5) * (n + 0.5) / ((n + 2.0) * (n + 1)) * correlation * correlation;
        }
        return Math.PI / 4 * correlation * sum;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.10, 0.135, 0.16})
    void theAdjointsGradientAgreesWithFiniteDifferences(double a) {
        double[] current = ExampleSystem.THRUSTER.start(1, 1e6, Map.of("a", a)).sample(20_000)[0];
        CountingPlan plan = CountingPlan.of(1e6, current);
        AmplitudeCounts counts = OscillationCounter.countAll(plan, current);
        AmplitudeGrid grid = AmplitudeGrid.of(plan, counts);
        double[] start = IncrementRegression.parameters(current, new BandFilter(plan.period(), plan.hop()), plan, grid);
        start[AmplitudeChain.NOISE] = 0.3;
        assertThat(FiniteDifferences.error(new CountsLoss(plan, grid, counts), start))
                .isLessThan(1e-5);
    }
}

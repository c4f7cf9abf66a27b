package org.ergoscope.numerics.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ergoscope.numerics.modes.Oscillators.damped;
import static org.ergoscope.numerics.modes.Oscillators.plusNoise;
import static org.ergoscope.numerics.modes.Oscillators.plusTone;
import static org.ergoscope.numerics.modes.Oscillators.stuartLandau;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModesTest {
    private static Mode only(double[] signal) {
        List<Mode> measured =
                Modes.of(1, signal).stream().filter(Mode::measured).toList();
        assertThat(measured).hasSize(1);
        return measured.get(0);
    }

    @ParameterizedTest
    @CsvSource({"0.02, -0.004", "0.125, -0.01", "0.25, -0.002", "0.41, -0.01", "0.0004, -0.0002"})
    void aDampedModeIsMeasuredAtAnySampleRate(double frequency, double growth) {
        Mode mode = only(damped(1, (int) (800 / -growth), frequency, growth));

        assertThat(mode.frequency()).isCloseTo(frequency, within(-growth / 10));
        assertThat(mode.growthRate()).isCloseTo(growth, withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource({"-0.01, 0, 2", "-0.004, 2e-5, 0", "0, 2e-5, 0", "0.01, 1e-5, 0.3"})
    void theIntervalHoldsTheTruthAboutNineTimesInTen(double growth, double saturation, double sensorNoise) {
        int held = 0;
        double width = 0;
        for (int seed = 0; seed < 40; seed++) {
            Mode mode = only(plusNoise(stuartLandau(seed, 30_000, 0.11, growth, saturation), ~seed, sensorNoise));
            held += mode.growthRateLow() < growth && growth < mode.growthRateHigh() ? 1 : 0;
            width += (mode.growthRateHigh() - mode.growthRateLow()) / 40;
        }
        assertThat(held).isGreaterThanOrEqualTo(31);
        assertThat(width).isLessThan(0.008);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.06, 0.10, 0.125, 0.13, 0.137, 0.14, 0.16})
    void theThrusterHasOneModeOnEitherSideOfItsOnset(double a) {
        List<Mode> modes = Modes.of(
                1e6, ExampleSystem.THRUSTER.start(2, 1e6, Map.of("a", a)).sample(600_000)[0]);

        assertThat(modes).hasSize(1);
        assertThat(modes.get(0).growthRate()).isCloseTo((15_000 * a - 2000) / 0.08, withinPercentage(25));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0005, 0.01, 0.025, 0.042, 0.056, 0.1, 0.3})
    void aWeakModeIsMeasuredBesideFarStrongerHumAndNoise(double hum) {
        Mode mode = only(plusTone(plusNoise(damped(3, 200_000, 0.05, -0.002), 4, 3), hum, 10));

        assertThat(mode.frequency()).isCloseTo(0.05, withinPercentage(1));
        assertThat(mode.growthRate()).isCloseTo(-0.002, withinPercentage(30));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.025, 0.0337, 0.05076, 0.13})
    void aRippleThatHoldsMostOfTheVarianceIsNotTakenForChaos(double ripple) {
        double[] thruster =
                ExampleSystem.THRUSTER.start(3, 1e6, Map.of("a", 0.10)).sample(100_000)[0];

        assertThat(only(plusTone(thruster, ripple, 1)).growthRate()).isCloseTo(-6250e-6, withinPercentage(30));
    }

    @Test
    void twoModesComeWithTheLeastStableFirst() {
        double[] strong = damped(5, 200_000, 0.05, -0.01);
        double[] weak = damped(6, 200_000, 0.07, -0.002);
        Arrays.setAll(strong, i -> strong[i] + 0.5 * weak[i]);

        List<Mode> modes = Modes.of(1000, strong);

        assertThat(modes).hasSize(2);
        assertThat(modes.get(0).frequency()).isCloseTo(70, withinPercentage(1));
        assertThat(modes.get(0).growthRate()).isCloseTo(-2, withinPercentage(25));
        assertThat(modes.get(1).growthRate()).isCloseTo(-10, withinPercentage(25));
    }

    @Test
    void neitherBurstsNorSparksNorALargeMeanChangeTheGrowthRate() {
        double[] signal = new double[300_000];
        for (int burst = 0; burst < 150; burst++) {
            System.arraycopy(damped(burst, 2000, 0.05, -0.01), 0, signal, 2000 * burst, 2000);
            signal[2000 * burst] = Double.NaN;
            signal[2000 * burst + 1000] += burst % 10 == 0 ? 500 : 0;
        }
        Arrays.setAll(signal, i -> signal[i] + 1e6);

        assertThat(only(signal).growthRate()).isCloseTo(-0.01, withinPercentage(10));
    }

    @Test
    void aForcedLineHasAFrequencyButNoGrowthRateEvenIfItWanders() {
        for (double wander : new double[] {0, 1e-4, 1e-2}) {
            SplittableRandom random = new SplittableRandom(7);
            double[] tone = new double[200_000];
            double phase = 0;
            double speed = 0;
            double level = 0;
            for (int i = 0; i < tone.length; i++) {
                speed += -speed / 20_000 + random.nextGaussian() / 100;
                level += -level / 20_000 + random.nextGaussian() / 100;
                phase += 2 * Math.PI / 8 * (1 + wander * speed);
                tone[i] = (1 + wander * level) * Math.sin(phase) + 0.05 * random.nextGaussian();
            }
            List<Mode> modes = Modes.of(400, tone);

            assertThat(modes).isNotEmpty().noneMatch(Mode::measured);
            assertThat(modes.get(0).frequency()).isCloseTo(50, withinPercentage(2));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LORENZ_63", "LORENZ_96", "ROSSLER", "COLOURED_NOISE", "CAT_MAP"})
    void chaosAndNoiseHaveNoGrowthRate(ExampleSystem system) {
        double[][] coordinates = system.start(8).sample(60_000);
        double[] first = coordinates[0];
        for (double[] signal : List.of(first, plusNoise(first, 8, 1), coordinates[coordinates.length - 1])) {
            assertThat(Modes.of(system.rate(), signal)).noneMatch(Mode::measured);
        }
    }

    @Test
    void whiteNoiseAndSignalsWithNothingInThemHaveNoMode() {
        for (int seed = 0; seed < 30; seed++) {
            assertThat(Modes.of(1, plusNoise(new double[50 + 700 * seed], seed, 1)))
                    .isEmpty();
        }
        for (double[] signal : new double[][] {{}, {1}, {1, 2, 1, 2, 1}, new double[200_000], {Double.NaN, 1 / 0.0}}) {
            assertThat(Modes.of(1, signal)).isEmpty();
        }
        assertThatThrownBy(() -> Modes.of(0, new double[9])).hasMessageContaining("rate");
    }

    @Test
    void aFollowerStaysOnAModeThatMovesAndSharpens() {
        ModeFollower follower = Modes.follow(1, damped(9, 30_000, 0.05, -0.002)).get(0);
        Mode mode = follower.mode();
        for (int step = 1; step <= 20; step++) {
            double[] signal = damped(step, 100_000, 0.05 + 0.0005 * step, -0.002 * Math.pow(0.9, step));
            follower.gap();
            follower.fade(0);
            follower.add(signal, 0, signal.length);
            mode = follower.mode();
            follower.retune();
        }
        assertThat(mode.frequency()).isCloseTo(0.06, withinPercentage(0.2));
        assertThat(mode.growthRate()).isCloseTo(-0.002 * Math.pow(0.9, 20), withinPercentage(50));
    }

    @ParameterizedTest
    @CsvSource({"-3, 1", "-1, 1", "0, 2", "1, 1", "4, 0.5"})
    void theDensitysShapeGivesBackTheGrowthRateAsQuadratureFindsIt(double growth, double saturation) {
        double[] moments = new double[3];
        for (double energy = 5e-4; energy < 40; energy += 1e-3) {
            double density = Math.exp((growth * energy - saturation * energy * energy / 2) / 2);
            for (int power = 0; power < moments.length; power++) {
                moments[power] += density * Math.pow(energy, power);
            }
        }
        double renewal = 2 * moments[0] / moments[1];
        double flatness = moments[2] * moments[0] / (moments[1] * moments[1]);

        assertThat(renewal * EnergyDensity.of(2 - flatness).growth()).isCloseTo(growth, within(0.01));
    }
}

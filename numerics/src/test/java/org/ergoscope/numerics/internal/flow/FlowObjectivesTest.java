package org.ergoscope.numerics.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.field.LocalPolynomialFamily;
import org.ergoscope.numerics.internal.field.NetworkFamily;
import org.ergoscope.numerics.internal.field.PartlyKnown;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.PolynomialParser;
import org.ergoscope.numerics.internal.field.RadialFamily;
import org.ergoscope.numerics.internal.field.Units;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.optimise.Objective;
import org.ergoscope.numerics.mesh.Mesh;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FlowObjectivesTest {
    private static final int[] ALL = {0, 1, 2, 3};
    private static final Trajectory DELAYED = Trajectory.sampled(
                    5, ExampleSystem.VAN_DER_POL.start(1).sample(150)[0])
            .embed(3, 4);
    private static final VelocityFamily LINEAR = new PolynomialFamily(2, new int[] {0, 1}, 1);

    private interface Kind extends BiFunction<VelocityFamily, Trajectory, Objective> {}

    private static Objective markov(VelocityFamily family, Trajectory data) {
        return FlowObjectives.markov(family, data, Mesh.kMeans(data, 12, 1), 0);
    }

    static Stream<Arguments> combinations() {
        Units units = new Units(new double[] {1, 0, 0, 2}, new double[] {1, 2, 1, 0.5}, 0.3);
        List<Named<VelocityFamily>> families = List.of(
                Named.of("polynomial", new PolynomialFamily(4, ALL, 2)),
                Named.of("network", new NetworkFamily(4, ALL, 5)),
                Named.of("radial", RadialFamily.on(DELAYED.states(), 4, ALL, 6, 1)),
                Named.of("local", new LocalPolynomialFamily(4, ALL, 2, 3)),
                Named.of(
                        "partly known network",
                        PartlyKnown.of(
                                new NetworkFamily(4, new int[] {0, 2, 3}, 5),
                                Map.of(1, PolynomialParser.parse("x1*x4 - x2", List.of("x1", "x2", "x3", "x4"))),
                                units)));
        List<Named<Kind>> kinds = List.of(
                Named.of("Markov", FlowObjectivesTest::markov),
                Named.of("J1", FlowObjectives::stateMeasure),
                Named.of("J2", FlowObjectives::delayMeasure));
        return families.stream().flatMap(family -> kinds.stream().map(kind -> Arguments.of(family, kind)));
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void theGradientAgreesWithFiniteDifferences(VelocityFamily family, Kind kind) {
        assertGradient(kind.apply(family, DELAYED), random(family.parameterCount(), 0.15, 1));
    }

    @Test
    void aFieldThatWouldBlowUpStillHasAValueAndAnExactGradient() {
        VelocityFamily family = new PolynomialFamily(2, new int[] {0, 1}, 2);
        double[] parameters = random(family.parameterCount(), 0.1, 1);
        parameters[3] = 5;
        assertGradient(FlowObjectives.delayMeasure(family, circle(false)), parameters);
    }

    @Test
    void theTrueRotationScoresNothingAndItsReverseScoresMuchAtEvenOrRandomTimes() {
        for (Kind kind : List.<Kind>of(FlowObjectivesTest::markov, FlowObjectives::delayMeasure)) {
            for (boolean even : new boolean[] {true, false}) {
                Objective objective = kind.apply(LINEAR, circle(even));
                assertThat(rotation(objective, 1)).isCloseTo(0, within(1e-8));
                assertThat(rotation(objective, 1.3)).isGreaterThan(1e-4);
            }
        }
        assertThat(rotation(markov(LINEAR, circle(true)), -1)).isGreaterThan(0.01);
    }

    @Test
    void theStateMeasureHardlyTellsAStillFieldFromTheTrueOneButTheDelayMeasureDoes() {
        Trajectory data = circle(true);
        assertThat(rotation(FlowObjectives.stateMeasure(LINEAR, data), 0)).isLessThan(1e-3);
        assertThat(rotation(FlowObjectives.delayMeasure(LINEAR, data), 0)).isGreaterThan(0.1);
    }

    @Test
    void noLegSpansAGap() {
        double[] x = new double[600];
        double[] y = new double[600];
        for (int i = 0; i < x.length; i++) {
            double phase = 0.1 * i + 2 * Math.floor(i / 9.0);
            x[i] = i % 9 == 8 ? Double.NaN : Math.cos(phase);
            y[i] = Math.sin(phase);
        }
        Objective objective = FlowObjectives.delayMeasure(LINEAR, Trajectory.sampled(10, x, y));
        assertThat(rotation(objective, 1)).isCloseTo(0, within(1e-8));
    }

    @Test
    void dataWithoutTransitionsIsRefusedWithAdvice() {
        Trajectory slow = Trajectory.sampled(0.001, random(100, 1, 1), random(100, 1, 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FlowObjectives.delayMeasure(LINEAR, slow))
                .withMessageContaining("density objective");
    }

    private static Trajectory circle(boolean even) {
        SplittableRandom random = new SplittableRandom(3);
        double[] times = IntStream.range(0, 320)
                .mapToDouble(i -> 0.1 * (i + (even ? 0 : random.nextDouble(0.9))))
                .toArray();
        return Trajectory.timed(
                times,
                Arrays.stream(times).map(Math::cos).toArray(),
                Arrays.stream(times).map(Math::sin).toArray());
    }

    private static double rotation(Objective objective, double speed) {
        return objective.evaluate(new double[] {0, 0, -speed, 0, speed, 0}, new double[6]);
    }

    private static double[] random(int count, double size, long seed) {
        return new SplittableRandom(seed).doubles(count, -size, size).toArray();
    }

    private static void assertGradient(Objective objective, double[] at) {
        double[] gradient = new double[at.length];
        objective.evaluate(at, gradient);
        double step = 1e-6;
        for (int trial = 0; trial < 3; trial++) {
            double[] direction = random(at.length, 1, 10 + trial);
            double slope = IntStream.range(0, at.length)
                    .mapToDouble(i -> gradient[i] * direction[i])
                    .sum();
            double difference = along(objective, at, direction, step) - along(objective, at, direction, -step);
            assertThat(slope).isNotZero().isCloseTo(difference / (2 * step), within(1e-5 * Math.abs(slope)));
        }
    }

    private static double along(Objective objective, double[] at, double[] direction, double step) {
        double[] moved = new double[at.length];
        Arrays.setAll(moved, i -> at[i] + step * direction[i]);
        return objective.evaluate(moved, new double[at.length]);
    }
}

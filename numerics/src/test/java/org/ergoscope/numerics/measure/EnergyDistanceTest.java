package org.ergoscope.numerics.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;

class EnergyDistanceTest {
    private static Trajectory uniform(double low, int count) {
        return Trajectory.sampled(
                1,
                IntStream.range(0, count)
                        .mapToDouble(i -> low + (i + 0.5) / count)
                        .toArray());
    }

    /** On a line it is twice the integral of the squared difference of the distribution functions. */
    @Test
    void shiftedUniformMeasuresAreAsFarApartAsTheClosedFormSays() {
        double shift = 0.3;
        assertThat(EnergyDistance.between(uniform(0, 1000), uniform(shift, 700)))
                .isCloseTo(2 * shift * shift * (1 - shift / 3), within(1e-5));
        assertThat(EnergyDistance.between(uniform(0, 100), uniform(0, 100))).isZero();
    }

    @Test
    void twoPointsAreTwiceTheirEuclideanDistanceApart() {
        Trajectory origin = Trajectory.sampled(1, new double[] {0}, new double[] {0});
        assertThat(EnergyDistance.between(origin, Trajectory.sampled(1, new double[] {3}, new double[] {4})))
                .isEqualTo(10);
    }

    @Test
    void rotationsWithOneStateMeasureHaveDifferentDelayMeasures() {
        Trajectory one =
                Trajectory.sampled(1, ExampleSystem.TORUS_ROTATION.start(1).sample(1000));
        Trajectory other = Trajectory.sampled(
                1,
                ExampleSystem.TORUS_ROTATION
                        .start(2, 1, Map.of("alpha", Math.PI - 3))
                        .sample(1000));
        assertThat(EnergyDistance.between(one, other)).isLessThan(1e-3);
        assertThat(EnergyDistance.between(one.embed(1, 4), other.embed(1, 4))).isGreaterThan(2e-2);
    }
}

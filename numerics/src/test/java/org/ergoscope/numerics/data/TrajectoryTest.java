package org.ergoscope.numerics.data;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class TrajectoryTest {
    private static final Trajectory BURSTS = Trajectory.sampled(2, new double[] {1, 2, 3, 4, NaN, 6, 7, 8, 9, 10});

    @Test
    void noDelayVectorSpansAGap() {
        Trajectory embedded = BURSTS.embed(1, 3);
        assertThat(embedded.series(0)).containsExactly(3, 4, NaN, 8, 9, 10);
        assertThat(embedded.series(2)).containsExactly(1, 2, NaN, 6, 7, 8);
        assertThat(embedded.coordinates().get(2).lag()).isEqualTo(1);
    }

    @Test
    void severalObservablesTakeTurnsAsCoordinates() {
        Trajectory both = Trajectory.sampled(1, new double[] {1, 2, 3}, new double[] {10, 20, 30});
        assertThat(both.embed(2, 4).states()).containsExactly(3, 30, 1, 10);
    }

    @Test
    void averagingAndFencingKeepTheGaps() {
        assertThat(BURSTS.averaged(2).series(0)).containsExactly(1.5, 3.5, NaN, 7.5, 9.5);
        assertThat(BURSTS.within(new double[] {2}, new double[] {7}).series(0)).containsExactly(2, 3, 4, NaN, 6, 7);
    }

    @Test
    void randomTimesCannotBeDelayEmbedded() {
        Trajectory random = Trajectory.timed(new double[] {0, 1, 5}, new double[] {1, 2, 3});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> random.embed(1, 2))
                .withMessageContaining("evenly timed");
    }
}

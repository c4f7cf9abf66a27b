package org.ergoscope.app.monitor.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.tuning.Tolerances;
import org.ergoscope.numerics.mesh.BoundedMesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each statistic against its closed form, on a cycle of 40 slots with a level of 4 and an amplitude of 1. */
class StatisticsTest {
    private static final int LENGTH = 32_000;
    private static final double TURN = 2 * Math.PI / 40;
    private static final Tolerances TOLERANCES = new Tolerances(0.08, 0.1, 0.7, 0.25);

    /** The second observable is the plain cycle, and then the same {@code lead} radians ahead. */
    private record Pair(StatisticSet set, Stretch window, Stretch reference) {
        static Pair of(IntToDoubleFunction before, IntToDoubleFunction after, boolean rigid, double lead) {
            double[][] reference = {series(before), series(StatisticsTest::plain)};
            double[][] window = {series(after), series(i -> 4 + Math.cos(TURN * i + lead))};
            Embedding embedding = new Embedding(40, 1, 0, 3, 1, 1, 10, 40, 320, 40);
            Profile[] profiles = {Profile.of(reference[0], 320), Profile.of(reference[1], 320)};
            // Two cells: the newest value above the mean, or below it.
            BoundedMesh mesh = new BoundedMesh(5, new double[] {1, 0, 0, 0, 0, -1, 0, 0, 0, 0}, new double[] {99, 99});
            StatisticSet set = new StatisticSet(new SignalFrame(
                    embedding,
                    Arrays.stream(profiles).map(Pair::exact).toArray(Profile[]::new),
                    mesh,
                    rigid,
                    new double[5],
                    new double[3]));
            return new Pair(set, set.sum(set.panesOf(window)), set.sum(set.panesOf(reference)));
        }

        private static Profile exact(Profile profile) {
            return new Profile(profile.traits(), 1, 1, 0, 0, 0, false);
        }

        DriftStatistic statistic(String id) {
            return set.get(set.indexOf(id));
        }

        double difference(String id) {
            return statistic(id).difference(window, reference);
        }
    }

    private static double[] series(IntToDoubleFunction slot) {
        return IntStream.range(0, LENGTH).mapToDouble(slot).toArray();
    }

    private static double plain(int slot) {
        return 4 + Math.cos(TURN * slot);
    }

    private static Pair from(IntToDoubleFunction after) {
        return Pair.of(StatisticsTest::plain, after, true, 0);
    }

    @Test
    void levelIsTheShiftInRmsAndDriftsRelativeToTheMean() {
        Pair pair = from(i -> 4.2 + Math.cos(TURN * i));

        assertThat(pair.difference("level.0")).isCloseTo(0.2 * Math.sqrt(2), within(1e-6));
        assertThat(pair.statistic("level.0").drift(pair.window, pair.reference, TOLERANCES))
                .isCloseTo(0.5, within(1e-6));
        assertThat(pair.difference("amplitude.0")).isCloseTo(0, within(1e-9));
    }

    @Test
    void amplitudeIsTheLogarithmOfTheGainAndTwiceTheRmsIsGross() {
        Pair pair = from(i -> 4 + 2 * Math.cos(TURN * i));

        assertThat(pair.difference("amplitude.0")).isCloseTo(Math.log(2), within(1e-9));
        assertThat(pair.statistic("amplitude.0").grossDrift(pair.window, pair.reference, TOLERANCES))
                .isCloseTo(1, within(1e-9));
        assertThat(pair.set.suits(pair.statistic("frequency"), pair.window, pair.reference))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.1, 0.02, 0.2})
    void frequencyAndTimescaleFollowTheSpeed(double change) {
        Pair pair = from(i -> 4 + Math.cos((1 + change) * TURN * i));

        assertThat(pair.difference("frequency")).isCloseTo(change, within(2e-3));
        assertThat(pair.difference("timescale.0"))
                .isCloseTo(Math.log(Math.sin(2.5 * TURN * (1 + change)) / Math.sin(2.5 * TURN)), within(2e-3));
    }

    @Test
    void harmonicsAreRelativeToTheFundamentalWhateverItsPhase() {
        Pair pair = from(i -> 4
                + Math.cos(TURN * i + 1)
                + 0.2 * Math.cos(2 * (TURN * i + 1) + 0.5)
                + 0.1 * Math.cos(3 * (TURN * i + 1)));

        assertThat(Stream.of(1, 2, 3, 4)
                        .mapToDouble(part -> pair.difference("harmonics." + part))
                        .toArray())
                .containsExactly(new double[] {0.2 * Math.cos(0.5), 0.2 * Math.sin(0.5), 0.1, 0}, within(1e-6));
    }

    @Test
    void timeReversalNegatesBothAsymmetries() {
        IntToDoubleFunction skewed = i -> 4 + Math.cos(TURN * i) + 0.2 * Math.sin(2 * TURN * i);
        IntToDoubleFunction odd = i -> 4 + Math.cos(TURN * i) + 0.2 * Math.sin(3 * TURN * i);
        // Changes over 5 slots scale harmonic k by 2 sin(2.5 k TURN).
        double first = 2 * Math.sin(2.5 * TURN);
        double second = 0.4 * Math.sin(5 * TURN);
        double skewness = -0.75 * first * first * second / Math.pow((first * first + second * second) / 2, 1.5);

        assertThat(from(skewed).difference("asymmetry.0.upward")).isCloseTo(skewness, within(1e-3));
        assertThat(from(i -> skewed.applyAsDouble(-i)).difference("asymmetry.0.upward"))
                .isCloseTo(-skewness, within(1e-3));
        assertThat(from(odd).difference("asymmetry.0.upward")).isCloseTo(0, within(1e-3));
        double outward = from(odd).difference("asymmetry.0.outward");
        assertThat(Math.abs(outward)).isGreaterThan(0.3);
        assertThat(from(i -> 1 + odd.applyAsDouble(-i)).difference("asymmetry.0.outward"))
                .isCloseTo(-outward, within(1e-2));
    }

    @Test
    void noiseIsTheWhitePartOverTheRms() {
        SplittableRandom random = new SplittableRandom(1);

        assertThat(from(i -> plain(i) + 0.1 * random.nextGaussian()).difference("noise"))
                .isCloseTo(0.1 / Math.sqrt(0.51), withinPercentage(2));
    }

    @Test
    void phaseIsTheChangeInCorrelation() {
        Pair pair = Pair.of(StatisticsTest::plain, StatisticsTest::plain, true, 0.6);

        assertThat(pair.difference("phase.1.0")).isCloseTo(Math.cos(0.6) - 1, within(1e-3));
        assertThat(pair.difference("phase.1.10")).isCloseTo(-Math.sin(0.6), within(1e-3));
    }

    @Test
    void countsGiveHellingerDistances() {
        // A square wave that is up for half of its cycle, and then for a quarter.
        Pair pair = Pair.of(i -> i % 40 < 20 ? 5 : 3, i -> i % 40 < 10 ? 5 : 3, false, 0);

        assertThat(pair.difference("occupation"))
                .isCloseTo(Math.sqrt(1 - Math.sqrt(0.125) - Math.sqrt(0.375)), within(1e-3));
        // After a whole cycle both are where they were.
        assertThat(pair.difference("transitions.2")).isCloseTo(0, within(1e-3));
        // After a quarter, the reference's rows are (1/2, 1/2), and the window's are (0, 1) and (1/3, 2/3).
        double up = 1 - Math.sqrt(0.5);
        double down = 1 - Math.sqrt(1 / 6.0) - Math.sqrt(1 / 3.0);
        assertThat(pair.difference("transitions.1")).isCloseTo(Math.sqrt(up / 4 + 3 * down / 4), within(1e-3));
    }

    @Test
    void storedSumsGoByNameSoThatAMissingOneIsOnlyNotJudged() {
        Pair pair = from(i -> 4 + 2 * Math.cos(TURN * i));
        Stretch.Snapshot saved = pair.set.snapshot(pair.reference, false);
        Stretch older = pair.set.restore(new Stretch.Snapshot(
                saved.panes(),
                Map.of("moments.0", saved.sums().get("moments.0"), "retired", new double[7]),
                saved.counts()));

        assertThat(pair.statistic("amplitude.0").difference(pair.window, older))
                .isEqualTo(pair.difference("amplitude.0"));
        assertThat(pair.statistic("timescale.0").difference(pair.window, older)).isNaN();
    }
}

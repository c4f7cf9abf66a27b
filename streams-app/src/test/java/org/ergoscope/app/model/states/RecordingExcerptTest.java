package org.ergoscope.app.model.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.data.Trajectory;
import org.junit.jupiter.api.Test;

class RecordingExcerptTest {
    private static final FitSettings DEFAULTS = FitSettings.of(Settings.DEFAULTS);

    @Test
    void noStateSpansAJumpOfTheIndex() {
        RecordingExcerpt excerpt = new RecordingExcerpt(Block.UNNAMED);
        excerpt.add(Block.of(0, 10, 0, 1, 2));
        excerpt.add(Block.of(200_000_000, 10, 2, 3));
        excerpt.add(Block.of(900_000_000, 10, 9, 4, Double.NaN, 5));
        assertThat(excerpt.trajectory().series(0)).containsExactly(1, 2, 3, Double.NaN, 4, Double.NaN, 5);
    }

    @Test
    void aLongRecordingIsHeldAsWholeStretchesFromAllOfIt() {
        RecordingExcerpt excerpt = sine(50, 2_500_000);
        Trajectory held = excerpt.trajectory();
        assertThat(held.size()).isBetween(1 << 18, 1 << 19);
        assertThat(held.step()).isEqualTo(1);
        assertThat(held.value(held.size() - 1, 1)).isGreaterThan(0.85 * excerpt.seen());
        assertThat(IntStream.range(0, held.size() - 1)
                        .filter(i -> held.joined(i, 1) != (held.value(i + 1, 1) == held.value(i, 1) + 1)))
                .isEmpty();
    }

    @Test
    void aLongOversampledRecordingIsHeldAtALowerRateWithoutGaps() {
        Trajectory held = sine(20_000, 1_500_000).trajectory();
        assertThat(held.step()).isEqualTo(4);
        assertThat(held.size()).isEqualTo(375_000);
        assertThat(held.joined(0, held.size() - 1)).isTrue();
    }

    @Test
    void oneRandomlyTimedColumnIsEmbeddedOnTheCurveThatItSamples() {
        Trajectory states = StateSpace.of(randomlyTimedSine(50), DEFAULTS);
        double phase = 2 * Math.PI * states.coordinates().get(1).lag();
        assertThat(phase).isCloseTo(Math.PI / 2, within(0.1));
        double error = IntStream.range(0, states.size())
                .mapToDouble(i ->
                        Math.abs(states.value(i, 0) + states.value(i, 2) - 2 * Math.cos(phase) * states.value(i, 1)))
                .average()
                .orElseThrow();
        assertThat(error).isLessThan(0.01);
    }

    @Test
    void oneColumnThatIsTooSparseToInterpolateIsRefusedWithTheWayOut() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StateSpace.of(randomlyTimedSine(2), DEFAULTS))
                .withMessageContaining("--column");
    }

    private static Trajectory randomlyTimedSine(double samplesPerCycle) {
        RecordingExcerpt excerpt = new RecordingExcerpt(Block.UNNAMED);
        SplittableRandom random = new SplittableRandom(1);
        long nanos = 0;
        for (int i = 0; i < 5000; i++) {
            nanos += 1 + (long) (random.nextExponential() * 1e9 / samplesPerCycle);
            excerpt.add(Block.of(nanos, Block.UNKNOWN_RATE, Block.NO_INDEX, Math.sin(2e-9 * Math.PI * nanos)));
        }
        return excerpt.trajectory();
    }

    /** The second column numbers the samples. */
    private static RecordingExcerpt sine(double period, int samples) {
        List<String> names = List.of("sine", "number");
        RecordingExcerpt excerpt = new RecordingExcerpt(names);
        double[][] values = new double[2][5000];
        for (long index = 0; index < samples; index += values[0].length) {
            long first = index;
            Arrays.setAll(values[0], i -> Math.sin(2 * Math.PI * (first + i) / period));
            Arrays.setAll(values[1], i -> first + i);
            excerpt.add(new Block(index * 1_000_000_000, 1, index, names, values, null, null));
        }
        return excerpt;
    }
}

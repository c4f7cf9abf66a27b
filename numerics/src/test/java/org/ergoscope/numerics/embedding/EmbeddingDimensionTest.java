package org.ergoscope.numerics.embedding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;

class EmbeddingDimensionTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static double[] signal(IntToDoubleFunction sample) {
        double[] signal = new double[8000];
        Arrays.setAll(signal, sample);
        return signal;
    }

    @Test
    void aNoisyCycleWithGapsUnfoldsInTwoDimensionsInAnyUnits() {
        for (double unit : new double[] {1e-9, 1e9}) {
            double[] cycle = signal(
                    i -> i % 500 == 0 ? Double.NaN : unit * (5 + Math.sin(0.157 * i) + 0.03 * random.nextGaussian()));
            EmbeddingDimension found = EmbeddingDimension.of(cycle, 10);
            assertThat(found.dimension()).isEqualTo(2);
            assertThat(found.unfolded()).isTrue();
        }
    }

    @Test
    void lorenzUnfoldsInThree() {
        EmbeddingDimension found =
                EmbeddingDimension.of(ExampleSystem.LORENZ_63.start(1).sample(10_000)[0], 12);
        assertThat(found.dimension()).isEqualTo(3);
        assertThat(found.unfolded()).isTrue();
    }

    @Test
    void threeUnrelatedTonesNeedMoreThanThree() {
        double[] tones = signal(i -> Math.sin(0.157 * i) + Math.sin(0.0971 * i) + Math.sin(0.2713 * i));
        assertThat(EmbeddingDimension.of(tones, 10).dimension()).isBetween(4, 7);
    }

    @Test
    void noiseAndConstantsAndScrapsAreNeverUnfolded() {
        for (double[] signal : new double[][] {signal(i -> random.nextGaussian()), signal(i -> 1), {1, 2, 3}, {}}) {
            assertThat(EmbeddingDimension.of(signal, 1).unfolded()).isFalse();
        }
    }
}

package org.ergoscope.app.monitor.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodogramTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.0052, 0.0713, 0.25, 0.4831})
    void aToneIsOnePeakAtItsFrequencyWithItsVariance(double frequency) {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = IntStream.range(0, 8192)
                .mapToDouble(i -> 100 + 3 * Math.sin(2 * Math.PI * frequency * i) + 0.01 * random.nextGaussian())
                .toArray();

        assertThat(SpectralPeak.of(new Periodogram(1024).average(x, 0.5), 0.01))
                .singleElement()
                .satisfies(peak -> {
                    assertThat(peak.frequency()).isCloseTo(frequency, within(2e-5));
                    assertThat(peak.power()).isCloseTo(4.5 / 4, withinPercentage(0.5));
                });
    }

    @Test
    void whiteNoiseKeepsItsVarianceAndHasNoPeakAndNoSegmentSpansAGap() {
        SplittableRandom random = new SplittableRandom(2);
        double[] x = IntStream.range(0, 100_000)
                .mapToDouble(i -> i % 1000 == 0 ? Double.NaN : 2 * random.nextGaussian())
                .toArray();
        BandSpectrum spectrum = new Periodogram(512).average(x, 1);

        assertThat(spectrum.segments()).isEqualTo(100);
        assertThat(spectrum.total()).isCloseTo(4, withinPercentage(3));
        assertThat(SpectralPeak.of(spectrum, 0)).isEmpty();
    }
}

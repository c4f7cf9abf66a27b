package org.ergoscope.app.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * A signal's figures, measured without the code that judges models.
 *
 * @param frequency in Hz: the centre of the power within a tenth of the periodogram's peak
 * @param rms about the mean
 */
public record Tone(double mean, double rms, double frequency) {
    public static Tone of(double[] signal, double rate) {
        double mean = Arrays.stream(signal).average().orElseThrow();
        double[] centred = Arrays.stream(signal).map(value -> value - mean).toArray();
        double rms = Math.sqrt(Arrays.stream(centred).map(x -> x * x).average().orElseThrow());
        Complex[] bins = new FastFourierTransformer(DftNormalization.STANDARD)
                .transform(Arrays.copyOf(centred, 2 * Integer.highestOneBit(signal.length)), TransformType.FORWARD);
        int peak = IntStream.range(1, bins.length / 2)
                .boxed()
                .max(Comparator.comparingDouble(bin -> bins[bin].norm()))
                .orElseThrow();
        double power = 0;
        double moment = 0;
        for (int bin = peak - peak / 10; bin <= peak + peak / 10; bin++) {
            power += Math.pow(bins[bin].norm(), 2);
            moment += bin * Math.pow(bins[bin].norm(), 2);
        }
        return new Tone(mean, rms, moment / power * rate / bins.length);
    }

    public void assertNear(Tone data, double frequencyPercent, double rmsPercent) {
        assertThat(frequency).as("frequency").isCloseTo(data.frequency, withinPercentage(frequencyPercent));
        assertThat(rms).as("RMS").isCloseTo(data.rms, withinPercentage(rmsPercent));
    }
}

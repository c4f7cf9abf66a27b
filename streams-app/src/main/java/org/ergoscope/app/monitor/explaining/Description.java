package org.ergoscope.app.monitor.explaining;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.spectrum.SpectralPeak;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Traits;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of signal as an alert tells it.
 *
 * @param traits by observable
 * @param sums what the statistics measured at the same time
 * @param spectrum the first observable's, relative to the baseline's RMS
 */
public record Description(
        Traits[] traits, Stretch.Snapshot sums, @Nullable BandSpectrum spectrum) implements StoredOnce {

    /** Share of the variance from which a peak is the dominant oscillation, where the slots were too few to show one. */
    private static final double DOMINANT = 0.5;

    public static Description of(Baseline baseline) {
        return new Description(
                Arrays.stream(baseline.frame().profiles()).map(Profile::traits).toArray(Traits[]::new),
                baseline.total(),
                baseline.spectrum());
    }

    /** Of slots that are each the average of {@code decimation} samples. */
    public static Description of(
            double[][] slots, int decimation, Stretch.Snapshot sums, @Nullable BandSpectrum spectrum) {
        Traits[] traits = Arrays.stream(slots).map(Traits::of).toArray(Traits[]::new);
        List<SpectralPeak> peaks = spectrum == null ? List.of() : SpectralPeak.of(spectrum, DOMINANT);
        // Averaging down aliases a mode that is faster than the slots, which the spectrum shows as it is.
        if (!peaks.isEmpty() && (traits[0].period() == 0 || peaks.get(0).frequency() * decimation > 0.5)) {
            traits[0] = traits[0].withPeriod(1 / (peaks.get(0).frequency() * decimation));
        }
        return new Description(traits, sums, spectrum);
    }

    /** The same waveform at the mean, RMS and frequency to which it had wandered in a later stretch. */
    public Description wanderedTo(Stretch.Snapshot later, @Nullable BandSpectrum laterSpectrum, StatisticSet set) {
        Stretch then = set.restore(sums);
        Stretch now = set.restore(later);
        Traits[] moved = new Traits[traits.length];
        Arrays.setAll(moved, o -> {
            double mean = traits[o].scale().mean() + set.mean(now, o) - set.mean(then, o);
            double gain = set.gain(now, then, o);
            return Double.isFinite(mean + gain) ? traits[o].moved(mean, gain, set.speed(now, then)) : traits[o];
        });
        return new Description(moved, later, laterSpectrum == null ? spectrum : laterSpectrum);
    }
}

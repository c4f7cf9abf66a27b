package org.ergoscope.numerics.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ergoscope.numerics.modes.SpectralPeaks.SpectralPeak;
import org.ergoscope.numerics.signal.Quantiles;
import org.jspecify.annotations.Nullable;

/**
 * Finds the modes of a signal that is steady, but may have gaps. It gives the most prominent and the five least stable
 * of the others, and no harmonics. An oscillation whose growth rate the data cannot tell is listed only if it holds
 * much of the variance.
 *
 * <p>The relative error of a growth rate {@code g} from a time {@code T} is at least {@code 1 / sqrt(|g| T)}.
 */
public final class Modes {
    /** The highest growth rate first, and those without one last. */
    public static final Comparator<Mode> LEAST_STABLE_FIRST =
            Comparator.comparingDouble(mode -> mode.measured() ? -mode.growthRate() : Double.POSITIVE_INFINITY);

    /** How many peaks are tried at each time scale, which bounds the work. */
    private static final int MOST_PEAKS = 12;
    /** How many growth rates are given beside the most prominent mode's. A measured spectrum can have dozens. */
    private static final int MOST_LESSER_MODES = 5;
    /** A spectrum resolves cycles of up to some thousand samples. Slower ones are sought in means of this many. */
    private static final int AVERAGING = 64;
    /** The fewest such means that are worth a search. */
    private static final int LEAST_MEANS = 2048;
    /** Cycles a mean, below which a peak is taken from the means. Faster ones may be folded down by the averaging. */
    private static final double SLOW = 0.06;
    /** An irregular oscillation with this share of the variance is chaos, and the lesser peaks are its side effects. */
    private static final double OVERWHELMING = 0.7;

    private Modes() {}

    /**
     * The modes, {@link #LEAST_STABLE_FIRST}. Noise and a constant have none.
     *
     * @param rate of the samples, in Hz
     * @param samples one that is not finite marks a gap, of any length
     */
    public static List<Mode> of(double rate, double[] samples) {
        return find(rate, samples).stream()
                .map(FoundMode::mode)
                .sorted(LEAST_STABLE_FIRST)
                .toList();
    }

    /** A follower for each mode of {@link #of}, which has taken these samples. The most prominent mode comes first. */
    public static List<ModeFollower> follow(double rate, double[] samples) {
        return find(rate, samples).stream().map(FoundMode::follower).toList();
    }

    private static List<FoundMode> find(double rate, double[] samples) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new IllegalArgumentException("The rate must be positive");
        }
        List<FoundMode> modes = new ArrayList<>();
        List<SpectralPeak> peaks = peaks(samples);
        for (SpectralPeak peak : peaks) {
            FoundMode found = FoundMode.at(rate, samples, peak);
            if (found != null && peak.share() > OVERWHELMING && found.irregular(peaks)) {
                return List.of(found);
            }
            addNew(found, modes);
        }
        List<FoundMode> dropped = modes.stream()
                .skip(1)
                .filter(found -> found.mode().measured())
                .sorted(Comparator.comparing(FoundMode::mode, LEAST_STABLE_FIRST))
                .skip(MOST_LESSER_MODES)
                .toList();
        modes.removeAll(dropped);
        return modes;
    }

    private static List<SpectralPeak> peaks(double[] samples) {
        List<SpectralPeak> peaks = new ArrayList<>(
                SpectralPeaks.of(samples).stream().limit(MOST_PEAKS).toList());
        if (samples.length / AVERAGING >= LEAST_MEANS) {
            double[] means = new double[samples.length / AVERAGING];
            Arrays.setAll(means, i -> mean(samples, i * AVERAGING));
            double share = variance(means) / variance(samples);
            for (SpectralPeak slow : peaks(means)) {
                if (slow.frequency() < SLOW) {
                    peaks.add(new SpectralPeak(
                            slow.frequency() / AVERAGING,
                            slow.halfWidth() / AVERAGING,
                            slow.share() * share,
                            slow.prominence()));
                }
            }
        }
        return peaks;
    }

    private static double variance(double[] samples) {
        return Math.pow(Quantiles.of(samples).scale(samples).rms(), 2);
    }

    private static double mean(double[] samples, int from) {
        double sum = 0;
        for (int i = from; i < from + AVERAGING; i++) {
            sum += samples[i];
        }
        return sum / AVERAGING;
    }

    private static void addNew(@Nullable FoundMode found, List<FoundMode> modes) {
        if (found == null || modes.stream().anyMatch(known -> found.mode().isHarmonicOf(known.mode()))) {
            return;
        }
        if (found.mode().measured()) {
            modes.removeIf(known -> !known.mode().measured() && known.mode().overlaps(found.mode()));
        }
        if (modes.stream().noneMatch(known -> known.mode().overlaps(found.mode()))) {
            modes.add(found);
        }
    }
}

package org.ergoscope.numerics.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ergoscope.numerics.internal.signal.Quantiles;
import org.ergoscope.numerics.modes.SpectralPeaks.SpectralPeak;
import org.jspecify.annotations.Nullable;

/**
 * Finds the modes of a signal that is steady, but may have gaps. It gives the most prominent and the five least stable of the others, and no harmonics. An oscillation whose growth
 * rate the data cannot tell is listed only if it holds much of the variance.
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
    /** The share of the variance from which an oscillation is listed without a growth rate. */
    private static final double DOMINANT = 0.15;
    /** A band is narrowed until the mode decays this much in a hop, so that the lags span its decay. */
    private static final double ENOUGH_DECAY = 0.08;
    /** Nor is it narrowed beyond this decay in a hop, as the peak's width gives it. */
    private static final double MOST_DECAY = 0.6;
    /** A decay that is this many times what the peak's width gives belongs to something else in the band. */
    private static final double WIDTH_ERROR = 4;
    /** A narrower band takes noise away. If the energy's variance grows by this factor instead, it cuts the mode. */
    private static final double ADDED_FLUCTUATION = 1.2;
    /** A spectrum resolves cycles of up to some thousand samples. Slower ones are sought in means of this many. */
    private static final int AVERAGING = 64;
    /** The fewest such means that are worth a search. */
    private static final int LEAST_MEANS = 2048;
    /** Cycles a mean, below which a peak is taken from the means. Faster ones may be folded down by the averaging. */
    private static final double SLOW = 0.06;
    /** The fewest envelope values for which a narrower band is worth their loss. */
    private static final int ENOUGH_COUNT = 100;
    /** An irregular oscillation with this share of the variance is chaos, and the lesser peaks are its side effects. */
    private static final double OVERWHELMING = 0.7;
    /** As a multiple of its frequency, how far up such side effects are looked for. */
    private static final double HIGHEST_SIDEBAND = 4.5;

    private record FoundMode(ModeFollower follower, Mode mode) {}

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
            FoundMode found = measure(rate, samples, peak);
            if (found != null && peak.share() > OVERWHELMING && irregular(found, peak, peaks)) {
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

    /** Whether an oscillation is neither a noise-driven mode nor a steady tone, such as ripple, with modes beside it. */
    private static boolean irregular(FoundMode found, SpectralPeak peak, List<SpectralPeak> peaks) {
        return !found.mode().measured()
                && found.follower().fluctuates()
                && (found.follower().modulated() || hasSidebands(peak, peaks));
    }

    /** Whether two peaks lie equally far from low multiples of a third, as modulation puts them. */
    private static boolean hasSidebands(SpectralPeak carrier, List<SpectralPeak> peaks) {
        ToDoubleFunction<SpectralPeak> offset =
                peak -> Math.abs(Math.IEEEremainder(peak.frequency(), carrier.frequency()));
        List<SpectralPeak> beside = peaks.stream()
                .filter(peak -> peak.frequency() < HIGHEST_SIDEBAND * carrier.frequency())
                .filter(peak -> offset.applyAsDouble(peak) > peak.halfWidth())
                .toList();
        return beside.stream()
                .anyMatch(one -> beside.stream().anyMatch(other -> {
                    double width = one.halfWidth() + other.halfWidth();
                    return Math.abs(one.frequency() - other.frequency()) > 2 * width
                            && Math.abs(offset.applyAsDouble(one) - offset.applyAsDouble(other)) < width;
                }));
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
        if (found == null || modes.stream().anyMatch(known -> isHarmonic(found.mode(), known.mode()))) {
            return;
        }
        if (found.mode().measured()) {
            modes.removeIf(known -> !known.mode().measured() && known.mode().overlaps(found.mode()));
        }
        if (modes.stream().noneMatch(known -> known.mode().overlaps(found.mode()))) {
            modes.add(found);
        }
    }

    /** A limit cycle's harmonics can be far wider than its own peak, and so pass for modes in the spectrum. */
    private static boolean isHarmonic(Mode mode, Mode cycle) {
        double ratio = mode.frequency() / cycle.frequency();
        double order = Math.rint(ratio);
        return cycle.growthRate() > 0
                && order >= 2
                && order <= SpectralPeaks.HIGHEST_SHIFTED
                && Math.abs(ratio / order - 1) < SpectralPeaks.SHIFT;
    }

    /** Tries ever narrower bands round a peak, which shut out more noise and neighbours but give fewer values. */
    private static @Nullable FoundMode measure(double rate, double[] samples, SpectralPeak peak) {
        double decayPerSample = 2 * Math.PI * peak.halfWidth();
        ModeFollower widest = null;
        FoundMode best = null;
        boolean saturated = false;
        double leastFluctuation = Double.POSITIVE_INFINITY;
        for (int cycles = 1; cycles <= ModeFollower.LONGEST_HOP; ) {
            Passband band = Passband.around(peak.frequency(), cycles);
            ModeFollower follower = new ModeFollower(rate, band);
            feed(follower, samples);
            if (widest == null) {
                widest = follower;
            } else if (follower.count() < ENOUGH_COUNT || decayPerSample * band.hop() > MOST_DECAY) {
                break;
            }
            // In a band that is narrower than its wander, a steady tone comes and goes as if noise drove it.
            if (saturated && follower.fluctuation() > ADDED_FLUCTUATION * leastFluctuation) {
                break;
            }
            leastFluctuation = Math.min(leastFluctuation, follower.fluctuation());
            GrowthEstimate estimate = follower.estimate();
            Mode mode = follower.inSeconds(estimate);
            boolean onPeak = Math.abs(mode.frequency() / rate - peak.frequency()) < 2 * peak.halfWidth();
            boolean asSharp = -mode.growthRate() / rate < WIDTH_ERROR * decayPerSample;

            saturated |= onPeak && estimate.saturated();
            boolean plausible = mode.growthRate() > 0 || (asSharp && !saturated);
            if (mode.measured() && onPeak && plausible) {
                best = new FoundMode(follower, mode);
                if (estimate.decay() >= ENOUGH_DECAY) {
                    break;
                }
            } else if (saturated && best != null && best.mode().growthRate() < 0) {
                best = null;
            }
            cycles = 2 * band.cycles();
        }
        if (best == null && widest != null && peak.share() >= DOMINANT) {
            return new FoundMode(widest, Mode.unmeasured(peak.frequency() * rate));
        }
        return best;
    }

    private static void feed(ModeFollower follower, double[] samples) {
        int start = 0;
        for (int i = 0; i < samples.length; i++) {
            if (!Double.isFinite(samples[i])) {
                follower.add(samples, start, i);
                follower.gap();
                start = i + 1;
            }
        }
        follower.add(samples, start, samples.length);
    }
}

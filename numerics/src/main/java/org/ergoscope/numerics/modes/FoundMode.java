package org.ergoscope.numerics.modes;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ergoscope.numerics.modes.SpectralPeaks.SpectralPeak;
import org.jspecify.annotations.Nullable;

/** A peak of the spectrum as a mode, with the follower whose band suits it best. */
record FoundMode(SpectralPeak peak, ModeFollower follower, Mode mode) {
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
    /** The fewest envelope values for which a narrower band is worth their loss. */
    private static final int ENOUGH_COUNT = 100;
    /** How far up sidebands are looked for, as a multiple of the oscillation's frequency. */
    private static final double HIGHEST_SIDEBAND = 4.5;

    /**
     * Tries ever narrower bands round a peak, which shut out more noise and neighbours but give fewer values.
     *
     * @return null for a lesser peak that has no growth rate
     */
    static @Nullable FoundMode at(double rate, double[] samples, SpectralPeak peak) {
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
                best = new FoundMode(peak, follower, mode);
                if (estimate.decay() >= ENOUGH_DECAY) {
                    break;
                }
            } else if (saturated && best != null && best.mode().growthRate() < 0) {
                best = null;
            }
            cycles = 2 * band.cycles();
        }
        if (best == null && widest != null && peak.share() >= DOMINANT) {
            return new FoundMode(peak, widest, Mode.unmeasured(peak.frequency() * rate));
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

    /** Whether it is neither a noise-driven mode nor a steady tone, such as ripple, with modes beside it. */
    boolean irregular(List<SpectralPeak> peaks) {
        return !mode.measured() && follower.fluctuates() && (follower.modulated() || hasSidebands(peak, peaks));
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
}

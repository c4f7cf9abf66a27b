package org.ergoscope.numerics.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.ergoscope.numerics.internal.signal.Spectrum;
import org.ergoscope.numerics.signal.Quantiles;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * The peaks of a signal's spectrum that may be modes. A peak is a band, of any width, that stands above both its flanks
 * by more than chance. Sharp peaks are found first and cut off, so that hum or ripple hides no broad one.
 */
final class SpectralPeaks {
    /** A band's half-width over its frequency, at most. A damping ratio up to about 0.2 still makes such a peak. */
    private static final double WIDEST = 0.125;
    /** Where a band's flanks begin and end, in half-widths from its centre. */
    private static final double FLANK_START = 2.5;

    private static final double FLANK_END = 6;
    /** How likely noise is to make a band a peak, at most. */
    private static final double CHANCE = 1e-6;
    /** The same over the band's relative width, so that each octave has the same chance of a false peak. */
    private static final double CHANCE_PER_WIDTH = 1e-4;
    /** A band's height over its flanks, at least. Lower bumps are the ripples of a broad background. */
    private static final double LEAST_HEIGHT = 2.5;
    /** Of the variance. Below it lie the products of rounding and of a converter's steps. */
    private static final double LEAST_SHARE = 5e-5;
    /** The highest harmonic that is looked for beyond the Nyquist frequency, where sampling folds it back. */
    private static final int HIGHEST_FOLDED = 7;
    /** A harmonic is mostly this many times weaker than its fundamental. A peak that is not gets less latitude. */
    private static final double FAINT = 5;
    /** Harmonics come from the largest swings, whose frequency differs from the usual one by up to this share. */
    static final double SHIFT = 0.012;
    /** The highest order that is allowed that shift. Beyond it, the shifted multiples would cover every frequency. */
    static final int HIGHEST_SHIFTED = 12;

    /**
     * Frequencies are in cycles a sample.
     *
     * @param halfWidth of the band that holds half the peak's power
     * @param share of the signal's variance
     * @param prominence its height over its flanks, in units of what chance could make it
     */
    record SpectralPeak(double frequency, double halfWidth, double share, double prominence) {}

    private record Bump(int centre, int half, double background, double prominence) {}

    private final Spectrum spectrum;
    private final double[] power;
    private final double[] cumulative;

    private SpectralPeaks(Spectrum spectrum) {
        this.spectrum = spectrum;
        power = new double[spectrum.bins()];
        Arrays.setAll(power, bin -> spectrum.power(bin, bin) / spectrum.total());
        cumulative = new double[power.length + 1];
    }

    /** The most prominent first, without harmonics. A sample that is not finite marks a gap. */
    static List<SpectralPeak> of(double[] samples) {
        Quantiles quantiles = Quantiles.of(samples);
        if (quantiles.constant()) {
            return List.of();
        }
        Spectrum spectrum = Spectrum.of(quantiles.scale(samples).standardise(samples));
        return spectrum.total() > 0 ? new SpectralPeaks(spectrum).find() : List.of();
    }

    private List<SpectralPeak> find() {
        int sharpest = (int) Math.ceil(1.5 * spectrum.resolution());
        List<SpectralPeak> found = new ArrayList<>();
        for (Bump bump : bumps(sharpest, sharpest)) {
            found.add(describe(bump));
            int end = Math.min(power.length, bump.centre() + (int) (FLANK_START * sharpest) + 1);
            for (int bin = Math.max(0, bump.centre() - (int) (FLANK_START * sharpest)); bin < end; bin++) {
                power[bin] = Math.min(power[bin], bump.background());
            }
        }
        List<SpectralPeak> sharp = List.copyOf(found);
        for (Bump bump : bumps(2 * sharpest, power.length)) {
            SpectralPeak broad = describe(bump);
            if (sharp.stream().noneMatch(peak -> isSkirt(broad, peak))) {
                found.add(broad);
            }
        }
        return found.stream()
                .filter(peak -> Passband.reaches(peak.frequency()) && peak.share() > LEAST_SHARE)
                .filter(peak -> found.stream().noneMatch(other -> isHarmonic(peak, other)))
                .sorted(Comparator.comparingDouble(SpectralPeak::prominence).reversed())
                .toList();
    }

    /** The significant bands with half-widths in a range of bins. Of those that overlap, the most prominent stays. */
    private List<Bump> bumps(int narrowest, int widest) {
        for (int bin = 0; bin < power.length; bin++) {
            cumulative[bin + 1] = cumulative[bin] + power[bin];
        }
        List<Bump> all = new ArrayList<>();
        for (int half = narrowest; half <= Math.min(widest, WIDEST * power.length); half += Math.max(1, half / 2)) {
            double estimates = (2.0 * half + 1) * spectrum.samples() / spectrum.period(1);
            double flankEstimates = estimates * (FLANK_END - FLANK_START);
            FDistribution ofNoise = new FDistribution(2 * estimates, 2 * flankEstimates);
            double chance = ofNoise.inverseCumulativeProbability(1 - CHANCE);
            double least = Math.max(LEAST_HEIGHT, chance);
            int start = (int) (FLANK_START * half);
            int end = (int) (FLANK_END * half);
            for (int centre = (int) (half / WIDEST); centre + half < power.length; centre += Math.max(1, half / 3)) {
                double height = mean(centre - half, centre + half);
                double background = Math.max(mean(centre - end, centre - start), mean(centre + start, centre + end));
                if (height > least * background
                        && height * (2 * half + 1) > LEAST_SHARE
                        && ofNoise.cumulativeProbability(height / background)
                                > 1 - CHANCE_PER_WIDTH * 2 * half / centre) {
                    all.add(new Bump(centre, half, background, height / background / chance));
                }
            }
        }
        all.sort(Comparator.comparingDouble(Bump::prominence).reversed());
        List<Bump> kept = new ArrayList<>();
        for (Bump bump : all) {
            if (kept.stream()
                    .allMatch(other -> Math.abs(other.centre() - bump.centre()) > other.half() + bump.half())) {
                kept.add(bump);
            }
        }
        return kept;
    }

    /** Over the bins from one to another, both included; 0 beyond the Nyquist frequency. */
    private double mean(int from, int to) {
        int end = Math.min(power.length, to + 1);
        return from < end ? Math.max(0, cumulative[end] - cumulative[from]) / (end - from) : 0;
    }

    private SpectralPeak describe(Bump bump) {
        int from = bump.centre() - 2 * bump.half();
        int to = Math.min(power.length - 1, bump.centre() + 2 * bump.half());
        double excess = (mean(from, to) - bump.background()) * (to - from + 1);
        double[] quartiles = {from, bump.centre(), to};
        double sum = 0;
        for (int bin = from, next = 0; bin <= to && excess > 0; bin++) {
            double step = cumulative[bin + 1] - cumulative[bin] - bump.background();
            for (; next < 3 && sum + step >= excess * (next + 1) / 4; next++) {
                quartiles[next] = bin - 0.5 + (excess * (next + 1) / 4 - sum) / step;
            }
            sum += step;
        }
        double perBin = 1 / spectrum.period(1);
        return new SpectralPeak(
                quartiles[1] * perBin, (quartiles[2] - quartiles[0]) / 2 * perBin, excess, bump.prominence());
    }

    private static boolean isSkirt(SpectralPeak broad, SpectralPeak sharp) {
        return sharp.share() > broad.share() && Math.abs(broad.frequency() - sharp.frequency()) < broad.halfWidth();
    }

    /** Whether a peak is at a multiple of another that is not much weaker, as a pulse train's first may be. */
    private boolean isHarmonic(SpectralPeak peak, SpectralPeak fundamental) {
        long nearest = Math.round(peak.frequency() / fundamental.frequency());
        return (nearest >= 2 && isHarmonic(peak, fundamental, nearest))
                || LongStream.rangeClosed(2, HIGHEST_FOLDED).anyMatch(order -> isHarmonic(peak, fundamental, order));
    }

    private boolean isHarmonic(SpectralPeak peak, SpectralPeak fundamental, long order) {
        double multiple = order * fundamental.frequency();
        boolean folded = multiple > 0.5;
        double distance = Math.abs(Math.abs(multiple - Math.rint(multiple)) - peak.frequency());
        double ratio = fundamental.share() / peak.share();
        // Half a bin of any peak's width is the spectrum's own, which a harmonic does not multiply.
        double blur = spectrum.resolution() / spectrum.period(1) / 2;
        double spread = blur + order * Math.sqrt(Math.max(0, Math.pow(fundamental.halfWidth(), 2) - blur * blur));
        double shift =
                ratio > FAINT && !folded && order <= HIGHEST_SHIFTED ? Math.min(SHIFT * multiple, 6 * spread) : 0;
        // A harmonic is as wide as its order makes it, which a damped mode that lies on a hum's multiple is not.
        return ratio > (folded ? FAINT : 0.5)
                && peak.halfWidth() < 3 * spread + shift
                && distance < Math.max(peak.halfWidth(), folded ? 0 : spread) + shift;
    }
}

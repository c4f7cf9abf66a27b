package org.ergoscope.app.monitor.explaining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.spectrum.ModeChange;
import org.ergoscope.app.monitor.spectrum.SpectralPeak;
import org.jspecify.annotations.Nullable;

/** Tells each mode that came, went or changed size by its own frequency and RMS, and the noise apart from all modes. */
final class SpectrumExplainer {
    /** Shares of the variance: from which a mode is worth a mention, and from which it counts as having been there. */
    private static final double NOTABLE = 0.05;

    private static final double PRESENT = 0.003;

    /** Ratio of power from which a mode or the noise has changed. */
    private static final double CHANGED = 3;

    /** Ratio by which its power must have changed more than the rest of the signal's. */
    private static final double APART = 1.5;

    /** In the larger RMS: changes that rank with the least change of amplitude. */
    private static final double MODE_UNIT = 0.1;

    private static final double NOISE_UNIT = 0.06;

    /** In fundamentals: the distance from a whole multiple within which a peak is a harmonic. */
    private static final double HARMONIC = 0.1;

    private final BandSpectrum before;
    private final BandSpectrum after;
    private final double rate;
    private final double scale;
    private final String of;
    private final @Nullable String unit;
    private final List<SpectralPeak> were;
    private final List<SpectralPeak> are;

    /** {@code scale} is the RMS that the spectra are relative to, and {@code of} names the observable in a sentence. */
    SpectrumExplainer(
            BandSpectrum before, BandSpectrum after, double rate, double scale, String of, @Nullable String unit) {
        this.before = before;
        this.after = after;
        this.rate = rate;
        this.scale = scale;
        this.of = of;
        this.unit = unit;
        were = SpectralPeak.of(before, PRESENT);
        are = SpectralPeak.of(after, NOTABLE);
    }

    /**
     * The clauses.
     *
     * @param shifted whether a change of frequency is told already, which moves every peak
     * @param cyclic whether the signal is known to oscillate afterwards
     * @param found a mode that must be told, however small
     */
    List<Clause> clauses(boolean shifted, boolean cyclic, @Nullable ModeChange found) {
        List<Clause> clauses = new ArrayList<>();
        if (cyclic && are.isEmpty() && found == null) {
            // Too few segments to show a broad peak, which would then pass for noise.
            return clauses;
        }
        List<SpectralPeak> grown = are.stream().filter(this::grew).toList();
        List<SpectralPeak> faded = were.stream().filter(this::faded).toList();
        if (!shifted && jumped(grown, faded)) {
            double was = rate * were.get(0).frequency();
            double is = rate * are.get(0).frequency();
            clauses.add(new Clause(
                    0,
                    "frequency",
                    AlertExplainer.LARGEST_SHIFT / AlertExplainer.FREQUENCY_UNIT,
                    "the frequency" + of + (is > was ? " rose " : " fell ") + QuantityFormat.hertzFromTo(was, is)));
        } else if (!shifted) {
            Stream.concat(grown.stream(), faded.stream())
                    .forEach(peak -> clauses.add(mode(peak.first(), peak.last(), peak.frequency())));
            if (found != null
                    && Stream.concat(grown.stream(), faded.stream())
                            .noneMatch(peak -> peak.overlaps(found.first(), found.last()))) {
                clauses.add(mode(found.first(), found.last(), found.frequency()));
            }
        }
        List<SpectralPeak> peaks = new ArrayList<>(were);
        peaks.addAll(SpectralPeak.of(after, PRESENT));
        if (found != null) {
            peaks.add(new SpectralPeak(found.first(), found.last(), found.frequency(), found.after()));
        }
        double wasNoise = outside(before, peaks);
        double isNoise = outside(after, peaks);
        double beyondSignal = isNoise / wasNoise / (after.total() / before.total());
        double size = change(wasNoise, isNoise) / NOISE_UNIT;
        // Noise has not moved if it only went with the signal.
        if (size >= 1
                && apart(isNoise / wasNoise)
                && (isNoise > wasNoise ? beyondSignal > APART : beyondSignal < 1 / APART)) {
            clauses.add(new Clause(
                    0, "noise", size, "the noise" + of + AlertExplainer.went(rms(wasNoise), rms(isNoise), unit)));
        }
        return clauses;
    }

    private static double outside(BandSpectrum spectrum, List<SpectralPeak> peaks) {
        return IntStream.range(0, spectrum.bands())
                .filter(band -> peaks.stream().noneMatch(peak -> peak.overlaps(band, band)))
                .mapToDouble(band -> spectrum.power()[band])
                .sum();
    }

    private static boolean apart(double ratio) {
        return ratio > CHANGED || ratio < 1 / CHANGED;
    }

    /** Whether the strongest mode gave way to a new one of about its size. */
    private boolean jumped(List<SpectralPeak> grown, List<SpectralPeak> faded) {
        return !grown.isEmpty()
                && !faded.isEmpty()
                && grown.get(0).equals(are.get(0))
                && faded.get(0).equals(were.get(0))
                && !known(grown.get(0).first(), grown.get(0).last())
                && !apart(Math.sqrt(are.get(0).power() / were.get(0).power()));
    }

    /** The amplitude tells of a mode that only grew with the whole signal, and of the harmonics that it took along. */
    private boolean grew(SpectralPeak peak) {
        double ratio = peak.power() / before.power(peak.first(), peak.last());
        boolean dominant =
                known(peak.first(), peak.last()) && before.power(peak.first(), peak.last()) > before.total() / 2;
        SpectralPeak fundamental = fundamental(peak.frequency());
        boolean taken = fundamental != null
                && fundamental.power() > CHANGED * before.power(fundamental.first(), fundamental.last());
        return ratio > CHANGED && !dominant && !taken && ratio > APART * restRatio(peak);
    }

    private boolean faded(SpectralPeak peak) {
        double ratio = after.power(peak.first(), peak.last()) / peak.power();
        return peak.power() >= NOTABLE * before.total()
                && ratio < 1 / (2 * CHANGED)
                && ratio < after.total() / before.total() / CHANGED;
    }

    /** How much the power outside a peak has grown. */
    private double restRatio(SpectralPeak peak) {
        return are.size() > 1
                ? 1
                : (after.total() - peak.power()) / (before.total() - before.power(peak.first(), peak.last()));
    }

    /** The lowest mode, if this frequency is one of its first harmonics. */
    private @Nullable SpectralPeak fundamental(double frequency) {
        return are.stream()
                .min(Comparator.comparingDouble(SpectralPeak::frequency))
                .filter(peak -> {
                    double multiple = frequency / peak.frequency();
                    return multiple > 1.5 && multiple < 5.5 && Math.abs(multiple - Math.rint(multiple)) < HARMONIC;
                })
                .orElse(null);
    }

    private boolean known(int first, int last) {
        return were.stream()
                .anyMatch(peak ->
                        peak.frequency() >= before.frequency(first) && peak.frequency() <= before.frequency(last));
    }

    private Clause mode(int first, int last, double frequency) {
        double was = before.power(first, last);
        double is = after.power(first, last);
        String at = " at " + QuantityFormat.hertz(rate * frequency);
        String text;
        if (is > was && !known(first, last)) {
            text = (fundamental(frequency) == null ? "an oscillation" : "a harmonic") + of + " began" + at
                    + ", with an RMS of " + QuantityFormat.amount(rms(is - was), unit);
        } else if (is < was && SpectralPeak.of(after, PRESENT).stream().noneMatch(peak -> peak.overlaps(first, last))) {
            text = "the oscillation" + of + at + " faded, from an RMS of " + QuantityFormat.amount(rms(was), unit);
        } else {
            text = "the RMS of the " + (fundamental(frequency) == null ? "oscillation" : "harmonic") + of + at
                    + AlertExplainer.went(rms(was), rms(is), unit);
        }
        return new Clause(0, fundamental(frequency) == null ? "mode" : "shape", change(was, is) / MODE_UNIT, text);
    }

    /** Between two powers, in the larger of the two signals' RMS. */
    private double change(double was, double is) {
        return Math.abs(Math.sqrt(is) - Math.sqrt(was)) / Math.sqrt(Math.max(before.total(), after.total()));
    }

    private double rms(double power) {
        return scale * Math.sqrt(power);
    }
}

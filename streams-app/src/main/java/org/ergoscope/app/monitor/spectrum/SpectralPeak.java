package org.ergoscope.app.monitor.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mode: a peak that stands clear of the spectrum round it.
 *
 * @param first with {@code last}, the bands that it covers
 * @param frequency in cycles a sample
 */
public record SpectralPeak(int first, int last, double frequency, double power) {
    /** Relative to its frequency: how far a peak's own power reaches, and how far its surroundings do. */
    private static final double WIDTH = 0.06;

    private static final double SKIRT = 0.5;

    /** Those that hold this share of the variance or more, the strongest first. */
    public static List<SpectralPeak> of(BandSpectrum spectrum, double leastShare) {
        // Chance alone makes tall peaks in the mean of few segments.
        double clearance = 4 + 30.0 / spectrum.segments();
        List<SpectralPeak> peaks = new ArrayList<>();
        for (int band = 1; band < spectrum.bands(); band++) {
            int first = spectrum.first(band, WIDTH);
            int last = spectrum.last(band, WIDTH);
            double density = spectrum.density(band);
            double power = spectrum.power(first, last);
            if (power >= leastShare * spectrum.total()
                    && IntStream.rangeClosed(first, last).allMatch(other -> spectrum.density(other) <= density)
                    && density > clearance * surroundings(spectrum, band, first, last)) {
                peaks.add(new SpectralPeak(
                        first, last, spectrum.centroid(spectrum.first(band, 0), spectrum.last(band, 0)), power));
            }
        }
        peaks.sort(Comparator.comparingDouble(peak -> -peak.power()));
        return peaks;
    }

    /** The median density on whichever side is higher, so that the top of a slope is no peak. */
    private static double surroundings(BandSpectrum spectrum, int band, int first, int last) {
        return Math.max(
                median(spectrum, Math.min(spectrum.first(band, SKIRT), Math.max(0, first - 3)), first),
                median(spectrum, last, Math.max(spectrum.last(band, SKIRT), Math.min(spectrum.bands() - 1, last + 3))));
    }

    private static double median(BandSpectrum spectrum, int first, int last) {
        double[] densities = IntStream.rangeClosed(first, last)
                .mapToDouble(spectrum::density)
                .sorted()
                .toArray();
        return densities[(densities.length - 1) / 2];
    }

    public boolean overlaps(int otherFirst, int otherLast) {
        return first <= otherLast && otherFirst <= last;
    }
}

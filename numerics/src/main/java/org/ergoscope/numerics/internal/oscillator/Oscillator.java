package org.ergoscope.numerics.internal.oscillator;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A stochastic model of an oscillating signal, in working coordinates: each observable is {@code waveform(A, φ)} plus
 * its background, where the hidden amplitude {@code A} and phase {@code φ} follow the dynamics.
 *
 * @param step the time between two values of a background
 */
public record Oscillator(StuartLandau dynamics, double step, List<Waveform> waveforms, List<Background> backgrounds) {
    /** The family under which a model stores it. */
    public static final String KIND = "oscillator";

    /** In radians: under three samples a cycle would be more than any fit is given. */
    private static final double LONGEST_STEP = 10;

    private static final double SHORTEST_STEP = 1e-3;
    private static final int SIZES_AN_OBSERVABLE = 4;
    private static final int DYNAMICS_VALUES = 9;
    private static final int LARGEST_SIZE = 1000;
    /** Of a waveform's or a background's values. More digits would only fill the fitter's memory. */
    private static final MathContext DIGITS = new MathContext(6);

    /** @throws IllegalArgumentException if the values make no oscillator */
    public Oscillator {
        if (!(step >= SHORTEST_STEP && step <= LONGEST_STEP)) {
            throw new IllegalArgumentException("An oscillator's step must be from 0.001 to 10 time units");
        }
    }

    /** For each observable: its knots, harmonics, background levels and background order. */
    public List<Integer> sizes() {
        List<Integer> sizes = new ArrayList<>();
        for (int o = 0; o < waveforms.size(); o++) {
            Background background = backgrounds.get(o);
            sizes.addAll(List.of(
                    waveforms.get(o).coefficients().length,
                    waveforms.get(o).harmonics(),
                    background.sizes().length,
                    background.reflections().length));
        }
        return sizes;
    }

    /** The dynamics and the step, and then each observable's waveform and background, in their records' order. */
    public List<Double> parameters() {
        StuartLandau d = dynamics;
        List<Double> values = new ArrayList<>(List.of(
                d.growth(),
                d.saturation(),
                d.frequency(),
                d.shear(),
                d.diffusion(),
                d.jitter(),
                d.bottom(),
                d.top(),
                step));
        for (int o = 0; o < waveforms.size(); o++) {
            Waveform waveform = waveforms.get(o);
            Background background = backgrounds.get(o);
            values.addAll(List.of(waveform.first(), waveform.last()));
            Arrays.stream(waveform.coefficients()).forEach(knot -> values.addAll(rounded(knot)));
            values.addAll(List.of(background.low(), background.high()));
            values.addAll(rounded(background.sizes()));
            values.addAll(rounded(background.reflections()));
        }
        return values;
    }

    private static List<Double> rounded(double[] values) {
        return Arrays.stream(values)
                .mapToObj(value -> new BigDecimal(value, DIGITS).doubleValue())
                .toList();
    }

    /**
     * The oscillator that gave {@link #sizes} and {@link #parameters}.
     *
     * @throws IllegalArgumentException if they make no oscillator with this many observables
     */
    public static Oscillator restore(List<Integer> sizes, List<Double> parameters, int observables) {
        boolean sized = observables > 0
                && sizes.size() == SIZES_AN_OBSERVABLE * observables
                && sizes.stream().allMatch(size -> size >= 0 && size <= LARGEST_SIZE);
        long expected = DYNAMICS_VALUES;
        for (int at = 0; sized && at < sizes.size(); at += SIZES_AN_OBSERVABLE) {
            sized = sizes.get(at) > 0 && sizes.get(at + 1) > 0;
            expected += 4 + sizes.get(at) * (2L * sizes.get(at + 1) + 1) + sizes.get(at + 2) + sizes.get(at + 3);
        }
        if (!sized) {
            throw new IllegalArgumentException("An oscillator needs four sizes for each observable");
        }
        if (parameters.size() != expected) {
            throw new IllegalArgumentException(
                    "This oscillator needs " + expected + " parameters, not " + parameters.size());
        }
        Iterator<Double> values = parameters.iterator();
        double[] d = take(values, DYNAMICS_VALUES);
        List<Waveform> waveforms = new ArrayList<>();
        List<Background> backgrounds = new ArrayList<>();
        for (int at = 0; at < sizes.size(); at += SIZES_AN_OBSERVABLE) {
            double[] ends = take(values, 2);
            double[][] coefficients = new double[sizes.get(at)][];
            int terms = 2 * sizes.get(at + 1) + 1;
            Arrays.setAll(coefficients, unused -> take(values, terms));
            waveforms.add(new Waveform(ends[0], ends[1], coefficients));
            backgrounds.add(new Background(
                    values.next(), values.next(), take(values, sizes.get(at + 2)), take(values, sizes.get(at + 3))));
        }
        return new Oscillator(
                new StuartLandau(d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7]), d[8], waveforms, backgrounds);
    }

    private static double[] take(Iterator<Double> values, int count) {
        return DoubleStream.generate(values::next).limit(count).toArray();
    }
}

package org.ergoscope.app.monitor.sampling;

import java.util.Arrays;

/**
 * A cycle that keeps step with the sample clock is sampled at the same few phases all through a baseline. After a gap
 * or a slow drift it is sampled at others, which is no change of its dynamics. This finds such a cycle, and
 * interpolates what the other phases would show.
 */
public final class ClockLock {
    /** With more phases than this, they lie closer together than any mesh can tell. */
    private static final int MOST_PHASES = 128;

    private static final double LEAST_COHERENCE = 0.3;
    /** The Lanczos kernel's reach, in slots: long enough to leave noise nearly as strong as it was. */
    private static final int REACH = 8;

    private static final int STRETCH = 64;

    private ClockLock() {}

    public static boolean holds(SignalSegment segment) {
        Embedding embedding = segment.embedding();
        double period = embedding.period() / embedding.decimation();
        for (int cycles = 1; embedding.cyclic() && cycles * period < MOST_PHASES + 0.5; cycles++) {
            int slots = (int) Math.round(cycles * period);
            if (Math.abs(cycles * period - slots) < cycles / 16.0
                    && coherent(segment.slots()[embedding.lead()], cycles, slots, embedding.pane())) {
                return true;
            }
        }
        return false;
    }

    /** Whether a tone of so many cycles in so many slots has much the same phase in every pane, modulo one slot. */
    private static boolean coherent(double[] series, int cycles, int slots, int pane) {
        double[] cosines = new double[slots];
        double[] sines = new double[slots];
        Arrays.setAll(cosines, i -> StrictMath.cos(2 * Math.PI * cycles * i / slots));
        Arrays.setAll(sines, i -> StrictMath.sin(2 * Math.PI * cycles * i / slots));
        int length = Math.max(1, pane / slots) * slots;
        double real = 0;
        double imaginary = 0;
        int panes = 0;
        for (int from = 0; from + length <= series.length; from += length) {
            double inPhase = 0;
            double quadrature = 0;
            for (int i = 0; i < length; i++) {
                inPhase += series[from + i] * cosines[i % slots];
                quadrature += series[from + i] * sines[i % slots];
            }
            double angle = slots * StrictMath.atan2(quadrature, inPhase);
            if (!Double.isNaN(angle)) {
                real += StrictMath.cos(angle);
                imaginary += StrictMath.sin(angle);
                panes++;
            }
        }
        return StrictMath.hypot(real, imaginary) > Math.max(LEAST_COHERENCE * panes, 3 * Math.sqrt(panes));
    }

    /** The segment sampled later, by a share of a slot that moves from {@code first} to {@code last} along it. */
    public static SignalSegment later(SignalSegment segment, double first, double last) {
        double[][] later = new double[segment.observables()][segment.length()];
        for (int from = 0; from < segment.length(); from += STRETCH) {
            double[] kernel = kernel(first + (last - first) * from / segment.length());
            for (int o = 0; o < later.length; o++) {
                for (int at = from; at < Math.min(from + STRETCH, segment.length()); at++) {
                    later[o][at] = interpolate(segment.slots()[o], at + 1 - REACH, kernel);
                }
            }
        }
        return new SignalSegment(later, segment.embedding(), segment.samples());
    }

    private static double interpolate(double[] series, int from, double[] kernel) {
        if (from < 0 || from + kernel.length > series.length) {
            return Double.NaN;
        }
        double sum = 0;
        for (int i = 0; i < kernel.length; i++) {
            sum += kernel[i] * series[from + i];
        }
        return sum;
    }

    private static double[] kernel(double shift) {
        double[] kernel = new double[2 * REACH];
        Arrays.setAll(kernel, i -> sinc(i + 1 - REACH - shift) * sinc((i + 1 - REACH - shift) / REACH));
        double sum = Arrays.stream(kernel).sum();
        return Arrays.stream(kernel).map(weight -> weight / sum).toArray();
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }
}

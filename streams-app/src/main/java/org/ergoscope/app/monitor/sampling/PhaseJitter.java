package org.ergoscope.app.monitor.sampling;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.tuning.DetectorTuning;

/** Tells a cycle that is so regular, like the mains, that it can keep step with the sample clock. */
public final class PhaseJitter {
    private PhaseJitter() {}

    /** Whether the phase of each pane is where the two before it predict, to a fraction of a slot. */
    public static boolean rigid(double[] series, Embedding embedding) {
        double period = embedding.period() / embedding.decimation();
        int length = embedding.pane();
        double[] phases = new double[embedding.cyclic() ? series.length / length : 0];
        Arrays.setAll(phases, pane -> turns(series, pane * length, length, period));
        double[] jitter = IntStream.range(2, phases.length)
                .mapToDouble(pane -> phases[pane] - 2 * phases[pane - 1] + phases[pane - 2])
                .filter(Double::isFinite)
                .map(turns -> Math.abs(turns - Math.rint(turns)) * period)
                .sorted()
                .toArray();
        // A phase that is random misses by a quarter of a cycle, which is few slots for a coarsely sampled one.
        return jitter.length > 0 && jitter[jitter.length / 2] < Math.min(DetectorTuning.RIGID_JITTER, period / 16);
    }

    /** The phase in turns, under a window that keeps the mean out. NaN across a gap. */
    private static double turns(double[] series, int from, int length, double period) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < length; i++) {
            double u = 1 - Math.abs((2 * i + 1.0) / length - 1);
            double value = (series[from + i] - series[from]) * u * u * (3 - 2 * u);
            real += value * StrictMath.cos(2 * Math.PI * i / period);
            imaginary += value * StrictMath.sin(2 * Math.PI * i / period);
        }
        return StrictMath.atan2(imaginary, real) / (2 * Math.PI);
    }
}

package org.ergoscope.numerics.fit;

import java.util.function.IntPredicate;
import org.ergoscope.numerics.data.Trajectory;

/**
 * The size and pace of a signal's first coordinate, in working units.
 *
 * @param frequency in cycles for each unit of time; 0 if there is no cycle
 * @param rms about the mean
 * @param swingRate crossings of a band round the data's mean for each unit of time: the pace of chaos, which may have
 *     no frequency
 */
record RunStatistics(double frequency, double rms, double swingRate) {
    /** Half the band's width, in the data's standard deviations: sensor noise of a tenth seldom crosses the band. */
    private static final double BAND = 0.3;

    static RunStatistics of(PreparedData prepared) {
        Trajectory data = prepared.data();
        double[] signal = prepared.column(0).toArray();
        return new RunStatistics(
                prepared.frequency() * prepared.units().time(),
                SimulatedRun.deviation(signal),
                swingsPerSample(signal, i -> data.joined(i, 1)) / data.step());
    }

    static RunStatistics of(SimulatedRun run) {
        return new RunStatistics(
                run.frequency(), run.rms(), swingsPerSample(run.columns()[0], i -> true) / SimulatedRun.STEP);
    }

    /** No swing spans a gap, which follows each sample that is not {@code joined} to the next. */
    private static double swingsPerSample(double[] signal, IntPredicate joined) {
        int swings = 0;
        double side = 0;
        for (int i = 0; i < signal.length; i++) {
            if (Math.abs(signal[i]) > BAND) {
                swings += side * signal[i] < 0 ? 1 : 0;
                side = Math.signum(signal[i]);
            }
            side = joined.test(i) ? side : 0;
        }
        return (double) swings / signal.length;
    }

    boolean cyclic() {
        return frequency > 0;
    }
}

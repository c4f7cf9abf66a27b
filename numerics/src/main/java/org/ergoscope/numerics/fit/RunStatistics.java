package org.ergoscope.numerics.fit;

/**
 * The size and pace of a signal's first coordinate, in working units.
 *
 * @param frequency in cycles for each unit of time; 0 if there is no cycle
 * @param rms about the mean
 */
record RunStatistics(double frequency, double rms) {
    static RunStatistics of(PreparedData prepared) {
        return new RunStatistics(
                prepared.frequency() * prepared.units().time(),
                SimulatedRun.deviation(prepared.column(0).toArray()));
    }

    static RunStatistics of(SimulatedRun run) {
        return new RunStatistics(run.frequency(), run.rms());
    }

    boolean cyclic() {
        return frequency > 0;
    }
}

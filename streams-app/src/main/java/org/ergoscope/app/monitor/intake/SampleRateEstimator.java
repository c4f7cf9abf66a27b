package org.ergoscope.app.monitor.intake;

import java.util.Arrays;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedRate;

/** Learns the rate of a sensor that sends one sample at a time, and which of its intervals are gaps. */
final class SampleRateEstimator {
    /** Intervals that are looked at together. */
    private static final int BATCH = 32;

    /** An interval this many times the usual long one is a gap: nearer to two intervals than to one. */
    private static final double GAP = 1.6;

    /** A new rate must be this many times higher or lower, for three batches: random times wander nearly as far. */
    private static final double CHANGE = 1.8;

    private static final int BATCHES_TO_CHANGE = 3;

    private final double[] batch = new double[BATCH];
    private int size;
    /** The longest interval that is no gap, in seconds; 0 until it is known. */
    private double longest;

    private double seconds;
    private long intervals;
    /** How many batches in a row have had another rate. */
    private int deviant;

    SampleRateEstimator() {}

    SampleRateEstimator(SavedRate saved) {
        size = saved.batch().length;
        if (size >= BATCH) {
            throw new IllegalArgumentException("An open batch holds " + size + " intervals.");
        }
        System.arraycopy(saved.batch(), 0, batch, 0, size);
        longest = saved.longest();
        seconds = saved.seconds();
        intervals = saved.intervals();
        deviant = saved.deviant();
    }

    /** In Hz; 0 until it is known. */
    double rate() {
        return seconds > 0 ? intervals / seconds : 0;
    }

    /** Takes the seconds since the last sample, and tells whether they were a gap. Only stated times change a rate. */
    boolean gap(double interval, boolean stated) {
        boolean gap = isGap(interval);
        batch[size++] = Math.max(0, interval);
        if (size == BATCH) {
            size = 0;
            learn(stated);
        }
        return gap;
    }

    private boolean isGap(double interval) {
        return longest > 0 && interval > longest;
    }

    private void learn(boolean stated) {
        Arrays.sort(batch);
        longest = GAP * batch[BATCH * 7 / 8];
        double sum = 0;
        int count = 0;
        while (count < BATCH && !isGap(batch[count])) {
            sum += batch[count++];
        }
        double ratio = sum / count * rate();
        deviant = stated && seconds > 0 && (ratio > CHANGE || ratio < 1 / CHANGE) ? deviant + 1 : 0;
        if (deviant == BATCHES_TO_CHANGE) {
            seconds = 0;
            intervals = 0;
            deviant = 0;
        }
        if (deviant == 0) {
            seconds += sum;
            intervals += count;
        }
    }

    SavedRate snapshot() {
        return new SavedRate(Arrays.copyOf(batch, size), longest, seconds, intervals, deviant);
    }
}

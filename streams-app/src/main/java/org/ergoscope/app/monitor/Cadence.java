package org.ergoscope.app.monitor;

import java.util.Arrays;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;

/** Learns the rate of a sensor that sends one sample at a time, and which of its intervals are gaps. */
final class Cadence {
    private static final int BATCH = 32;
    /** A new rate must be this many times higher or lower, for three batches: random times wander nearly as far. */
    private static final double CHANGE = 1.8;

    private static final int BATCHES_TO_CHANGE = 3;

    private final double[] batch = new double[BATCH];
    private int size;
    private double longest = Double.POSITIVE_INFINITY;
    private double seconds;
    private long intervals;
    private int deviant;

    /** In Hz; 0 until it is known. */
    double rate() {
        return seconds > 0 ? intervals / seconds : 0;
    }

    /** Takes the seconds since the last sample, and tells whether they were a gap. Only stated times change a rate. */
    boolean gap(double interval, boolean stated) {
        boolean gap = interval > longest;
        batch[size++] = Math.max(0, interval);
        if (size == BATCH) {
            size = 0;
            learn(stated);
        }
        return gap;
    }

    private void learn(boolean stated) {
        Arrays.sort(batch);
        double usual = batch[BATCH * 7 / 8];
        longest = usual > 0 ? 1.6 * usual : Double.POSITIVE_INFINITY;
        double sum = 0;
        int count = 0;
        while (count < BATCH && batch[count] <= longest) {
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

    void write(Out out) {
        out.reals(batch, 0, size).real(longest).real(seconds).whole(intervals).whole(deviant);
    }

    void read(In in) {
        double[] open = in.reals();
        size = open.length;
        in.require(size < BATCH);
        System.arraycopy(open, 0, batch, 0, size);
        longest = in.real();
        seconds = in.real();
        intervals = in.whole();
        deviant = in.count();
    }
}

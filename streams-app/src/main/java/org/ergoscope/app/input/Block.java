package org.ergoscope.app.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run of evenly spaced samples of one channel. The arrays are shared, not copied, and the monitor keeps no
 * reference to them, so their owner may refill them for the next block.
 *
 * @param time the first sample's, in nanoseconds since the epoch
 * @param rate in Hz, or {@link #UNKNOWN_RATE} for a single sample of a slow sensor
 * @param index the producer's count of the first sample, or {@link #NO_INDEX}
 * @param names one per observable; {@link #UNNAMED} for a plain array of values
 * @param values {@code values[observable][sample]}, equally long; anything not finite is a missing sample
 * @param setpoint a label of the operating point
 * @param timeStated false when {@code time} is only the record's timestamp, which says little about the samples
 */
public record Block(
        long time,
        double rate,
        long index,
        List<String> names,
        double[][] values,
        @Nullable String unit,
        @Nullable String setpoint,
        boolean timeStated) {
    public static final double UNKNOWN_RATE = 0;
    public static final long NO_INDEX = -1;
    public static final List<String> UNNAMED = List.of("value");

    /** A block whose time its producer stated. */
    public Block(
            long time,
            double rate,
            long index,
            List<String> names,
            double[][] values,
            @Nullable String unit,
            @Nullable String setpoint) {
        this(time, rate, index, names, values, unit, setpoint, true);
    }

    /** A block of one observable with no unit or setpoint. */
    public static Block of(long time, double rate, long index, double... values) {
        return new Block(time, rate, index, UNNAMED, new double[][] {values}, null, null);
    }

    /** The same samples at this operating point. */
    public Block at(String newSetpoint) {
        return new Block(time, rate, index, names, values, unit, newSetpoint, timeStated);
    }

    public int length() {
        return values[0].length;
    }

    /** The time of the sample at {@code offset}, in nanoseconds since the epoch. */
    public long timeAt(int offset) {
        return rate == UNKNOWN_RATE ? time : time + Math.round(offset * 1e9 / rate);
    }
}

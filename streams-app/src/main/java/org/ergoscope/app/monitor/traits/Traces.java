package org.ergoscope.app.monitor.traits;

import java.util.Arrays;
import org.ergoscope.app.event.ChannelStatus.Trace;
import org.ergoscope.numerics.signal.Quantiles;
import org.ergoscope.numerics.signal.Scale;

/** Packs waveforms for the status. */
public final class Traces {
    public static final int LENGTH = 2048;

    private static final int GAP = 255;

    private Traces() {}

    /** The end of a series. Spikes are cut off, or they would leave the rest no resolution. */
    public static Trace of(double[] series, double rate) {
        double[] end = Arrays.copyOfRange(series, Math.max(0, series.length - LENGTH), series.length);
        Scale fence = Quantiles.of(end).scale(end);
        double step = (fence.high() - fence.low()) / (GAP - 1);
        byte[] values = new byte[end.length];
        for (int i = 0; i < end.length; i++) {
            long level = step > 0 ? Math.round((end[i] - fence.low()) / step) : 0;
            values[i] = (byte) (Double.isNaN(end[i]) ? GAP : Math.max(0, Math.min(GAP - 1, level)));
        }
        return new Trace(rate, fence.low(), step, values);
    }
}

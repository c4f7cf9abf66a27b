package org.ergoscope.numerics.internal.field;

/** Working coordinates: {@code z = (x - centre) / scale}, with time counted in units of {@code time} seconds. */
public record Units(double[] centre, double[] scale, double time) {
    /** The same coordinates with another unit of time. */
    public Units per(double seconds) {
        return new Units(centre, scale, seconds);
    }

    public void toSignal(double[] working, double[] signal) {
        for (int j = 0; j < centre.length; j++) {
            signal[j] = centre[j] + scale[j] * working[j];
        }
    }

    public void toWorking(double[] signal, double[] working) {
        for (int j = 0; j < centre.length; j++) {
            working[j] = (signal[j] - centre[j]) / scale[j];
        }
    }

    /** A working speed of 1 along an axis, in the signal's units a second. */
    public double speed(int axis) {
        return scale[axis] / time;
    }
}

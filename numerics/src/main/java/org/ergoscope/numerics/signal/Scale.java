package org.ergoscope.numerics.signal;

/**
 * A signal's mean and RMS about it, with spikes limited to a fence.
 *
 * @param rms 0 for a constant signal
 */
public record Scale(double mean, double rms, double low, double high) {
    /** The unit of standardised values. A constant has no RMS, so any visible step from it counts as large. */
    public double unit() {
        return rms > 0 ? rms : Math.max(1e-9 * Math.abs(mean), 1e-300);
    }

    /** Values within the fence, in RMS from the mean; NaN where the sample is not finite. */
    public double[] standardise(double[] samples) {
        double[] standard = new double[samples.length];
        double unit = unit();
        for (int i = 0; i < samples.length; i++) {
            double x = samples[i];
            standard[i] = Double.isFinite(x) ? (Math.max(low, Math.min(high, x)) - mean) / unit : Double.NaN;
        }
        return standard;
    }
}

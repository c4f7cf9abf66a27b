package org.ergoscope.app.monitor.sampling;

/**
 * A stretch of signal, averaged down as its embedding says.
 *
 * @param slots {@code slots[observable][slot]}; NaN marks a gap
 * @param samples how many samples it stands for
 */
public record SignalSegment(double[][] slots, Embedding embedding, long samples) {
    public int length() {
        return slots[0].length;
    }

    public int observables() {
        return slots.length;
    }
}

package org.ergoscope.app.wire;

/**
 * Lends the same arrays to one binary block after another while their shape stays the same. New arrays would have to be
 * cleared and fetched from memory, which costs more than filling them. Not thread-safe.
 */
public final class SampleArrays {
    private double[][] arrays = new double[0][];

    double[][] of(int observables, int samples) {
        if (arrays.length != observables || arrays[0].length != samples) {
            arrays = new double[observables][samples];
        }
        return arrays;
    }
}

package org.ergoscope.app.monitor;

/**
 * A stretch of signal, averaged down as its embedding says.
 *
 * @param slots {@code slots[observable][slot]}; NaN marks a gap
 * @param samples how many samples it stands for
 */
record Excerpt(double[][] slots, Embedding embedding, long samples) {
    int length() {
        return slots[0].length;
    }

    int observables() {
        return slots.length;
    }
}

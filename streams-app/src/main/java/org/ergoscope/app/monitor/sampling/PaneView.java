package org.ergoscope.app.monitor.sampling;

import java.util.Arrays;

/**
 * A pane within a series of slots, and the runs of slots without a gap that reach into it. A run may begin before the
 * pane, so that a measure can look back. Reused.
 */
public final class PaneView {
    private double[][] slots = new double[0][];
    private int from;
    private int to;
    private long number;
    private int[] bounds = new int[8];
    private int runs;

    /**
     * Looks at {@code series[][from..to)} and {@code history} slots before it.
     *
     * @param wholeFrom a slot from which on there is known to be no gap, or {@code to}
     * @param number counts the panes
     */
    public void moveTo(double[][] series, int from, int to, int history, int wholeFrom, long number) {
        slots = series;
        this.from = from;
        this.to = to;
        this.number = number;
        runs = 0;
        for (int start = Math.max(0, from - history); start < to; ) {
            int end = start >= wholeFrom ? to : Decimator.firstMissing(series, start, to);
            if (end > Math.max(start, from)) {
                bounds = bounds.length > 2 * runs ? bounds : Arrays.copyOf(bounds, 4 * runs);
                bounds[2 * runs] = start;
                bounds[2 * runs++ + 1] = end;
            }
            start = end + 1;
        }
    }

    /** By observable, then by slot. */
    public double[][] slots() {
        return slots;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public int runs() {
        return runs;
    }

    public int start(int run) {
        return bounds[2 * run];
    }

    public int end(int run) {
        return bounds[2 * run + 1];
    }

    /**
     * The first slot to count when only every {@code stride}-th is. Panes take turns with the slots between:
     * otherwise a signal locked to the sample clock would only ever show some of its phases.
     */
    public int firstCounted(int stride) {
        return from + (int) (number % stride);
    }
}

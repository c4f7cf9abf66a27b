package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.sampling.PaneView;

/** Sums that are taken of each pane, and add up to those of any longer stretch. Statistics read them. */
abstract class Measure {
    /** The key under which its sums are stored. Sums that a stored stretch lacks are zero. */
    final String name;

    final int size;

    /** Where its sums start in a {@link Stretch}. The set that it joins decides. */
    int offset;

    Measure(String name, int size) {
        this.name = name;
        this.size = size;
    }

    /** Adds a pane to {@code sums[offset..offset + size)}. It must not allocate. */
    abstract void add(PaneView pane, double[] sums);

    final double sum(Stretch stretch, int index) {
        return stretch.sums[offset + index];
    }
}

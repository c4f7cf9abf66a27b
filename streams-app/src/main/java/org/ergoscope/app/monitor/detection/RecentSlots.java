package org.ergoscope.app.monitor.detection;

import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.traits.Traces;

/** The first observable's latest slots, for the status alone. It is not saved: it refills within a window or two. */
final class RecentSlots {
    private final double[] ring = new double[Traces.LENGTH];
    private long size;

    void add(PaneView pane) {
        int end = pane.to();
        for (int from = Math.max(pane.from(), end - ring.length); from < end; ) {
            int at = (int) (size % ring.length);
            int length = Math.min(end - from, ring.length - at);
            System.arraycopy(pane.slots()[0], from, ring, at, length);
            size += length;
            from += length;
        }
    }

    /** In order, and followed by the open pane. */
    double[] series(double[] open) {
        int kept = (int) Math.min(size, ring.length);
        double[] series = new double[kept + open.length];
        for (int i = 0; i < kept; i++) {
            series[i] = ring[(int) ((size - kept + i) % ring.length)];
        }
        System.arraycopy(open, 0, series, kept, open.length);
        return series;
    }
}

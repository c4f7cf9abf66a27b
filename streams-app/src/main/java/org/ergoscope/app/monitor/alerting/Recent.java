package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.monitor.scoring.Tracker;
import org.ergoscope.app.monitor.traits.Traces;

/** The first observable's latest slots, for the status alone. It is not saved: it refills within a window or two. */
final class Recent {
    private final double[] ring = new double[Traces.LENGTH];
    private long size;

    /** Keeps the tracker's full pane. */
    void add(Tracker tracker) {
        int end = tracker.paneEnd();
        for (int from = Math.max(tracker.paneStart(), end - ring.length); from < end; ) {
            int at = (int) (size % ring.length);
            int length = Math.min(end - from, ring.length - at);
            System.arraycopy(tracker.buffer()[0], from, ring, at, length);
            size += length;
            from += length;
        }
    }

    void empty() {
        size = 0;
    }

    /** In order, and followed by the tracker's open pane. */
    double[] series(Tracker tracker) {
        int kept = (int) Math.min(size, ring.length);
        int open = tracker.paneEnd() - tracker.paneStart();
        double[] series = new double[kept + open];
        for (int i = 0; i < kept; i++) {
            series[i] = ring[(int) ((size - kept + i) % ring.length)];
        }
        System.arraycopy(tracker.buffer()[0], tracker.paneStart(), series, kept, open);
        return series;
    }
}

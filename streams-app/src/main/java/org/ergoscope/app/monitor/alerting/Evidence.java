package org.ergoscope.app.monitor.alerting;

import java.util.List;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.scoring.Tracker;

/** The latest slots since the scores first ran high: what an alert describes as "after". */
final class Evidence {
    private static final int MOST = 1 << 14;

    private final int observables;
    private SampleBuffer buffer;
    private int size;

    Evidence(int observables) {
        this.observables = observables;
        buffer = new SampleBuffer(observables);
    }

    /** Keeps the tracker's full pane. */
    void add(Tracker tracker) {
        if (size >= 2 * MOST) {
            buffer = new SampleBuffer(latest(MOST));
            size = MOST;
        }
        int length = tracker.paneEnd() - tracker.paneStart();
        double[][] slots = buffer.room(size + length);
        for (int o = 0; o < observables; o++) {
            System.arraycopy(tracker.buffer()[o], tracker.paneStart(), slots[o], size, length);
        }
        size += length;
    }

    void discard() {
        if (size > 0) {
            buffer = new SampleBuffer(observables);
            size = 0;
        }
    }

    double[][] latest(int slots) {
        return buffer.copy(Math.max(0, size - Math.min(slots, MOST)), size);
    }

    List<SampleBuffer.Chunk> snapshot() {
        return buffer.snapshot(size);
    }

    void restore(List<SampleBuffer.Chunk> saved) {
        size = saved.stream().mapToInt(chunk -> chunk.slots()[0].length).sum();
        buffer = new SampleBuffer(observables, saved);
    }
}

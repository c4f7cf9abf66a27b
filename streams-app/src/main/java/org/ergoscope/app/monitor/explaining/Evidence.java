package org.ergoscope.app.monitor.explaining;

import java.util.List;
import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.sampling.SampleBuffer;

/** The latest slots since a change was first suspected: what an alert describes as "after". */
public final class Evidence {
    /** In slots. */
    private static final int MOST = 1 << 13;

    private final int observables;
    private SampleBuffer buffer;
    private int size;

    public Evidence(int observables, List<SampleBuffer.Chunk> saved) {
        this.observables = observables;
        buffer = new SampleBuffer(observables, saved);
        size = saved.stream().mapToInt(chunk -> chunk.slots()[0].length).sum();
    }

    public void add(PaneView pane) {
        if (size >= 2 * MOST) {
            buffer = new SampleBuffer(latest(MOST));
            size = MOST;
        }
        int length = pane.to() - pane.from();
        double[][] slots = buffer.room(size + length);
        for (int o = 0; o < observables; o++) {
            System.arraycopy(pane.slots()[o], pane.from(), slots[o], size, length);
        }
        size += length;
    }

    public void discard() {
        if (size > 0) {
            buffer = new SampleBuffer(observables);
            size = 0;
        }
    }

    /** Whether it has so many slots, or as many as it keeps. */
    public boolean holds(long slots) {
        return size >= Math.min(slots, MOST);
    }

    public double[][] latest(long slots) {
        return buffer.copy((int) Math.max(0, size - Math.min(slots, MOST)), size);
    }

    public List<SampleBuffer.Chunk> snapshot() {
        return buffer.snapshot(size);
    }
}

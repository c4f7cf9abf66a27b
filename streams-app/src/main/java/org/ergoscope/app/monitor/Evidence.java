package org.ergoscope.app.monitor;

import org.ergoscope.app.monitor.sampling.Tape;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.scoring.Tracker;

/** The latest slots since the scores first ran high: what an alert describes as "after". */
final class Evidence {
    private static final int MOST = 1 << 14;

    private final int observables;
    private Tape tape;
    private int size;

    Evidence(int observables) {
        this.observables = observables;
        tape = new Tape(observables);
    }

    /** Keeps the tracker's full pane. */
    void add(Tracker tracker) {
        if (size >= 2 * MOST) {
            tape = new Tape(latest(MOST));
            size = MOST;
        }
        int length = tracker.paneEnd() - tracker.paneStart();
        double[][] slots = tape.room(size + length);
        for (int o = 0; o < observables; o++) {
            System.arraycopy(tracker.buffer()[o], tracker.paneStart(), slots[o], size, length);
        }
        size += length;
    }

    void discard() {
        if (size > 0) {
            tape = new Tape(observables);
            size = 0;
        }
    }

    double[][] latest(int slots) {
        return tape.copy(Math.max(0, size - Math.min(slots, MOST)), size);
    }

    void save(Parts parts, StateSink sink) {
        parts.head().whole(size);
        tape.save(size, parts, sink);
    }

    void restore(Parts.Saved saved) {
        size = saved.head().count();
        tape = Tape.restore(size, observables, saved);
    }
}

package org.ergoscope.app.monitor.counting;

/** A workspace for counting into many bins of which few are used: its cost follows the used ones. Not thread-safe. */
public final class Tally {
    private final int[] counts;
    private final int[] used;
    private int size;

    public Tally(int bins) {
        counts = new int[bins];
        used = new int[bins + 1];
    }

    public void add(SparseCounts more) {
        int next = size;
        int entries = more.size();
        for (int entry = 0; entry < entries; entry++) {
            next = add(more.bin(entry), more.count(entry), next);
        }
        size = next;
    }

    /** Has no branch, since whether a bin is new cannot be predicted. */
    private int add(int bin, int count, int next) {
        int before = counts[bin];
        counts[bin] = before + count;
        used[next] = bin;
        return next + ((before - 1) >>> 31);
    }

    /** Replaces the target's counts by these, and starts again from nothing. */
    public void drainTo(SparseCounts target) {
        target.take(counts, used, size);
        size = 0;
    }
}

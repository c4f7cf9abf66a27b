package org.ergoscope.app.service;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.ergoscope.app.service.monitoring.InputProgress;

/**
 * How far an application has got with each partition of its input. A partition's end is noted with the time; once the
 * committed offset has reached it, everything sent before that time has been processed. Thread-safe.
 */
final class Backlog implements InputProgress {
    /** Probes further apart than this mean that the broker, the network or this machine was away in between. */
    private static final long OUTAGE_MILLIS = 5_000;

    /** An hour of probes. Beyond it the latest mark moves on, which can only overstate the lag. */
    private static final int MOST_MARKS = 3_600;

    private record Mark(long offset, long millis) {}

    private static final class PartitionProgress {
        final Deque<Mark> awaited = new ArrayDeque<>();
        long caughtUpMillis;
        long committed = -1;
        /** When it last committed, or had nothing to commit. */
        long advancedMillis;
    }

    private final Map<Integer, PartitionProgress> partitions = new HashMap<>();
    private long probedMillis;
    private long connectedMillis;

    /**
     * Takes one partition's offsets, of which the end was asked for at {@code millis} or later.
     *
     * @param first the oldest that the partition still holds
     */
    synchronized void probed(int partition, long first, long end, long committed, long millis) {
        if (Math.abs(millis - probedMillis) > OUTAGE_MILLIS) {
            // Producers were cut off too, and need as long to come back as they would to be called silent.
            connectedMillis = millis;
        }
        probedMillis = millis;
        PartitionProgress progress = partitions.computeIfAbsent(partition, unused -> new PartitionProgress());
        if (progress.awaited.size() == MOST_MARKS) {
            progress.awaited.removeLast();
        }
        progress.awaited.add(new Mark(end, millis));
        while (!progress.awaited.isEmpty() && progress.awaited.getFirst().offset() <= Math.max(first, committed)) {
            progress.caughtUpMillis = progress.awaited.removeFirst().millis();
        }
        if (committed != progress.committed || progress.awaited.isEmpty()) {
            progress.committed = committed;
            progress.advancedMillis = millis;
        }
    }

    /** Forgets the partitions that have moved to another instance. */
    synchronized void retain(Set<Integer> own) {
        partitions.keySet().retainAll(own);
    }

    @Override
    public synchronized Duration quietSince(int partition, long millis) {
        PartitionProgress progress = partitions.get(partition);
        long certain = progress == null ? 0 : progress.caughtUpMillis - Math.max(millis, connectedMillis);
        return Duration.ofMillis(Math.max(0, certain));
    }

    @Override
    public synchronized Duration behind(int partition) {
        PartitionProgress progress = partitions.get(partition);
        Mark oldest = progress == null ? null : progress.awaited.peekFirst();
        return Duration.ofMillis(oldest == null ? 0 : Math.max(0, probedMillis - oldest.millis()));
    }

    /** The longest {@link #behind} of any partition. */
    synchronized Duration furthestBehind() {
        return partitions.keySet().stream()
                .map(this::behind)
                .max(Duration::compareTo)
                .orElse(Duration.ZERO);
    }

    /** The longest time for which any partition has had records waiting and no commit. */
    synchronized Duration stalled() {
        return Duration.ofMillis(partitions.values().stream()
                .mapToLong(progress -> probedMillis - progress.advancedMillis)
                .max()
                .orElse(0));
    }
}

package org.ergoscope.app.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.ergoscope.app.service.topology.Silence;

/**
 * Up to when the monitor is known to have caught up with each partition. A partition's end is noted with the time;
 * once the committed offset has reached it, everything sent before that time has been processed. Thread-safe.
 */
final class Backlog implements Silence {
    /** Probes further apart than this mean that the broker, the network or this machine was away in between. */
    private static final long OUTAGE_MILLIS = 5_000;

    private record Mark(long offset, long millis) {}

    private final Map<Integer, Mark> awaited = new HashMap<>();
    private final Map<Integer, Long> caughtUpMillis = new HashMap<>();
    private long probedMillis;
    private long connectedMillis;

    /** Takes one partition's offsets, of which the end was asked for at {@code millis} or later. */
    synchronized void probed(int partition, long end, long committed, long millis) {
        if (Math.abs(millis - probedMillis) > OUTAGE_MILLIS) {
            // Producers were cut off too, and need as long to come back as they would to be called silent.
            connectedMillis = millis;
        }
        probedMillis = millis;
        Mark latest = new Mark(end, millis);
        Mark mark = committed >= end ? latest : awaited.computeIfAbsent(partition, unused -> latest);
        if (committed >= mark.offset()) {
            caughtUpMillis.put(partition, mark.millis());
            awaited.put(partition, latest);
        }
    }

    @Override
    public synchronized Duration since(int partition, long millis) {
        long certain = caughtUpMillis.getOrDefault(partition, 0L) - Math.max(millis, connectedMillis);
        return Duration.ofMillis(Math.max(0, certain));
    }
}

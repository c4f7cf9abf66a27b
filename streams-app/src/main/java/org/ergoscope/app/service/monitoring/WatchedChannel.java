package org.ergoscope.app.service.monitoring;

import org.ergoscope.app.capture.FlightRecorder;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.jspecify.annotations.Nullable;

/** A channel's monitor on the heap, and what its task knows of it besides. None of these fields is saved. */
final class WatchedChannel {
    final String name;
    final FlightRecorder recorder;
    ChannelMonitor monitor;

    /** Whether the monitor is a stand-in for saved state that cannot be read, and has yet to get the library's copy. */
    boolean damaged;
    /** Whether the store holds parts that the monitor knows nothing of. They go with its first save. */
    boolean staleParts;
    /** Whether this task has told the directory that it has the channel. */
    boolean claimed;
    /** For how many seconds the directory has named another partition. */
    int disownedSeconds;

    /** The wall clock at its latest block, and at its latest status. */
    long heardMillis;

    long publishedMillis;
    /** Whether its status may differ from the one that was last published. */
    boolean changed = true;

    /** The reason for the latest rejection since the monitor last had a report. */
    @Nullable
    String rejection;

    /** In seconds. */
    double clockAhead;

    boolean clockLogged;

    @Nullable
    String lookalike;

    WatchedChannel(String name, ChannelMonitor monitor, FlightRecorder recorder, long now) {
        this.name = name;
        this.monitor = monitor;
        this.recorder = recorder;
        heardMillis = now;
    }
}

package org.ergoscope.app.monitor;

import java.time.Duration;
import java.util.Map;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;

/** Watches one channel. Its events depend on the samples alone, not on how they are cut into blocks. Not thread-safe. */
@SuppressWarnings("DoNotCallSuggester")
public final class ChannelMonitor {
    private ChannelMonitor() {}

    /**
     * Continues from saved parts, or starts afresh when there are none.
     *
     * @throws NewerStateException when a later release saved them
     */
    public static ChannelMonitor open(String channel, MonitorSettings settings, Map<String, byte[]> parts) {
        return new ChannelMonitor();
    }

    /** Takes the next block. An {@code InputException} leaves the monitor as it was. */
    public void accept(Block block, MonitorListener listener) {
        throw new UnsupportedOperationException();
    }

    /** Carries out a command. An {@code InputException} leaves the monitor as it was. */
    public void command(Command command, MonitorListener listener) {
        throw new UnsupportedOperationException();
    }

    /** Tells the monitor, about once a second, how long ago by the wall clock its last block came. */
    public void idle(Duration quiet, MonitorListener listener) {
        throw new UnsupportedOperationException();
    }

    /** Writes the parts that changed since the last call, or since {@link #open}. */
    public void save(StateSink sink) {
        throw new UnsupportedOperationException();
    }

    /** Builds the status with its pictures: meant for once a second, not once a block. */
    public ChannelStatus status() {
        throw new UnsupportedOperationException();
    }
}

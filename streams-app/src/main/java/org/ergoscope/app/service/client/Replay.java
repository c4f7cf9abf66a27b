package org.ergoscope.app.service.client;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.wire.BinaryBlocks;
import org.ergoscope.app.wire.JsonBlocks;
import org.ergoscope.app.wire.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Turns a recording's blocks into records that lose no digit.
 *
 * <p>Unless the file's own times are kept, the first sample is stamped with the present, and the index starts at the
 * present in nanoseconds. No replay sends a sample a nanosecond, so a later one on the same channel always has the
 * higher index, and is never taken for a repeat of this one.
 */
public final class Replay {
    public enum Format {
        BINARY,
        JSON
    }

    private final Format format;
    private final boolean keepTimes;
    private final @Nullable String setpoint;
    private final long startNanos = System.nanoTime();
    private final long now = Duration.between(Instant.EPOCH, Instant.now()).toNanos();
    private final long firstTime;

    /** A replay that starts now, with the block that is to be its first. */
    public Replay(Block first, Format format, boolean keepTimes, @Nullable String setpoint) {
        this.format = format;
        this.keepTimes = keepTimes;
        this.setpoint = setpoint;
        firstTime = first.time();
    }

    /** Waits until an instrument that had started with this replay would have the block's last sample. */
    public void awaitDue(Block block) {
        long due = block.timeAt(block.length() - 1) - firstTime;
        long left;
        while ((left = due - (System.nanoTime() - startNanos)) > 0
                && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(left);
        }
    }

    public byte[] record(Block read) {
        Block block = new Block(
                keepTimes ? read.time() : now + (read.time() - firstTime),
                read.rate(),
                keepTimes || read.index() == Block.NO_INDEX ? read.index() : now + read.index(),
                read.names(),
                read.values(),
                read.unit(),
                setpoint);
        byte[] record = format == Format.JSON ? JsonBlocks.encode(block) : BinaryBlocks.encode(block, narrowest(block));
        if (record.length > Limits.RECORD_BYTES) {
            throw new InputException("A block takes %d bytes, over the limit of %d. Give a smaller --block-size."
                    .formatted(record.length, Limits.RECORD_BYTES));
        }
        return record;
    }

    private static BinaryBlocks.Type narrowest(Block block) {
        boolean floats = Arrays.stream(block.values())
                .flatMapToDouble(Arrays::stream)
                .allMatch(value -> Double.isNaN(value) || (float) value == value);
        return floats ? BinaryBlocks.Type.FLOAT32 : BinaryBlocks.Type.FLOAT64;
    }
}

package org.ergoscope.app.monitor.intake;

import java.util.Arrays;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedLandmarks;

/**
 * The index, time and first values of a few blocks, spread evenly from a producer's first to its latest. They tell
 * samples that are sent again from new ones under old indices, however far back those lie.
 */
final class Landmarks {
    enum Likeness {
        SAME,
        DIFFERENT,
        UNKNOWN
    }

    private static final int MOST = 12;

    /** Enough values that two runs of an 8-bit signal do not agree by chance. A power of two. */
    private static final int VALUES = 16;

    private final long[] indices = new long[MOST];
    private final long[] times = new long[MOST];
    /** A hash of the values, whose lowest bits hold their number less one. */
    private final long[] contents = new long[MOST];

    private int size;
    /** Every so many blocks one is kept. The last landmark is always the latest block. */
    private long stride = 1;

    private long blocks;

    Landmarks() {}

    Landmarks(SavedLandmarks saved) {
        size = saved.indices().length;
        System.arraycopy(saved.indices(), 0, indices, 0, size);
        System.arraycopy(saved.times(), 0, times, 0, size);
        System.arraycopy(saved.contents(), 0, contents, 0, size);
        stride = Math.max(1, saved.stride());
        blocks = saved.blocks();
    }

    void clear() {
        size = 0;
        stride = 1;
        blocks = 0;
    }

    void add(Block block) {
        if (size > 0 && (blocks - 1) % stride != 0) {
            size--;
        }
        if (size == MOST) {
            size = MOST / 2;
            stride *= 2;
            for (int i = 1; i < size; i++) {
                indices[i] = indices[2 * i];
                times[i] = times[2 * i];
                contents[i] = contents[2 * i];
            }
        }
        indices[size] = block.index();
        times[size] = block.time();
        contents[size++] = content(block, 0, Math.min(VALUES, block.length()));
        blocks++;
    }

    /** Compares a block's values with those of the landmarks that lie inside it. */
    Likeness compare(Block block) {
        Likeness likeness = Likeness.UNKNOWN;
        for (int i = 0; i < size; i++) {
            long offset = indices[i] - block.index();
            int count = (int) (contents[i] & (VALUES - 1)) + 1;
            if (offset >= 0 && offset <= block.length() - count) {
                if (content(block, (int) offset, count) != contents[i]) {
                    return Likeness.DIFFERENT;
                }
                likeness = Likeness.SAME;
            }
        }
        return likeness;
    }

    boolean reachBackTo(long index) {
        return size > 0 && indices[0] <= index;
    }

    /** Whether a block's time lies between those of the landmarks round its index, give or take {@code slack} seconds. */
    boolean enclose(Block block, double secondsPerSample, double slack) {
        int before = size - 1;
        while (indices[before] > block.index()) {
            before--;
        }
        double since = BlockSequencer.seconds(times[before], block.time());
        double latest = indices[before] == block.index() || before == size - 1
                ? (block.index() - indices[before]) * secondsPerSample
                : BlockSequencer.seconds(times[before], times[before + 1]);
        return since >= -slack && since <= latest + slack;
    }

    private static long content(Block block, int from, int count) {
        long hash = 0;
        for (double[] observable : block.values()) {
            for (int i = from; i < from + count; i++) {
                hash = BlockSequencer.mix(hash, Double.doubleToLongBits(observable[i]));
            }
        }
        return (hash & -VALUES) | (count - 1);
    }

    SavedLandmarks snapshot() {
        return new SavedLandmarks(
                Arrays.copyOf(indices, size),
                Arrays.copyOf(times, size),
                Arrays.copyOf(contents, size),
                stride,
                blocks);
    }
}

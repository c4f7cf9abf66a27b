package org.ergoscope.app.recording.array;

import java.io.IOException;
import org.ergoscope.app.recording.table.BurstGaps;

/** For a signal whose blocks have start times: each sample's count from the first, with gaps counted in. */
public final class BurstCounts implements NumberArray {
    private final NumberArray signal;
    private final NumberArray firstSamples;
    private final NumberArray startSteps;
    private final BurstGaps gaps = new BurstGaps();
    private boolean jitterKnown;

    /** The block that reading has reached: its number, its first sample, the next block's, and the gaps before it. */
    private long block;

    private long blockStart;
    private long blockEnd;
    private double skipped;

    /**
     * Takes two numbers for each block.
     *
     * @param firstSamples the place of its first sample in the signal, from 0
     * @param startSteps its start time, in steps of the signal
     */
    public BurstCounts(NumberArray signal, NumberArray firstSamples, NumberArray startSteps) {
        this.signal = signal;
        this.firstSamples = firstSamples;
        this.startSteps = startSteps;
    }

    @Override
    public long length() {
        return signal.length();
    }

    @Override
    public void read(long first, int count, long base, double[] into, int at) throws IOException {
        for (long later = 1; !jitterKnown && later < firstSamples.length(); later++) {
            gapBefore(later);
        }
        jitterKnown = true;
        if (first < blockStart) {
            block = 0;
            blockStart = 0;
            skipped = 0;
        }
        findEnd();
        for (int i = 0; i < count; i++) {
            while (first + i >= blockEnd) {
                skipped += gapBefore(++block);
                blockStart = blockEnd;
                findEnd();
            }
            into[at + i] = (first + i - base) + skipped;
        }
    }

    private void findEnd() throws IOException {
        blockEnd = block + 1 < firstSamples.length() ? (long) firstSamples.get(block + 1) : Long.MAX_VALUE;
    }

    private double gapBefore(long later) throws IOException {
        return gaps.skipped(startSteps.get(later) - startSteps.get(later - 1), (long)
                (firstSamples.get(later) - firstSamples.get(later - 1)));
    }
}

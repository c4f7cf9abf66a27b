package org.ergoscope.app.monitor;

import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;

/**
 * Places each block after the last: it follows on, follows a gap, or repeats samples that were seen.
 *
 * <p>An index decides where there is one. Without it, times can break the delay line but never cost a sample: only a
 * block with the stated time and the content of a recent one is dropped.
 */
final class Timeline {
    private static final int REMEMBERED = 32;
    private static final int PROBES = 16;

    /** Where a block stands: how many of its first samples are repeats, and whether a gap comes before the rest. */
    record Place(int repeats, boolean gap) {}

    private final Cadence cadence = new Cadence();
    private final long[] fingerprints = new long[REMEMBERED];
    private long blocks;
    private long nextIndex = Block.NO_INDEX;
    private long lastTime;
    private double lastDuration;
    /** How early blocks have lately come, in seconds. No real gap does that, so it measures the clock's jitter. */
    private double jitter;

    private double lastInterval;

    Place place(Block block) {
        long fingerprint = fingerprint(block);
        double interval = blocks == 0 ? 0 : (block.time() - (double) lastTime) * 1e-9;
        if (blocks > 0 && Math.abs(interval) < 1e6) {
            interval = (block.time() - lastTime) * 1e-9;
        }
        boolean indexed = block.index() != Block.NO_INDEX && nextIndex != Block.NO_INDEX;
        int repeats = indexed ? repeatsByIndex(block, interval, fingerprint) : repeatsByContent(block, fingerprint);
        if (repeats == block.length()) {
            return new Place(repeats, false);
        }
        boolean late = blocks > 0 && late(block, interval);
        boolean gap = indexed ? block.index() + repeats != nextIndex : late;
        fingerprints[(int) (blocks++ % REMEMBERED)] = fingerprint;
        nextIndex = block.index() == Block.NO_INDEX ? Block.NO_INDEX : block.index() + block.length();
        lastTime = block.time();
        lastDuration = block.rate() == Block.UNKNOWN_RATE ? 0 : block.length() / block.rate();
        lastInterval = Math.max(interval, lastDuration);
        return new Place(repeats, gap);
    }

    private int repeatsByIndex(Block block, double interval, long fingerprint) {
        long behind = nextIndex - block.index();
        if (behind <= 0) {
            return 0;
        }
        // A repeat starts `behind` samples before the last block's end, and a restarted producer after that end.
        double repeated = block.rate() == Block.UNKNOWN_RATE ? 0 : behind / block.rate();
        boolean restarted = block.timeStated()
                ? interval > Math.max(0, lastDuration - repeated / 2)
                : (interval > 0 || block.index() == 0) && !remembers(fingerprint);
        return restarted ? 0 : (int) Math.min(behind, block.length());
    }

    private int repeatsByContent(Block block, long fingerprint) {
        // Quick single samples can share a coarse timestamp and a value without being the same sample.
        boolean distinct = block.length() > 1 || cadence.rate() < 100;
        return block.timeStated() && distinct && remembers(fingerprint) ? block.length() : 0;
    }

    private boolean late(Block block, double interval) {
        if (block.rate() == Block.UNKNOWN_RATE) {
            return cadence.gap(interval, block.timeStated());
        }
        double lateness = interval - lastDuration;
        double allowed = Math.max(0.75 / block.rate(), 2.5 * jitter);
        // A record's timestamp is in whole milliseconds.
        allowed += block.timeStated() ? 0 : 1e-3;
        if (interval < -allowed) {
            return true;
        }
        jitter = Math.max(0.99 * jitter, Math.min(-lateness, lastDuration));
        return lateness > allowed;
    }

    private boolean remembers(long fingerprint) {
        for (int i = 0; i < Math.min(blocks, REMEMBERED); i++) {
            if (fingerprints[i] == fingerprint) {
                return true;
            }
        }
        return false;
    }

    private static long fingerprint(Block block) {
        long hash = mix(mix(block.timeStated() ? block.time() : 0, block.index()), block.length());
        int probes = Math.min(PROBES, block.length());
        for (double[] observable : block.values()) {
            for (int i = 0; i < probes; i++) {
                hash = mix(hash, Double.doubleToLongBits(observable[(int) ((long) i * block.length() / probes)]));
            }
        }
        return hash;
    }

    private static long mix(long hash, long value) {
        return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 29) + value;
    }

    /** The block's own rate, or else the one learnt from single samples, which is 0 at first. */
    double rate(Block block) {
        return block.rate() == Block.UNKNOWN_RATE ? cadence.rate() : block.rate();
    }

    /** The seconds from the start of the block before the last to the start of the last, or that block's length. */
    double lastInterval() {
        return lastInterval;
    }

    void write(Out out) {
        out.whole(blocks).whole(nextIndex).whole(lastTime);
        out.real(lastDuration).real(jitter).real(lastInterval);
        for (long fingerprint : fingerprints) {
            out.whole(fingerprint);
        }
        cadence.write(out);
    }

    void read(In in) {
        blocks = in.whole();
        nextIndex = in.whole();
        lastTime = in.whole();
        lastDuration = in.real();
        jitter = in.real();
        lastInterval = in.real();
        for (int i = 0; i < REMEMBERED; i++) {
            fingerprints[i] = in.whole();
        }
        cadence.read(in);
    }
}

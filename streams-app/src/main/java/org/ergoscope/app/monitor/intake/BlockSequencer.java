package org.ergoscope.app.monitor.intake;

import java.util.Collections;
import java.util.List;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedRate;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedSequence;
import org.ergoscope.app.monitor.intake.Landmarks.Likeness;
import org.ergoscope.app.monitor.intake.ProducerCheck.Step;
import org.jspecify.annotations.Nullable;

/**
 * Places each block after the last: it follows on, follows a gap, repeats samples that were seen, or starts again.
 *
 * <p>An index decides where there is one. Without it, times can break the delay line but never cost a sample: only a
 * block with the stated time and the content of a recent one is dropped.
 */
final class BlockSequencer {
    /** Blocks whose fingerprints are kept: more than a producer has in flight. */
    private static final int REMEMBERED = 32;

    /** Samples of each observable that go into a fingerprint. */
    private static final int PROBES = 16;

    /** In Hz. Faster single samples can share a coarse timestamp and a value without being the same sample. */
    private static final double DISTINCT_BELOW = 100;

    /** A sensor's field counts as renamed once the old name has stayed away for so many seconds, and intervals. */
    private static final double RENAMED_SECONDS = 60;

    private static final double RENAMED_INTERVALS = 5;

    private final SampleRateEstimator singles;
    private final Landmarks landmarks;
    private final ProducerCheck producers;
    private final long[] fingerprints = new long[REMEMBERED];
    private long blocks;
    private long nextIndex = Block.NO_INDEX;
    private long lastTime;
    private double lastDuration;
    /** How early blocks have lately come, in seconds. No real gap does that, so it measures the clock's jitter. */
    private double jitter;
    /** The index after the latest block if that was dropped, and otherwise 0. */
    private long repeatEnd;

    /** The observables of the latest block, if that was a single sample. */
    private @Nullable List<String> sensor;

    private double interval;
    private long skipped;

    BlockSequencer() {
        singles = new SampleRateEstimator();
        landmarks = new Landmarks();
        producers = new ProducerCheck();
    }

    BlockSequencer(SavedSequence saved, SavedRate rate) {
        singles = new SampleRateEstimator(rate);
        landmarks = saved.landmarks() == null ? new Landmarks() : new Landmarks(saved.landmarks());
        producers = saved.producers() == null ? new ProducerCheck() : new ProducerCheck(saved.producers());
        System.arraycopy(saved.fingerprints(), 0, fingerprints, 0, REMEMBERED);
        blocks = saved.blocks();
        nextIndex = saved.nextIndex();
        lastTime = saved.lastTime();
        lastDuration = saved.lastDuration();
        jitter = saved.jitter();
        repeatEnd = saved.repeatEnd();
        sensor = saved.sensor();
    }

    Placement place(Block block) {
        long fingerprint = fingerprint(block);
        interval = blocks == 0 ? 0 : seconds(lastTime, block.time());
        refuseSecondSensor(block);
        boolean indexed = block.index() != Block.NO_INDEX && nextIndex != Block.NO_INDEX;
        Step step = indexed ? stepByIndex(block, fingerprint) : stepByTime(block, fingerprint);
        long behind = indexed ? nextIndex - block.index() : block.length();
        int repeats = step == Step.REPEAT ? (int) Math.min(behind, block.length()) : 0;
        if (repeats == block.length()) {
            repeatEnd = indexed ? block.index() + block.length() : 0;
            return new Placement(repeats, false, 0, rate(block), false);
        }
        boolean late = blocks > 0 && late(block);
        boolean gap = indexed ? block.index() + repeats != nextIndex : late;
        skipped = !gap ? 0 : Math.max(0, indexed ? -behind : Math.round((interval - lastDuration) * rate(block)));
        double byIndex = step == Step.ONWARD && rate(block) > 0 ? skipped / rate(block) : 0;
        double gapSeconds = !gap ? 0 : block.timeStated() ? Math.max(0, interval - lastDuration) : byIndex;
        gap |= producers.withheld();
        producers.take(block, step, nextIndex, lastTime + Math.round(lastDuration * 1e9), interval);
        if (!indexed || step.breaksSequence()) {
            landmarks.clear();
        }
        remember(block, fingerprint);
        return new Placement(repeats, gap, gapSeconds, rate(block), !producers.withheld());
    }

    /** Telegraf sends each of a topic's fields as a metric of its own, and one key may catch several. */
    private void refuseSecondSensor(Block block) {
        if (sensor != null && block.rate() == Block.UNKNOWN_RATE && Collections.disjoint(sensor, block.names())) {
            double usual = singles.rate() > 0 ? 1 / singles.rate() : 0;
            if (Math.abs(interval) < Math.max(RENAMED_SECONDS, RENAMED_INTERVALS * usual)) {
                throw new InputException(("The channel holds '%s', so '%s' needs a channel of its own. In Telegraf, key"
                                + " the records by the stand alone.")
                        .formatted(sensor.get(0), block.names().get(0)));
            }
        }
    }

    private Step stepByIndex(Block block, long fingerprint) {
        long ahead = block.index() - nextIndex;
        if (ahead == 0) {
            return Step.ONWARD;
        }
        if (ahead < 0 && remembers(fingerprint)) {
            return Step.REPEAT;
        }
        if (producers.resumesIndex(block)) {
            return ahead > 0 ? Step.RESUMED_AHEAD : Step.RESUMED_BEHIND;
        }
        if (ahead > 0) {
            boolean timePassed = ahead <= 2 * (Math.max(0, interval) * rate(block) + block.length());
            return timePassed || rate(block) == 0 ? Step.ONWARD : Step.LEAP;
        }
        Likeness content = landmarks.compare(block);
        boolean inPlace = block.timeStated() && timeFitsIndex(block);
        if (content == Likeness.DIFFERENT) {
            return inPlace ? Step.REWRITE : Step.RESTART;
        }
        boolean resent = content == Likeness.SAME || (repeatEnd > 0 && block.index() == repeatEnd);
        boolean repeat = block.timeStated() ? inPlace : resent || (interval <= 0 && block.index() > 0);
        return repeat ? Step.REPEAT : Step.RESTART;
    }

    /** Whether a block behind the last has the time that the samples with its index had. */
    private boolean timeFitsIndex(Block block) {
        double perSample = rate(block) > 0 ? 1 / rate(block) : 0;
        double behind = (nextIndex - block.index()) * perSample;
        // A repeat starts `behind` seconds before the last block's end, and a restarted producer after that end.
        if (interval > Math.max(0, lastDuration - behind / 2)) {
            return false;
        }
        double slack = Math.max(2.5 * jitter, block.length() * perSample / 2);
        if (landmarks.reachBackTo(block.index())) {
            return landmarks.enclose(block, perSample, slack);
        }
        // Nothing is known of samples so old. A producer's first block is then more likely new than sent again.
        return block.index() > 0 && Math.abs(interval - lastDuration + behind) <= slack;
    }

    private Step stepByTime(Block block, long fingerprint) {
        boolean distinct = block.length() > 1 || singles.rate() < DISTINCT_BELOW;
        if (block.timeStated() && distinct && remembers(fingerprint)) {
            return Step.REPEAT;
        }
        double early = (lastDuration - interval) * block.rate();
        if (blocks == 0 || !block.timeStated() || Math.abs(early) < 0.75) {
            return Step.ONWARD;
        }
        if (producers.resumesTime(block)) {
            return early > 0 ? Step.RESUMED_BEHIND : Step.RESUMED_AHEAD;
        }
        return early > 0 ? Step.OVERLAP : Step.PAUSE;
    }

    private boolean late(Block block) {
        if (block.rate() == Block.UNKNOWN_RATE) {
            return singles.gap(interval, block.timeStated());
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

    private void remember(Block block, long fingerprint) {
        fingerprints[(int) (blocks++ % REMEMBERED)] = fingerprint;
        nextIndex = block.index() == Block.NO_INDEX ? Block.NO_INDEX : block.index() + block.length();
        lastTime = block.time();
        lastDuration = duration(block);
        repeatEnd = 0;
        sensor = block.rate() == Block.UNKNOWN_RATE ? List.copyOf(block.names()) : null;
        if (block.index() != Block.NO_INDEX) {
            landmarks.add(block);
        }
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

    static long mix(long hash, long value) {
        return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 29) + value;
    }

    /** From one time in nanoseconds to another: exact for near ones, and without overflow for far ones. */
    static double seconds(long from, long to) {
        double rough = (to - (double) from) * 1e-9;
        return Math.abs(rough) < 1e6 ? (to - from) * 1e-9 : rough;
    }

    /** In seconds; 0 for a single sample of unknown rate. */
    static double duration(Block block) {
        return block.rate() == Block.UNKNOWN_RATE ? 0 : block.length() / block.rate();
    }

    private double rate(Block block) {
        return block.rate() == Block.UNKNOWN_RATE ? singles.rate() : block.rate();
    }

    /** The seconds from the start of the block before to the start of the one just placed. */
    double interval() {
        return interval;
    }

    /** How many samples are absent before the block just placed, by its index or else by its time. */
    long skipped() {
        return skipped;
    }

    /** Whether two producers take turns. */
    boolean mixed() {
        return producers.mixed();
    }

    SavedSequence snapshot() {
        return new SavedSequence(
                blocks,
                nextIndex,
                lastTime,
                lastDuration,
                jitter,
                fingerprints.clone(),
                repeatEnd,
                sensor,
                landmarks.snapshot(),
                producers.snapshot());
    }

    SavedRate rateSnapshot() {
        return singles.snapshot();
    }
}

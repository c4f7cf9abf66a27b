package org.ergoscope.app.monitor.intake;

import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.intake.IntakeSnapshot.SavedProducers;

/**
 * Tells a producer that has started again from two that take turns, whose mixture would look like a change of the
 * dynamics. A restart goes back once, to the beginning. Two producers go back at every turn, to where they left off.
 */
final class ProducerCheck {
    /** How a block relates to the one before. */
    enum Step {
        /** It follows on, or its index skips as many samples as time has. */
        ONWARD,
        /** It begins with samples that were seen. */
        REPEAT,
        /** It has no index, and starts after the last one's end. */
        PAUSE,
        /** It has no index, and starts before the last one's end. */
        OVERLAP,
        /** Its index skips more samples than time has. */
        LEAP,
        /** Its index goes back, with a time that those samples did not have. */
        RESTART,
        /** Its index and its time go back together, but its values are new. */
        REWRITE,
        /** It goes on where an earlier run of blocks was left, which is further on. */
        RESUMED_AHEAD,
        /** Likewise, but further back. */
        RESUMED_BEHIND;

        boolean breaksSequence() {
            return this != ONWARD && this != REPEAT;
        }
    }

    /** Switches back that show two producers. Blocks that overtake each other make one, and a stray block none. */
    private static final int SWITCHES = 3;

    /** One producer is alone again after this many blocks and seconds: more than one batch of a Kafka client. */
    private static final int ALONE_BLOCKS = 16;

    private static final double ALONE_SECONDS = 2;

    /** A break is suspect only after this many blocks in sequence: some producers start again with every capture. */
    private static final int STEADY_BLOCKS = 8;

    /** A time of a run's end is met within this many seconds, which allows for rounding to microseconds. */
    private static final double SAME_TIME = 2e-6;

    /** Where the run before the latest break would have gone on. */
    private long leftIndex = Block.NO_INDEX;

    private long leftTime = Long.MIN_VALUE;
    /** The index that the producer last went back to. */
    private long restartIndex;
    /** Blocks since the latest break. */
    private long run;
    /** Seconds since the latest switch. */
    private double runSeconds;

    private int switches;
    /** Blocks before this time overlap the run that was left, so that its producer may still be there. */
    private long doubtUntil = Long.MIN_VALUE;

    private boolean withheld;

    ProducerCheck() {}

    ProducerCheck(SavedProducers saved) {
        leftIndex = saved.leftIndex();
        leftTime = saved.leftTime();
        restartIndex = saved.restartIndex();
        run = saved.run();
        runSeconds = saved.runSeconds();
        switches = saved.switches();
        doubtUntil = saved.doubtUntil();
        withheld = saved.withheld();
    }

    boolean resumesIndex(Block block) {
        return block.index() == leftIndex;
    }

    boolean resumesTime(Block block) {
        return Math.abs(BlockSequencer.seconds(leftTime, block.time())) <= SAME_TIME;
    }

    /** Takes a block with new samples, given the index and the time at which the one before it ended. */
    void take(Block block, Step step, long endIndex, long endTime, double interval) {
        double duration = BlockSequencer.duration(block);
        boolean suspect = false;
        if (step.breaksSequence()) {
            boolean back = step == Step.RESTART || step == Step.REWRITE;
            boolean midway = back && block.index() >= 2L * block.length() && block.index() > restartIndex;
            boolean switched = midway || step == Step.RESUMED_BEHIND;
            double sinceEnd = BlockSequencer.seconds(endTime, block.time());
            boolean concurrent = sinceEnd > -ALONE_SECONDS && sinceEnd < duration;
            boolean newcomer =
                    run >= STEADY_BLOCKS && (step == Step.RESTART || step == Step.OVERLAP || step == Step.LEAP);
            suspect = switched || (step == Step.RESUMED_AHEAD && switches > 0) || (newcomer && concurrent);
            boolean overlapping = suspect && concurrent && block.timeStated() && step != Step.LEAP;
            doubtUntil = overlapping ? endTime : Long.MIN_VALUE;
            if (switched) {
                switches = Math.min(switches + 1, SWITCHES);
                runSeconds = 0;
            }
            restartIndex = back ? block.index() : restartIndex;
            leftIndex = endIndex;
            leftTime = endTime;
            run = 0;
        }
        run++;
        runSeconds += Math.max(duration, Math.min(interval, ALONE_SECONDS / ALONE_BLOCKS));
        if (runSeconds >= Math.max(ALONE_SECONDS, ALONE_BLOCKS * duration)) {
            switches = 0;
        }
        if (block.time() >= doubtUntil) {
            doubtUntil = Long.MIN_VALUE;
        }
        withheld = suspect || mixed() || block.time() < doubtUntil;
    }

    boolean mixed() {
        return switches == SWITCHES;
    }

    /** Whether the latest block may be a second producer's. */
    boolean withheld() {
        return withheld;
    }

    SavedProducers snapshot() {
        return new SavedProducers(leftIndex, leftTime, restartIndex, run, runSeconds, switches, doubtUntil, withheld);
    }
}

package org.ergoscope.app.monitor.intake;

import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Takes one channel's blocks before they are judged. After each {@link #place} and each {@link #report}, ask
 * {@link #silence} and {@link #input} whether those alerts should stand. Not thread-safe.
 */
public final class ChannelIntake {
    public static final int MOST_OBSERVABLES = 16;
    private static final int LONGEST_NAME = 256;

    private final BlockSequencer sequencer;
    private final SilenceCheck silence;
    private final InputCheck input;
    private long missing;
    private long gaps;
    private long repeats;
    private long lost;
    private boolean repeating;

    /** {@code silenceSeconds} is the setting {@code monitor.silence}, which may be {@code Setting.AUTO}. */
    public ChannelIntake(int silenceSeconds) {
        sequencer = new BlockSequencer();
        silence = new SilenceCheck(silenceSeconds);
        input = new InputCheck();
    }

    public ChannelIntake(int silenceSeconds, IntakeSnapshot saved) {
        sequencer = new BlockSequencer(saved.sequence(), saved.rate());
        silence = new SilenceCheck(silenceSeconds, saved.pauses());
        input = saved.faults() == null ? new InputCheck() : new InputCheck(saved.faults());
        missing = saved.missing();
        gaps = saved.gaps();
        repeats = saved.repeats();
        lost = saved.lost();
        repeating = saved.repeating();
    }

    /** Throws an {@link InputException} for a block that no monitor can take. */
    public static void check(Block block) {
        int observables = block.values().length;
        if (observables < 1 || observables > MOST_OBSERVABLES || block.names().size() != observables) {
            throw new InputException("A block needs 1 to %d observables, each with a name; this one has %d."
                    .formatted(MOST_OBSERVABLES, observables));
        }
        for (int o = 0; o < observables; o++) {
            String name = checkedName("An observable's name", block.names().get(o));
            if (block.values()[o].length != block.length() || block.names().indexOf(name) != o) {
                throw new InputException(
                        "Observable '" + name + "' is given twice, or differs in length from the first.");
            }
        }
        boolean single = block.rate() == Block.UNKNOWN_RATE && block.length() <= 1;
        if (!single && !(block.rate() > 0 && Double.isFinite(block.rate()))) {
            throw new InputException("A block of several samples needs a rate above 0 Hz.");
        }
        checkedName("The setpoint", String.valueOf(block.setpoint()));
        checkedName("The unit", String.valueOf(block.unit()));
    }

    /** Bounds the users' text that a monitor keeps. {@code what} begins the message that refuses it. */
    public static String checkedName(String what, String name) {
        if (name.length() > LONGEST_NAME) {
            throw new InputException(
                    "%s has %d characters, and may have %d.".formatted(what, name.length(), LONGEST_NAME));
        }
        return name;
    }

    /** Places and counts a block that has passed {@link #check} and is not empty. It throws an {@link InputException}, and changes nothing, for a single sample of another sensor. */
    public Placement place(Block block) {
        Placement placement = sequencer.place(block);
        repeats += placement.repeats();
        repeating = placement.repeats() == block.length();
        if (repeating) {
            input.dropped();
            return placement;
        }
        gaps += placement.gap() ? 1 : 0;
        missing += countMissing(block.values(), placement.repeats());
        lost += input.taken(sequencer.skipped());
        silence.heard(block, sequencer.interval());
        return placement;
    }

    public void report(FeedReport report) {
        input.report(report);
        silence.idle(Math.min(report.quiet().toMillis() / 1000.0, input.secondsSinceRejecting()));
    }

    public FeedCondition silence() {
        return silence.condition();
    }

    public FeedCondition input() {
        return input.condition(sequencer.mixed());
    }

    /** A sentence for the status about something that is odd but costs no sample. */
    public @Nullable String remark() {
        return input.remark();
    }

    /** Samples that are not finite in some observable. */
    public long missing() {
        return missing;
    }

    public long gaps() {
        return gaps;
    }

    /** Samples dropped because they had been seen or came late. */
    public long repeats() {
        return repeats;
    }

    /** Samples that Kafka deleted before they were read. */
    public long lost() {
        return lost;
    }

    /** Whether the latest block was dropped whole. */
    public boolean repeating() {
        return repeating;
    }

    public IntakeSnapshot snapshot() {
        return new IntakeSnapshot(
                missing,
                gaps,
                repeats,
                lost,
                repeating,
                sequencer.snapshot(),
                sequencer.rateSnapshot(),
                silence.snapshot(),
                input.snapshot());
    }

    private static int countMissing(double[][] values, int from) {
        boolean complete = true;
        for (double[] observable : values) {
            complete &= Double.isFinite(sum(observable, from));
        }
        int count = 0;
        for (int at = from; !complete && at < values[0].length; at++) {
            boolean finite = true;
            for (double[] observable : values) {
                finite &= Double.isFinite(observable[at]);
            }
            count += finite ? 0 : 1;
        }
        return count;
    }

    /** Finite only if every term is. Adding in eights keeps the processor from waiting on one running total. */
    private static double sum(double[] x, int from) {
        double sum = 0;
        int at = from;
        for (; at + 8 <= x.length; at += 8) {
            sum += ((x[at] + x[at + 1]) + (x[at + 2] + x[at + 3]))
                    + ((x[at + 4] + x[at + 5]) + (x[at + 6] + x[at + 7]));
        }
        for (; at < x.length; at++) {
            sum += x[at];
        }
        return sum;
    }
}

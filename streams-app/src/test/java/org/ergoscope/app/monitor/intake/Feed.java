package org.ergoscope.app.monitor.intake;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.settings.Setting;

/** An intake with a wall clock, which is saved and restored after every step beside a twin that never is. */
final class Feed {
    static final int LENGTH = 100;
    static final long BLOCK_NANOS = 100_000_000;

    private static final ObjectMapper JSON = new ObjectMapper();

    ChannelIntake intake = new ChannelIntake(Setting.AUTO);
    final List<Placement> placements = new ArrayList<>();
    int silences;
    private final ChannelIntake twin = new ChannelIntake(Setting.AUTO);
    private long seconds;

    /** A producer's block at 1 kHz. Its values depend on the seed and the index alone. */
    static Block block(int seed, long startNanos, long number) {
        double[] values =
                new SplittableRandom(1_000_003L * seed + number).doubles(LENGTH).toArray();
        return Block.of(startNanos + number * BLOCK_NANOS, 1000, number * LENGTH, values);
    }

    Feed send(int seed, long startNanos, long from, long to) {
        for (long number = from; number < to; number++) {
            send(block(seed, startNanos, number));
        }
        return this;
    }

    Placement send(Block block) {
        Placement placement = intake.place(block);
        placements.add(placement);
        restore(placement.equals(twin.place(block)));
        return placement;
    }

    /** A second passes. */
    Feed report(long quietSeconds, String rejection, boolean lost) {
        boolean silent = intake.silence().stands();
        FeedReport report =
                new FeedReport(1000 * ++seconds, Duration.ofSeconds(quietSeconds), rejection, lost, null, null);
        intake.report(report);
        twin.report(report);
        silences += !silent && intake.silence().stands() ? 1 : 0;
        restore(true);
        return this;
    }

    Feed pause(int length) {
        for (int second = 1; second <= length; second++) {
            report(second, null, false);
        }
        return this;
    }

    long judged(int from) {
        return placements.stream().skip(from).filter(Placement::judged).count();
    }

    private void restore(boolean same) {
        try {
            byte[] saved = JSON.writeValueAsBytes(intake.snapshot());
            intake = new ChannelIntake(Setting.AUTO, JSON.readValue(saved, IntakeSnapshot.class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!same || !intake.silence().equals(twin.silence()) || !intake.input().equals(twin.input())) {
            throw new AssertionError("The restored intake differs from the one that ran on.");
        }
    }
}

package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ergoscope.app.input.Block;
import org.ergoscope.benchmarks.rig.Thruster;
import org.ergoscope.benchmarks.rig.Wait;

/** Faults of the producers, each on a channel of its own. */
final class FeedFaults {
    /** For what must happen within a minute. The limit itself is {@link Mixtures}'s to judge. */
    private static final double PATIENCE_SECONDS = 120;

    private static final int BATCH_SECONDS = 20;
    private static final int STALLED_CLIENTS = 64;

    private FeedFaults() {}

    static List<Finding> each(Stand stand) {
        Map<FeedFault, Feeder> feeders = new EnumMap<>(FeedFault.class);
        for (FeedFault fault : FeedFault.values()) {
            feeders.put(fault, stand.feed("feed/" + fault.name().toLowerCase(Locale.ROOT)));
        }
        for (Feeder feeder : feeders.values()) {
            Wait.until(
                    "a baseline",
                    () -> stand.status(feeder.channel).path("sample").asLong() > Feeder.RESENT_BLOCKS * Feeder.SAMPLES);
            stand.awaitJudged(feeder.channel);
        }
        feeders.forEach((fault, feeder) -> feeder.begin(fault));
        List<Finding> findings = new ArrayList<>();
        feeders.forEach((fault, feeder) -> {
            String cause = fault.cause;
            if (cause != null) {
                List<String> kind = List.of(fault == FeedFault.STOPPED ? "silence" : "input");
                boolean raised = Wait.within(
                        PATIENCE_SECONDS, () -> !stand.raised(feeder.channel).isEmpty());
                boolean told =
                        Wait.within(5, () -> stand.message(feeder.channel).contains(cause));
                findings.add(new Finding(
                        fault.title,
                        raised && told && stand.raised(feeder.channel).equals(kind),
                        stand.raised(feeder.channel) + ": " + stand.message(feeder.channel)));
            }
        });
        feeders.forEach((fault, feeder) -> {
            if (fault.cause == null) {
                findings.add(goesOn(stand, fault, feeder));
            }
        });
        return findings;
    }

    /** The proof that a channel is still watched is that a change of its dynamics is found, and nothing else. */
    private static Finding goesOn(Stand stand, FeedFault fault, Feeder feeder) {
        boolean quiet = stand.raised(feeder.channel).isEmpty();
        String message = stand.message(feeder.channel);
        long repeats = stand.status(feeder.channel).path("repeats").asLong();
        feeder.change();
        boolean found = stand.stillKnowsItsBaseline(feeder);
        boolean counted = repeats == (fault == FeedFault.RESENT ? Feeder.RESENT_BLOCKS * Feeder.SAMPLES : 0);
        boolean pointedOut = fault != FeedFault.CLOCK_AHEAD || message.contains("3 hours ahead");
        return new Finding(
                fault.title,
                quiet && found && counted && pointedOut,
                "%d repeats; a later change gives %s. %s".formatted(repeats, stand.raised(feeder.channel), message));
    }

    static List<Finding> pauses(Stand stand) {
        Block test = Thruster.BREATHING.block(0, Feeder.SAMPLES);
        long daysAgo = (System.currentTimeMillis() - Duration.ofDays(3).toMillis()) * 1_000_000;
        stand.send("pause/tested", 0, Block.of(daysAgo, 2e4, 0, test.values()[0]));
        Feeder tested = stand.feed("pause/tested");
        stand.awaitJudged(tested.channel);
        tested.begin(FeedFault.STOPPED);
        long first = System.currentTimeMillis() / 1000 - BATCH_SECONDS;
        for (int batch = 0; batch < 4; batch++) {
            Wait.seconds(batch == 0 ? 0 : BATCH_SECONDS);
            for (long second = first + (long) batch * BATCH_SECONDS;
                    second < first + (batch + 1L) * BATCH_SECONDS;
                    second++) {
                String line = "tank p=%s %d000000000".formatted(Math.sin((double) second), second);
                stand.send("pause/batched", 0, null, line.getBytes(StandardCharsets.UTF_8));
            }
        }
        Wait.until(
                "the last batch",
                () -> stand.status("pause/batched").path("sample").asInt() == 4 * BATCH_SECONDS);
        return List.of(
                new Finding(
                        "One test block three days before the feed, which then stops for a minute",
                        stand.raised(tested.channel).equals(List.of("silence")),
                        stand.message(tested.channel)),
                new Finding(
                        "A 1 Hz sensor in batches every 20 s",
                        stand.raised("pause/batched").isEmpty(),
                        "alerts in a minute: " + stand.raised("pause/batched")));
    }

    static Finding stalledClients(Stand stand) throws IOException {
        URI server = URI.create("http://" + stand.service.address());
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < STALLED_CLIENTS; i++) {
                stalled.add(new Socket(server.getHost(), server.getPort()));
                stalled.get(i).getOutputStream().write("GET /metrics HTTP/1.1\r\nHo".getBytes(StandardCharsets.UTF_8));
            }
            long start = System.nanoTime();
            stand.service.get("/healthz");
            double seconds = Wait.secondsSince(start);
            return new Finding(
                    STALLED_CLIENTS + " HTTP clients stall",
                    seconds < 2,
                    String.format(Locale.ROOT, "`/healthz` answers in %.2f s", seconds));
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }
}

package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.benchmarks.rig.Prometheus;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Wait;

/**
 * The invariant: within a minute, either a channel's samples are being judged, or its status, a metric and a Prometheus
 * rule say why not. A service that is down or cannot commit writes no status, so then its own rule must fire.
 *
 * <p>In each round every channel gets a fault at random, on top of what the earlier ones left, and so does the service.
 */
final class Mixtures {
    static final double LIMIT_SECONDS = 60;

    private static final int CHANNELS = 12;

    /** Beyond this a round is given up, so that a blind channel ends the run. */
    private static final double PATIENCE_SECONDS = 3 * LIMIT_SECONDS;

    /** By the kind of alert that explains a channel. */
    private static final Map<String, String> RULES =
            Map.of("input", "ErgoscopeInput", "silence", "ErgoscopeSensorTrouble");

    enum ServiceFault {
        NONE,
        ALERTS_DELETED,
        SAMPLES_DELETED,
        RESTARTED,
        LEFT_DEAD
    }

    private final Stand stand;
    private final Prometheus prometheus;
    private final List<Feeder> feeders;
    private final Map<String, Long> accountedNanos = new HashMap<>();
    private double longest;
    private String worst = "";

    Mixtures(Rig rig, Stand stand) throws IOException {
        this.stand = stand;
        prometheus = new Prometheus(rig, stand.service, Rig.freePort());
        feeders = IntStream.range(0, CHANNELS)
                .mapToObj(i -> stand.feed("mixed/" + i))
                .toList();
        feeders.forEach(feeder -> stand.awaitJudged(feeder.channel));
    }

    static List<Finding> run(Rig rig) throws IOException {
        long seed = Long.getLong("seed", 1);
        List<ServiceFault> rounds = new ArrayList<>(List.of(ServiceFault.values()));
        Collections.shuffle(rounds, new Random(seed));
        try (Stand stand = Stand.onBroker(rig)) {
            Mixtures mixtures = new Mixtures(rig, stand);
            double longest = mixtures.longestUnexplained(seed, rounds, LIMIT_SECONDS + 10);
            return List.of(new Finding(
                    "%d rounds of random faults on %d channels and the service, seed %d"
                            .formatted(rounds.size(), CHANNELS, seed),
                    longest <= LIMIT_SECONDS,
                    String.format(
                            Locale.ROOT,
                            "neither judged nor explained for %.0f s at most (%s)",
                            longest,
                            mixtures.worst)));
        }
    }

    /** In seconds. A round lasts {@code roundSeconds}, and then until every channel is judged or explained. */
    double longestUnexplained(long seed, List<ServiceFault> rounds, double roundSeconds) throws IOException {
        List<FeedFault> kinds = List.of(FeedFault.values());
        SplittableRandom random = new SplittableRandom(seed);
        feeders.forEach(feeder -> accountedNanos.put(feeder.channel, System.nanoTime()));
        for (ServiceFault round : rounds) {
            Map<String, FeedFault> faults = new HashMap<>();
            for (Feeder feeder : feeders) {
                FeedFault fault = kinds.get(random.nextInt(kinds.size()));
                faults.put(feeder.channel, fault);
                feeder.begin(fault);
            }
            long start = System.nanoTime();
            double strikeAt = random.nextDouble(5);
            boolean struck = false;
            boolean allAccounted = false;
            while (Wait.secondsSince(start) < (allAccounted ? roundSeconds : PATIENCE_SECONDS)) {
                if (!struck && Wait.secondsSince(start) >= strikeAt) {
                    struck = true;
                    strike(round);
                }
                // A supervisor starts the service again, as the manual advises.
                if (!stand.service.alive() && !(struck && round == ServiceFault.LEFT_DEAD)) {
                    stand.service.start();
                }
                allAccounted = look(round, faults);
            }
        }
        return longest;
    }

    private void strike(ServiceFault fault) throws IOException {
        switch (fault) {
            case ALERTS_DELETED -> stand.delete(Topic.ALERTS);
            case SAMPLES_DELETED -> stand.delete(Topic.SAMPLES);
            case RESTARTED, LEFT_DEAD -> stand.service.kill();
            case NONE -> {}
        }
    }

    /** Watches for two seconds, and tells whether every channel was judged in them or is explained now. */
    private boolean look(ServiceFault round, Map<String, FeedFault> faults) {
        long since = System.nanoTime();
        Wait.seconds(2);
        Set<String> firing = prometheus.firing();
        boolean serviceExplained = firing.contains("ErgoscopeInstanceDown") || firing.contains("ErgoscopeNotReady");
        String metrics = scrape();
        boolean all = true;
        for (Feeder feeder : feeders) {
            String channel = feeder.channel;
            double seconds = Wait.secondsSince(accountedNanos.getOrDefault(channel, since));
            if (seconds > longest) {
                longest = seconds;
                worst = (faults.get(channel) + " with " + round)
                        .toLowerCase(Locale.ROOT)
                        .replace('_', ' ');
            }
            if (stand.judgedSince(channel, since) || serviceExplained || explained(channel, metrics, firing)) {
                accountedNanos.put(channel, System.nanoTime());
            } else {
                all = false;
            }
        }
        return all;
    }

    private boolean explained(String channel, String metrics, Set<String> firing) {
        String signal = channel.substring(channel.indexOf('/') + 1);
        return RULES.entrySet().stream()
                .anyMatch(
                        rule -> stand.status(channel).path("alerts").toString().contains(rule.getKey())
                                && metrics.contains(
                                        "ergoscope_alert_active{kind=\"%s\",signal=\"%s\",stand=\"mixed\"} 1"
                                                .formatted(rule.getKey(), signal))
                                && firing.contains(rule.getValue() + " " + channel));
    }

    private String scrape() {
        try {
            return stand.service.get("/metrics");
        } catch (UncheckedIOException down) {
            return "";
        }
    }
}

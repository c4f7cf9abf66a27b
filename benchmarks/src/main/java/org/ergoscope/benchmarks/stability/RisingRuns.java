package org.ergoscope.benchmarks.stability;

import static org.ergoscope.benchmarks.stability.Figures.format;
import static org.ergoscope.benchmarks.stability.Figures.quantile;
import static org.ergoscope.benchmarks.stability.ThrusterFeed.BLOCKS_OF_4000_CYCLES;
import static org.ergoscope.benchmarks.stability.ThrusterFeed.trueGrowthRate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.input.Block;
import org.ergoscope.benchmarks.rig.Markdown;

/**
 * The warning as {@code a} rises from 0.10 to 0.14, beside variance and lag-1 autocorrelation. Those two alarm when 4,000
 * cycles pass the highest value of a wandering thruster at 0.10, which is the best limit that is safe there.
 */
final class RisingRuns {
    private static final double START = 0.10;
    private static final double END = 0.14;
    private static final double DEADLINE = 0.125;
    /** Up to this {@code a}, the noise can be lowered so as to keep the RMS level. */
    private static final double LEVEL_UNTIL = 0.13;

    private static final int CALIBRATION_BLOCKS = 5000;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /**
     * @param end the last {@code a}
     * @param noise its factor, by the share of the run that has passed
     */
    private record Story(String title, int blocks, boolean bursts, double end, DoubleUnaryOperator noise) {}

    /**
     * The first three are the {@code a} at which each alarm came.
     *
     * @param forecast the status's time to onset over the true one, at the deadline; NaN if it had none
     * @param atDeadline the signs there
     */
    private record Outcome(
            double warned, double variance, double correlation, int warnings, double forecast, EarlySigns atDeadline) {}

    private RisingRuns() {}

    static void run(long seed, int runs) {
        List<EarlySigns> wandering = calibrate(seed - 1);
        EarlySigns usual = EarlySigns.pooled(wandering);
        EarlySigns limits = new EarlySigns(
                wandering.stream().mapToDouble(EarlySigns::variance).max().orElseThrow(),
                wandering.stream()
                        .mapToDouble(EarlySigns::lagOneCorrelation)
                        .max()
                        .orElseThrow());
        System.out.println(format(
                "%nAt a = 0.10 the lag-1 autocorrelation is %.5f. The limits are %.2f times the variance, and %.5f.",
                usual.lagOneCorrelation(), limits.variance() / usual.variance(), limits.lagOneCorrelation()));
        Markdown.header(
                "Story",
                "Warnings: exactly one, by a = 0.125",
                "Any",
                "At a, median / latest",
                "Time to onset over the true one: runs, median (middle 80 %)",
                "Variance: factor at a = 0.125",
                "Alarms by then, at a",
                "Lag-1 autocorrelation at a = 0.125",
                "Alarms by then, at a");
        List<Story> stories = List.of(
                new Story("Rising over 10 s", 1000, false, END, share -> 1),
                new Story("The same at a level RMS", 1000, false, END, RisingRuns::levellingNoise),
                new Story("Rising over 80 bursts", 80, true, END, share -> 1),
                new Story("a stays, and the noise triples", 200, false, START, share -> share < 0.25 ? 1 : 3));
        for (Story story : stories) {
            List<Outcome> outcomes = new ArrayList<>();
            for (int run = 0; run < runs; run++) {
                outcomes.add(play(story, seed + run + 1000L * story.title().hashCode(), limits));
            }
            print(story, outcomes, usual);
        }
    }

    /** A damped mode's variance is its noise's over its damping. */
    private static double levellingNoise(double share) {
        double a = Math.min(LEVEL_UNTIL, START + share * (END - START));
        return Math.sqrt(trueGrowthRate(a) / trueGrowthRate(START));
    }

    private static List<EarlySigns> calibrate(long seed) {
        ThrusterFeed feed = new ThrusterFeed(seed, START);
        feed.wander();
        List<EarlySigns> blocks = new ArrayList<>();
        List<EarlySigns> windows = new ArrayList<>();
        for (int i = 0; i < CALIBRATION_BLOCKS; i++) {
            blocks.add(EarlySigns.of(feed.next().values()[0]));
            if (blocks.size() >= BLOCKS_OF_4000_CYCLES) {
                windows.add(latest(blocks));
            }
        }
        return windows;
    }

    private static EarlySigns latest(List<EarlySigns> blocks) {
        return EarlySigns.pooled(blocks.subList(Math.max(0, blocks.size() - BLOCKS_OF_4000_CYCLES), blocks.size()));
    }

    private static Outcome play(Story story, long seed, EarlySigns limits) {
        ThrusterFeed feed = new ThrusterFeed(seed, START);
        if (story.bursts()) {
            feed.recordInBursts();
        }
        double seconds = story.blocks() * (story.bursts() ? 1 : ThrusterFeed.BLOCK / ThrusterFeed.RATE);
        double trend = (trueGrowthRate(story.end()) - trueGrowthRate(START)) / seconds;
        WatchedChannel channel = new WatchedChannel();
        List<EarlySigns> blocks = new ArrayList<>();
        double warned = NEVER;
        double variance = NEVER;
        double correlation = NEVER;
        double forecast = Double.NaN;
        EarlySigns atDeadline = null;
        for (int i = 0; i < story.blocks(); i++) {
            double share = (i + 1.0) / story.blocks();
            double a = START + share * (story.end() - START);
            feed.setA(a);
            feed.setNoise(story.noise().applyAsDouble(share));
            Block block = feed.next();
            blocks.add(EarlySigns.of(block.values()[0]));
            channel.accept(block);
            EarlySigns signs = latest(blocks);
            boolean full = blocks.size() >= BLOCKS_OF_4000_CYCLES;
            warned = Math.min(warned, channel.warnings().isEmpty() ? NEVER : a);
            variance = Math.min(variance, full && signs.variance() > limits.variance() ? a : NEVER);
            correlation =
                    Math.min(correlation, full && signs.lagOneCorrelation() > limits.lagOneCorrelation() ? a : NEVER);
            if (atDeadline == null && a >= DEADLINE) {
                atDeadline = signs;
                ChannelStatus.Margin margin = channel.margin();
                if (margin != null && margin.timeToOnset() != null) {
                    forecast = margin.timeToOnset() / (-trueGrowthRate(a) / trend);
                }
            }
        }
        return new Outcome(
                warned,
                variance,
                correlation,
                channel.warnings().size(),
                forecast,
                atDeadline != null ? atDeadline : latest(blocks));
    }

    private static void print(Story story, List<Outcome> outcomes, EarlySigns usual) {
        Function<ToDoubleFunction<Outcome>, List<Double>> finite = figure -> outcomes.stream()
                .map(figure::applyAsDouble)
                .filter(Double::isFinite)
                .toList();
        List<Double> warned = finite.apply(Outcome::warned);
        List<Double> forecasts = finite.apply(Outcome::forecast);
        EarlySigns signs =
                EarlySigns.pooled(outcomes.stream().map(Outcome::atDeadline).toList());
        Markdown.row(
                story.title(),
                outcomes.stream()
                        .filter(run -> run.warnings() == 1 && run.warned() <= DEADLINE)
                        .count(),
                warned.size(),
                warned.isEmpty() ? "" : format("%.4f / %.4f", quantile(warned, 0.5), quantile(warned, 1)),
                forecasts.isEmpty()
                        ? ""
                        : format(
                                "%d, %.2f (%.2f to %.2f)",
                                forecasts.size(),
                                quantile(forecasts, 0.5),
                                quantile(forecasts, 0.1),
                                quantile(forecasts, 0.9)),
                format("%.2f", signs.variance() / usual.variance()),
                alarms(finite.apply(Outcome::variance)),
                format("%.5f", signs.lagOneCorrelation()),
                alarms(finite.apply(Outcome::correlation)));
    }

    private static String alarms(List<Double> at) {
        List<Double> inTime = at.stream().filter(a -> a <= DEADLINE).toList();
        return inTime.isEmpty() ? "0" : format("%d, %.4f", inTime.size(), quantile(inTime, 0.5));
    }
}

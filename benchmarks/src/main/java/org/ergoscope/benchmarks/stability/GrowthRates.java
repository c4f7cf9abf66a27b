package org.ergoscope.benchmarks.stability;

import static org.ergoscope.benchmarks.stability.Figures.format;
import static org.ergoscope.benchmarks.stability.Figures.quantile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.ergoscope.app.input.Block;
import org.ergoscope.benchmarks.rig.Markdown;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.Modes;

/** The thruster's growth rate from 4,000 cycles, both from the samples at once and in the status at their end. */
final class GrowthRates {
    private GrowthRates() {}

    /** The first modes of many runs, against the truth. A run with no growth rate counts as a miss. */
    private static final class Errors {
        private final double truth;
        private final List<Double> relative = new ArrayList<>();
        private int held;
        private int rightSign;
        private int extra;

        Errors(double truth) {
            this.truth = truth;
        }

        void add(List<Mode> modes) {
            Mode mode = modes.isEmpty() ? Mode.unmeasured(0) : modes.get(0);
            relative.add(mode.measured() ? Math.abs(mode.growthRate() / truth - 1) : Double.POSITIVE_INFINITY);
            held += mode.growthRateLow() <= truth && truth <= mode.growthRateHigh() ? 1 : 0;
            rightSign += mode.growthRate() * truth > 0 ? 1 : 0;
            extra += modes.stream().skip(1).anyMatch(Mode::measured) ? 1 : 0;
        }

        String error() {
            return format("%.1f %% / %.0f %%", 100 * quantile(relative, 0.5), 100 * quantile(relative, 0.9));
        }
    }

    static void run(long seed, int runs) {
        Markdown.header(
                "Thruster",
                "True, 1/s",
                "Error, median / 9 in 10",
                "Interval holds",
                "Right sign",
                "Live: error",
                "Live: interval holds",
                "Live: right sign",
                "Invented modes");
        for (double a : new double[] {0.06, 0.08, 0.10, 0.12, 0.125, 0.13, 0.137, 0.14, 0.16}) {
            row("a = " + a, a, feed -> {}, seed, runs);
        }
        row("a = 0.1, three times the noise", 0.10, feed -> feed.setNoise(3), seed, runs);
        row("a = 0.1, 30 % sensor noise", 0.10, feed -> feed.addSensorNoise(0.3), seed, runs);
        row("a = 0.1, 50 kHz ripple of three times the RMS", 0.10, feed -> feed.addRipple(3), seed, runs);
        row("a = 0.1, 8-bit bursts", 0.10, ThrusterFeed::recordInBursts, seed, runs);
        row("a = 0.14, 8-bit bursts", 0.14, ThrusterFeed::recordInBursts, seed, runs);
    }

    private static void row(String title, double a, Consumer<ThrusterFeed> setUp, long seed, int runs) {
        double truth = ThrusterFeed.trueGrowthRate(a);
        Errors atOnce = new Errors(truth);
        Errors live = new Errors(truth);
        for (int run = 0; run < runs; run++) {
            ThrusterFeed feed = new ThrusterFeed(seed + run + 1000L * title.hashCode(), a);
            setUp.accept(feed);
            WatchedChannel channel = new WatchedChannel();
            DoubleStream.Builder samples = DoubleStream.builder();
            for (int i = 0; i < ThrusterFeed.BLOCKS_OF_4000_CYCLES; i++) {
                Block block = feed.next();
                Arrays.stream(block.values()[0]).forEach(samples);
                if (feed.inBursts()) {
                    samples.add(Double.NaN);
                }
                channel.accept(block);
            }
            atOnce.add(Modes.of(ThrusterFeed.RATE, samples.build().toArray()));
            live.add(channel.modes().stream().map(Figures::mode).toList());
        }
        Markdown.row(
                title,
                format("%,.0f", truth),
                atOnce.error(),
                atOnce.held,
                atOnce.rightSign,
                live.error(),
                live.held,
                live.rightSign,
                atOnce.extra + live.extra);
    }
}

package org.ergoscope.benchmarks.stability;

import java.util.List;
import org.ergoscope.benchmarks.rig.Markdown;

/** Thrusters that keep their damping, in runs of 10 million samples, each with a baseline of its own. */
final class UnchangedRuns {
    private static final int BLOCKS = 1000;

    private record Stand(double a, boolean wanders, boolean bursts, boolean noiseTriples) {
        String title() {
            return "a = " + a + (wanders ? ", wandering" : "") + (bursts ? ", in 8-bit bursts" : "")
                    + (noiseTriples ? ", the noise tripling and returning" : "");
        }
    }

    private static final List<Stand> STANDS = List.of(
            new Stand(0.10, false, false, false),
            new Stand(0.125, false, false, false),
            new Stand(0.13, false, false, false),
            new Stand(0.135, false, false, false),
            new Stand(0.10, true, false, false),
            new Stand(0.143, true, false, false),
            new Stand(0.10, true, true, false),
            new Stand(0.143, true, true, false),
            new Stand(0.10, false, false, true),
            new Stand(0.125, false, false, true));

    private UnchangedRuns() {}

    static void run(long seed, int runsInAll) {
        int runs = Math.max(1, runsInAll / STANDS.size());
        Markdown.header(
                "Thruster", "Million samples", "Warnings", "Statuses with a growth rate", "With a time to onset");
        for (Stand stand : STANDS) {
            int warnings = 0;
            int statuses = 0;
            int measured = 0;
            int forecasts = 0;
            for (int run = 0; run < runs; run++) {
                ThrusterFeed feed =
                        new ThrusterFeed(seed + run + 1000L * stand.title().hashCode(), stand.a());
                if (stand.wanders()) {
                    feed.wander();
                }
                if (stand.bursts()) {
                    feed.recordInBursts();
                }
                WatchedChannel channel = new WatchedChannel();
                for (int block = 1; block <= BLOCKS; block++) {
                    feed.setNoise(stand.noiseTriples() && block / 100 % 2 == 1 ? 3 : 1);
                    channel.accept(feed.next());
                    if (block % 50 == 40) {
                        var margin = channel.margin();
                        statuses++;
                        measured += margin != null ? 1 : 0;
                        forecasts += margin != null && margin.timeToOnset() != null ? 1 : 0;
                    }
                }
                channel.warnings().forEach(System.err::println);
                warnings += channel.warnings().size();
            }
            Markdown.row(
                    stand.title(),
                    (long) runs * BLOCKS * ThrusterFeed.BLOCK / 1_000_000,
                    warnings,
                    Figures.format("%.0f %%", 100.0 * measured / statuses),
                    Figures.format("%.0f %%", 100.0 * forecasts / statuses));
        }
    }
}

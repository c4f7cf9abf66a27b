package org.ergoscope.benchmarks.stability;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import org.ergoscope.app.monitor.stability.StabilityTracker;
import org.ergoscope.benchmarks.rig.Markdown;
import org.ergoscope.numerics.modes.Modes;

/** The processor time that the tracker takes, called as the monitor calls it, and that of one search for modes. */
final class TrackerSpeed {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final int BLOCKS = 20;
    private static final int REPEATS = 500;
    /** 8 cycles. */
    private static final int PANE = 400;

    private static final int BASELINE = 20_000;

    private TrackerSpeed() {}

    static void run(long seed) {
        Markdown.header("Thruster", "Tracker, ns a sample", "One search of 20,000 samples, ms");
        for (double a : new double[] {0.10, 0.14}) {
            ThrusterFeed feed = new ThrusterFeed(seed, a);
            double[] signal = new double[BLOCKS * ThrusterFeed.BLOCK];
            for (int block = 0; block < BLOCKS; block++) {
                System.arraycopy(feed.next().values()[0], 0, signal, block * ThrusterFeed.BLOCK, ThrusterFeed.BLOCK);
            }
            double[] baseline = Arrays.copyOf(signal, BASELINE);
            double search = quickest(30, () -> Modes.follow(ThrusterFeed.RATE, baseline));
            double tracking = quickest(3, () -> track(baseline, signal));
            Markdown.row(
                    "a = " + a,
                    Figures.format("%.2f", tracking / REPEATS / signal.length),
                    Figures.format("%.1f", search / 1e6));
        }
    }

    /** In nanoseconds. */
    private static double quickest(int tries, Runnable work) {
        long quickest = Long.MAX_VALUE;
        for (int i = 0; i < tries; i++) {
            long start = THREADS.getCurrentThreadCpuTime();
            work.run();
            quickest = Math.min(quickest, THREADS.getCurrentThreadCpuTime() - start);
        }
        return (double) quickest;
    }

    private static void track(double[] baseline, double[] signal) {
        StabilityTracker tracker = new StabilityTracker(ThrusterFeed.RATE, 50, baseline);
        long sample = 0;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            tracker.gap();
            for (int at = 0; at < signal.length; at += PANE) {
                tracker.add(signal, at, at + PANE);
                sample += PANE;
                tracker.judge(sample, sample / ThrusterFeed.RATE);
            }
        }
    }
}

package org.ergoscope.benchmarks.monitor;

import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import java.util.Map;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.MonitorListener;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.benchmarks.detection.CutForest;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One operation is one sample, at a million a second of signal time. */
public class MonitorSpeed {
    private static final int BLOCK = 4096;
    private static final int BLOCKS = 256;

    /** The forest takes every so many-th sample of the thruster, as in the detection benchmark. */
    private static final int FOREST_STRIDE = CutForest.stride(51);

    /** A monitor that has learnt its baseline, and blocks to feed it round and round. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init")
    public static class Watching {
        @Param({"thruster", "thruster, refits off", "coloured noise"})
        public String signal;

        private final double[][] blocks = new double[BLOCKS][BLOCK];
        private final MonitorListener listener = event -> {};
        private ChannelMonitor monitor;
        private long fed;

        @Setup
        public void learn() {
            Simulator simulator =
                    (signal.startsWith("thruster") ? ExampleSystem.THRUSTER : ExampleSystem.COLOURED_NOISE).start(1);
            for (double[] block : blocks) {
                simulator.fill(block);
            }
            Settings settings = signal.endsWith("off")
                    ? Settings.DEFAULTS.with(MonitorSettings.REFIT.key(), "false")
                    : Settings.DEFAULTS;
            monitor = ChannelMonitor.open("benchmark/signal", MonitorSettings.of(settings), Map.of());
            while (fed < BLOCKS) {
                feed();
            }
            if (monitor.status().regime() == null) {
                throw new IllegalStateException("The monitor has not learnt its baseline");
            }
        }

        void feed() {
            monitor.accept(Block.of(fed * BLOCK * 1000, 1e6, fed * BLOCK, blocks[(int) (fed % BLOCKS)]), listener);
            fed++;
        }
    }

    /** A forest that is full, and the thruster's samples. */
    @State(Scope.Thread)
    public static class Forest {
        private final ThresholdedRandomCutForest forest = CutForest.forest();
        private final double[] samples = new double[BLOCK * BLOCKS];
        private long fed;

        @Setup
        public void fill() {
            ExampleSystem.THRUSTER.start(1).fill(samples);
            while (fed < BLOCK) {
                feed();
            }
        }

        double feed() {
            return forest.process(new double[] {samples[(int) (fed * FOREST_STRIDE % samples.length)]}, fed++)
                    .getRCFScore();
        }
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public void monitor(Watching watching) {
        watching.feed();
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public double forest(Forest forest) {
        double sum = 0;
        for (int at = 0; at < BLOCK; at += FOREST_STRIDE) {
            sum += forest.feed();
        }
        return sum;
    }
}

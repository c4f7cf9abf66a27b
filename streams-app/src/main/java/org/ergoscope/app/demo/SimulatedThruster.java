package org.ergoscope.app.demo;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** One thruster of the demo, whose speed and level wander from one burst to the next. */
final class SimulatedThruster {
    private static final int BURST_SAMPLES = 10_000;

    /** In seconds: the part of each pause that is simulated. A thruster forgets its state in less. */
    private static final double PAUSE = 0.005;

    /** The wander's relative size, and the share of it that is left after a burst: it forgets in a minute. */
    private static final double WANDER = 0.01;

    private static final double KEPT = Math.exp(-1.0 / 60);

    /** In amperes. */
    private static final double SENSOR_NOISE = 0.02;

    private static final double SPARK = 40;
    private static final int SPARK_SAMPLES = 20;

    private final Simulator simulator;
    private final SplittableRandom random;
    private double speedOffset;
    private double levelOffset;

    SimulatedThruster(long seed, double a) {
        simulator = ExampleSystem.THRUSTER.start(seed, ExampleSystem.THRUSTER.rate(), Map.of("a", a));
        random = new SplittableRandom(~seed);
    }

    /** The discharge current in the next burst. */
    double[] burst(double a, double speed) {
        speedOffset = wandered(speedOffset);
        levelOffset = wandered(levelOffset);
        simulator.set("a", a);
        simulator.set(ExampleSystem.SPEED, speed * (1 + speedOffset));
        simulator.advance(PAUSE);
        return DoubleStream.generate(() -> (1 + levelOffset) * simulator.next())
                .limit(BURST_SAMPLES)
                .toArray();
    }

    private double wandered(double offset) {
        return KEPT * offset + WANDER * Math.sqrt(1 - KEPT * KEPT) * random.nextGaussian();
    }

    /** A burst of the sensor's noise alone. */
    double[] off() {
        return DoubleStream.generate(() -> SENSOR_NOISE * random.nextGaussian())
                .limit(BURST_SAMPLES)
                .toArray();
    }

    /** Puts a spark in the middle of a burst. */
    static double[] sparked(double[] burst) {
        Arrays.fill(burst, burst.length / 2, burst.length / 2 + SPARK_SAMPLES, SPARK);
        return burst;
    }
}

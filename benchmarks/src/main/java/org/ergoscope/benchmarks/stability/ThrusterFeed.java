package org.ergoscope.benchmarks.stability;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.ergoscope.app.input.Block;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** The simulated thruster's current at 1 MS/s, in blocks of 10 ms, as a stand of some kind would record it. */
final class ThrusterFeed {
    static final double RATE = 1e6;
    static final int BLOCK = 10_000;
    /** The blocks that hold about 4,000 cycles. */
    static final int BLOCKS_OF_4000_CYCLES = 20;

    private static final double USUAL_DIFFUSION = 50;
    private static final double RIPPLE_HERTZ = 50_000;
    /** The samples between two steps of the wander. */
    private static final int WANDER_STEP = 1000;
    /** The oscilloscope's ranges, in amperes from 0. */
    private static final double[] RANGES = {20, 25, 32, 40};

    private final Simulator thruster;
    private final SplittableRandom random;
    /** In standard deviations: of the speed, the level and {@code a}. */
    private final double[] wander = new double[3];

    private double a;
    private boolean wanders;
    private boolean inBursts;
    private double sensorNoise;
    private double ripple;
    private long blocks;

    ThrusterFeed(long seed, double a) {
        this.a = a;
        thruster = ExampleSystem.THRUSTER.start(seed, RATE, Map.of("a", a));
        random = new SplittableRandom(~seed);
    }

    /** In 1/s, from the equations' Jacobian at the steady state. */
    static double trueGrowthRate(double a) {
        return (15_000 * a - 2000) / 0.08;
    }

    void setA(double value) {
        a = value;
        thruster.set("a", a);
    }

    /** Multiplies the amplitude of the noise that drives the thruster. */
    void setNoise(double factor) {
        thruster.set(ExampleSystem.DIFFUSION, USUAL_DIFFUSION * factor * factor);
    }

    /** Speed and level wander by 1 % and {@code a} by 0.002, over 1 s, or over 60 s in bursts. */
    void wander() {
        wanders = true;
        Arrays.setAll(wander, i -> random.nextGaussian());
    }

    /** One block a second, in 8 bits, with the range changed between them. */
    void recordInBursts() {
        inBursts = true;
    }

    /** White, as a share of the signal's RMS about its mean. */
    void addSensorNoise(double share) {
        sensorNoise = share * rms();
    }

    /** A 50 kHz tone, with its RMS as a multiple of the signal's. */
    void addRipple(double multiple) {
        ripple = multiple * Math.sqrt(2) * rms();
    }

    private double rms() {
        return Math.sqrt(EarlySigns.of(thruster.sample(5 * BLOCK)[0]).variance());
    }

    Block next() {
        if (inBursts) {
            // The thruster forgets its state in less, so the rest of the pause need not be simulated.
            thruster.advance(0.005);
            moveWander(1.0 / 60);
        }
        double step = RANGES[random.nextInt(RANGES.length)] / 255;
        double[] current = new double[BLOCK];
        for (int i = 0; i < BLOCK; i++) {
            if (!inBursts && i % WANDER_STEP == 0) {
                moveWander(WANDER_STEP / RATE);
            }
            double value = thruster.next() * (1 + 0.01 * wander[1]);
            value += sensorNoise > 0 ? sensorNoise * random.nextGaussian() : 0;
            value += ripple > 0 ? ripple * Math.sin(2 * Math.PI * RIPPLE_HERTZ * i / RATE) : 0;
            current[i] = inBursts ? step * Math.min(255, Math.round(value / step)) : value;
        }
        long number = blocks++;
        return inBursts
                ? Block.of(number * 1_000_000_000L, RATE, Block.NO_INDEX, current)
                : Block.of(number * BLOCK * 1000L, RATE, number * BLOCK, current);
    }

    /** One step of an Ornstein-Uhlenbeck process, in its own correlation times. */
    private void moveWander(double time) {
        if (wanders) {
            double kept = Math.exp(-time);
            Arrays.setAll(wander, i -> kept * wander[i] + Math.sqrt(1 - kept * kept) * random.nextGaussian());
            thruster.set(ExampleSystem.SPEED, 1 + 0.01 * wander[0]);
            thruster.set("a", a + 0.002 * wander[2]);
        }
    }

    boolean inBursts() {
        return inBursts;
    }
}

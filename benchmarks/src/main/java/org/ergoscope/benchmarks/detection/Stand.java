package org.ergoscope.benchmarks.detection;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/**
 * The simulated thruster on a stand that wanders: its speed and level each by 1 %, and {@code a} by 0.002, as
 * Ornstein-Uhlenbeck processes. They forget in 1 s when it is recorded continuously, and in 60 s in bursts.
 */
final class Stand {
    static final int CYCLE = 51;

    /** In samples: how long the parameters are held between two steps of the wander. */
    private static final int HOLD = 250;

    private static final double[] WANDER = {0.01, 0.01, 0.002};

    /** In seconds: the part of a pause that is simulated. The thruster forgets its state in about that. */
    private static final double PAUSE = 0.002;

    final boolean bursts;
    private final Simulator simulator;
    private final SplittableRandom random;
    private final double[] offsets = new double[WANDER.length];
    private final double wander;
    double a;
    double speed = 1;
    double level = 1;

    /** {@code wander} is 1 as described, or 0 for a still stand. */
    Stand(long seed, double a, double wander, boolean bursts) {
        this.a = a;
        this.wander = wander;
        this.bursts = bursts;
        random = new SplittableRandom(~seed);
        Arrays.setAll(offsets, i -> wander * WANDER[i] * random.nextGaussian());
        simulator =
                ExampleSystem.THRUSTER.start(seed, Monitor.RATE, Map.of("a", a + offsets[2], "speed", 1 + offsets[0]));
    }

    /** One that goes on from where this is, with other noise. */
    Stand fork(long seed) {
        Stand fork = new Stand(seed, a, wander, bursts);
        System.arraycopy(offsets, 0, fork.offsets, 0, offsets.length);
        fork.simulator.moveTo(simulator.value(0), simulator.value(1));
        return fork;
    }

    /** The next samples, with no pause. */
    double[] run(int length) {
        double[] samples = new double[length];
        for (int at = 0; at < length; at++) {
            if (at % HOLD == 0) {
                pass(HOLD / Monitor.RATE);
            }
            samples[at] = level * (1 + offsets[1]) * simulator.next();
        }
        return samples;
    }

    /** The next burst, a second after the last one. */
    double[] burst() {
        pass(1 - Oscilloscope.BURST / Monitor.RATE);
        simulator.advance(PAUSE);
        return run(Oscilloscope.BURST);
    }

    /** About so many samples, as this stand records them: in bursts, a NaN ends each. Those are not yet quantised. */
    double[] record(int length) {
        if (!bursts) {
            return run(length);
        }
        double[] samples = new double[length / Oscilloscope.BURST * (Oscilloscope.BURST + 1)];
        for (int at = 0; at < samples.length; at += Oscilloscope.BURST + 1) {
            System.arraycopy(burst(), 0, samples, at, Oscilloscope.BURST);
            samples[at + Oscilloscope.BURST] = Double.NaN;
        }
        return samples;
    }

    /** Samples from {@link #record}, as the acquisition hands them on. */
    double[] digitised(double[] samples) {
        return bursts ? Oscilloscope.quantised(samples, random) : samples;
    }

    private void pass(double seconds) {
        double kept = Math.exp(-seconds / (bursts ? 60 : 1));
        Arrays.setAll(
                offsets,
                i -> kept * offsets[i] + wander * WANDER[i] * Math.sqrt(1 - kept * kept) * random.nextGaussian());
        simulator.set("a", a + offsets[2]);
        simulator.set(ExampleSystem.SPEED, speed * (1 + offsets[0]));
    }
}

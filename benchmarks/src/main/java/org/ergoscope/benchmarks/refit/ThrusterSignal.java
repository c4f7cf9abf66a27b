package org.ergoscope.benchmarks.refit;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.states.StateSpace;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/**
 * The demo thruster's current as one sensor sees it.
 *
 * @param sensorNoise as a share of the current's RMS
 */
record ThrusterSignal(double a, double rate, double sensorNoise) {
    /** Lower seeds were used to choose the method's constants. */
    static final int FIRST_SEED = 1000;
    /** In seconds: about 400 cycles, as in a live refit, and about 4,000. */
    static final double EXCERPT = 0.022;

    static final double LONG_RECORD = 0.2;

    ThrusterSignal(double a) {
        this(a, 1e6, 0);
    }

    /** In 1/s, from the equations linearised about the steady state. */
    double trueGrowth() {
        return (15_000 * a - 2000) / 0.08;
    }

    String name() {
        return String.format(Locale.ROOT, "a = %.3f", a)
                + (rate == 1e6 ? "" : String.format(Locale.ROOT, " at %.0f kS/s", rate / 1e3))
                + (sensorNoise == 0 ? "" : String.format(Locale.ROOT, ", %.0f %% sensor noise", 100 * sensorNoise));
    }

    Simulator start(long seed) {
        return ExampleSystem.THRUSTER.start(seed, rate, Map.of("a", a));
    }

    double[] record(long seed, double seconds) {
        double[] current = new double[(int) (seconds * rate)];
        start(seed).fill(current);
        double size = sensorNoise * rms(current);
        SplittableRandom random = new SplittableRandom(seed);
        return Arrays.stream(current).map(x -> x + size * random.nextGaussian()).toArray();
    }

    /** As {@code ergoscope fit} does. */
    Fit fit(double[] current, Settings settings) {
        FitSettings choices = FitSettings.of(settings);
        return choices.fitter().fit(StateSpace.of(Trajectory.sampled(rate, current), choices));
    }

    /** With the run's next excerpt. */
    FitRequest request(Simulator run, FitRequest.Cause cause) {
        double[] excerpt = new double[(int) (EXCERPT * rate)];
        run.fill(excerpt);
        return new FitRequest(
                "a/b", Instant.EPOCH, 0, cause, "baseline", rate, 13e-6, 3, List.of("value"), "A", new double[][] {
                    excerpt
                });
    }

    static double rms(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Math.sqrt(Arrays.stream(values)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElseThrow());
    }
}

package org.ergoscope.numerics.internal.transitions;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.signal.Quantiles;

/**
 * What a field leaves unexplained, along each axis in working coordinates.
 *
 * @param diffusion {@code D}, which drives the dynamics
 * @param sensor the standard deviation of white noise that only adds to the samples
 */
public record Noise(double[] diffusion, double[] sensor) {
    private static final int RUNS = 200;
    private static final double[] HORIZONS = {8 * Math.PI, 2 * Math.PI, Math.PI / 2};
    /** A horizon at which the error is above this is too long to show how errors grow. */
    private static final double SATURATED = 0.2;

    /** The share of the errors that is matched: that of a forecast's usual band. */
    private static final double BAND = 0.9;

    private static final double MAX_DIFFUSION = 1;

    /**
     * Finds the isotropic diffusion with which the model strays from its own noise-free prediction as far as the data
     * does, over up to four cycles. So the field's own errors count as noise, as they must in an honest forecast.
     */
    public static Noise estimate(Dynamics dynamics, Trajectory data, double speed) {
        Transitions transitions = Transitions.of(data, HORIZONS[0], RUNS);
        for (int h = 1; h < HORIZONS.length && transitions.error(dynamics, speed) > SATURATED; h++) {
            transitions = Transitions.of(data, HORIZONS[h], RUNS);
        }
        Scatter scatter = new Scatter(dynamics, transitions, speed, sensor(dynamics, data, speed));
        double observed = scatter.observed();
        double still = scatter.simulated(0);
        double diffusion = observed > still ? (observed - still) / 30 : 0;
        for (int pass = 0; pass < 2 && diffusion > 0; pass++) {
            double gained = Math.max(scatter.simulated(diffusion) - still, (observed - still) / 30);
            diffusion = Math.min(MAX_DIFFUSION, diffusion * (observed - still) / gained);
        }
        return new Noise(filled(data.dimension(), diffusion), scatter.sensor);
    }

    public Noise weakened(double factor) {
        return new Noise(Arrays.stream(diffusion).map(d -> d / factor).toArray(), sensor);
    }

    private static double[] filled(int dimension, double value) {
        double[] values = new double[dimension];
        Arrays.fill(values, value);
        return values;
    }

    /** Both the fourth difference and the error of one step bound white noise from above; the lower one serves. */
    private static double[] sensor(Dynamics dynamics, Trajectory data, double speed) {
        int[] starts = VelocitySamples.spread(IntStream.range(0, data.size()).filter(i -> data.joined(i, 4)), 1000);
        double[] sensor = new double[data.dimension()];
        if (starts.length == 0 || !data.evenlyTimed() || data.step() > Math.PI / 2) {
            return sensor;
        }
        double[] differences = new double[sensor.length];
        double[] errors = new double[sensor.length];
        for (int i : starts) {
            double[] state = data.state(i);
            dynamics.advance(state, speed * data.step());
            for (int j = 0; j < sensor.length; j++) {
                errors[j] += Math.abs(state[j] - data.value(i + 1, j)) / Math.sqrt(2);
                double ends = data.value(i, j) + data.value(i + 4, j);
                double inner = data.value(i + 1, j) + data.value(i + 3, j);
                differences[j] += Math.abs(ends - 4 * inner + 6 * data.value(i + 2, j)) / Math.sqrt(70);
            }
        }
        Arrays.setAll(sensor, j -> Math.min(errors[j], differences[j]) / starts.length * Math.sqrt(Math.PI / 2));
        return sensor;
    }

    /** The squared half-width of the band round the noise-free predictions that holds the data, or noisy runs. */
    private static final class Scatter {
        private final Dynamics dynamics;
        private final Transitions transitions;
        private final double speed;
        private final double[] sensor;
        private final double[][][] predictions;

        Scatter(Dynamics dynamics, Transitions transitions, double speed, double[] sensor) {
            this.dynamics = dynamics;
            this.transitions = transitions;
            this.speed = speed;
            this.sensor = sensor;
            predictions = Arrays.stream(transitions.runs()).map(this::predict).toArray(double[][][]::new);
        }

        private double[][] predict(int[] run) {
            double[][] states = new double[run.length][];
            states[0] = transitions.data().state(run[0]);
            for (int k = 1; k < run.length; k++) {
                states[k] = states[k - 1].clone();
                dynamics.advance(states[k], speed * transitions.interval(run, k));
            }
            return states;
        }

        double observed() {
            DoubleStream.Builder errors = DoubleStream.builder();
            for (int r = 0; r < predictions.length; r++) {
                for (int k = 1; k < predictions[r].length; k++) {
                    add(
                            errors,
                            predictions[r][k],
                            transitions.data().state(transitions.runs()[r][k]));
                }
            }
            return squaredBand(errors);
        }

        double simulated(double diffusion) {
            SplittableRandom random = new SplittableRandom(0);
            double[] diffusions = filled(sensor.length, diffusion);
            DoubleStream.Builder errors = DoubleStream.builder();
            for (int r = 0; r < predictions.length; r++) {
                double[] state = sensed(predictions[r][0], random);
                for (int k = 1; k < predictions[r].length; k++) {
                    dynamics.advance(
                            state, speed * transitions.interval(transitions.runs()[r], k), diffusions, random);
                    add(errors, predictions[r][k], sensed(state, random));
                }
            }
            return squaredBand(errors);
        }

        private double[] sensed(double[] state, SplittableRandom random) {
            double[] sensed = new double[state.length];
            Arrays.setAll(sensed, j -> state[j] + sensor[j] * random.nextGaussian());
            return sensed;
        }

        private static void add(DoubleStream.Builder errors, double[] a, double[] b) {
            for (int j = 0; j < a.length; j++) {
                errors.add(Math.abs(a[j] - b[j]));
            }
        }

        private static double squaredBand(DoubleStream.Builder errors) {
            return Math.pow(Quantiles.of(errors.build().toArray()).at(BAND), 2);
        }
    }
}

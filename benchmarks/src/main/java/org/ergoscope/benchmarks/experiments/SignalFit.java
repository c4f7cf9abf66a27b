package org.ergoscope.benchmarks.experiments;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.states.StateSpace;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.ModelChoice;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/**
 * A model fitted to one signal, embedded as {@code ergoscope fit} does, and judged apart from the fitter's own
 * check.
 *
 * @param reference what the model's runs are compared with
 * @param runs the model's signal without and with noise, long after its start; none without a model
 */
record SignalFit(double[] reference, double[][] runs, double seconds, boolean valid) {
    private static final int SAMPLES = 20_000;
    /** Lorenz-63 changes wings about 1,100 times in this many samples, so a count scatters by 3 %. */
    private static final int UNSEEN_SAMPLES = 200_000;

    private static final int QUANTILES = 1000;

    /** Compared with the signal itself. */
    static SignalFit of(double[] signal, FitSettings settings) {
        return of(signal, signal, settings);
    }

    /** With sensor noise of a share of the RMS, and compared with the system's long continuation. */
    static SignalFit simulated(ExampleSystem system, double sensorNoise, FitSettings settings) {
        long seed = settings.options().seed();
        Simulator truth = system.start(seed);
        double[] signal = noisy(truth.sample(SAMPLES)[0], sensorNoise, seed);
        return of(signal, truth.sample(UNSEEN_SAMPLES)[0], settings);
    }

    /** A velocity field, never an oscillator. The dimension may be {@link Setting#AUTO}. */
    static FitSettings field(FitOptions options, int dimension) {
        return new FitSettings(ModelChoice.FIELD, options, dimension, Setting.AUTO);
    }

    private static SignalFit of(double[] signal, double[] reference, FitSettings settings) {
        Trajectory data = StateSpace.of(Trajectory.sampled(1, signal), settings);
        Trial.Timed<Fit> fit = Trial.timed(() -> settings.fitter().fit(data));
        long seed = settings.options().seed();
        VelocityModel model = fit.value().model();
        int samples = Math.max(SAMPLES, reference.length);
        double[][] runs = model == null
                ? new double[0][]
                : new double[][] {late(model, samples, seed, false), late(model, samples, seed, true)};
        return new SignalFit(
                reference, runs, fit.seconds(), fit.value().quality().valid());
    }

    private static double[] late(VelocityModel model, int samples, long seed, boolean noise) {
        return Arrays.copyOfRange(model.simulate(SAMPLES + samples, 1, seed, noise)[0], SAMPLES, SAMPLES + samples);
    }

    /** With white sensor noise of a share of the signal's RMS. */
    static double[] noisy(double[] signal, double share, long seed) {
        SplittableRandom random = new SplittableRandom(-seed);
        double size = share * rms(signal);
        return Arrays.stream(signal).map(x -> x + size * random.nextGaussian()).toArray();
    }

    /** Of the spectral peak. Like the other errors it is in per cent, and of the worse run. */
    double frequencyError() {
        return error(series -> 1 / Cycle.of(series).period());
    }

    /** Of the rate of swings through the mean, which chaos without a spectral peak has too. */
    double swingError() {
        double mean = mean(reference);
        double band = rms(reference) / 4;
        return error(series -> {
            int swings = 0;
            int side = 1;
            for (double x : series) {
                if (side * (mean - x) > band) {
                    side = -side;
                    swings++;
                }
            }
            return (double) swings / series.length;
        });
    }

    double rmsError() {
        return error(SignalFit::rms);
    }

    /** Of the run with noise. */
    double distributionError() {
        return runs.length == 0 ? Double.NaN : distributionError(reference, runs[1]);
    }

    /** The Wasserstein-1 distance between two series' values, in per cent of the first one's RMS. */
    static double distributionError(double[] reference, double[] run) {
        double[] wanted = Arrays.stream(reference).sorted().toArray();
        double[] found = Arrays.stream(run).sorted().toArray();
        double sum = 0;
        for (int i = 0; i < QUANTILES; i++) {
            double level = (i + 0.5) / QUANTILES;
            sum += Math.abs(wanted[(int) (level * wanted.length)] - found[(int) (level * found.length)]);
        }
        return 100 * sum / QUANTILES / rms(reference);
    }

    private double error(ToDoubleFunction<double[]> figure) {
        double wanted = figure.applyAsDouble(reference);
        return Arrays.stream(runs)
                .mapToDouble(run -> 100 * Math.abs(figure.applyAsDouble(run) / wanted - 1))
                .max()
                .orElse(Double.NaN);
    }

    private static double rms(double[] series) {
        double mean = mean(series);
        return Math.sqrt(
                mean(Arrays.stream(series).map(x -> (x - mean) * (x - mean)).toArray()));
    }

    private static double mean(double[] series) {
        return Arrays.stream(series).average().orElseThrow();
    }

    /** The phase portraits of the data and of the model without noise. */
    Chart chart(String title) {
        int delay = Cycle.of(reference).delay();
        Chart chart = new Chart(title, "signal", "one delay later")
                .line("data", reference, Arrays.copyOfRange(reference, delay, reference.length));
        return runs.length == 0 ? chart : chart.line("model", runs[0], Arrays.copyOfRange(runs[0], delay, SAMPLES));
    }
}

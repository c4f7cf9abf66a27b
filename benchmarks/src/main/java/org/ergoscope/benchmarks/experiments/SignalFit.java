package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.model.VelocityModel;

/**
 * A fit to one signal, embedded as {@code ergoscope fit} does, and compared with it apart from the fitter's own check.
 *
 * @param runs the model's signal without and with noise, long after its start; none without a model
 */
record SignalFit(double[] signal, double[][] runs, double seconds) {
    private static final int SAMPLES = 20_000;

    static SignalFit of(double[] signal, int dimension, FitOptions options) {
        Trajectory data = Trajectory.sampled(1, signal).embed(Cycle.of(signal).delay(), dimension);
        var fit = Trial.timed(() -> new Fitter(options).fit(data));
        VelocityModel model = fit.value().model();
        double[][] runs = model == null
                ? new double[0][]
                : new double[][] {late(model, options.seed(), false), late(model, options.seed(), true)};
        return new SignalFit(signal, runs, fit.seconds());
    }

    private static double[] late(VelocityModel model, long seed, boolean noise) {
        return Arrays.copyOfRange(model.simulate(2 * SAMPLES, 1, seed, noise)[0], SAMPLES, 2 * SAMPLES);
    }

    /** The last column of a text file that has no header. */
    static double[] read(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank())
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf('\t') + 1)))
                .toArray();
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
        double mean = mean(signal);
        double band = rms(signal) / 4;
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

    private double error(ToDoubleFunction<double[]> figure) {
        double wanted = figure.applyAsDouble(signal);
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
    Panel panel(String title) {
        int delay = Cycle.of(signal).delay();
        Panel panel = new Panel(title, "signal", "one delay later")
                .line("data", signal, Arrays.copyOfRange(signal, delay, signal.length));
        return runs.length == 0 ? panel : panel.line("model", runs[0], Arrays.copyOfRange(runs[0], delay, SAMPLES));
    }
}

package org.ergoscope.benchmarks.refit;

import static org.ergoscope.benchmarks.refit.ThrusterSignal.FIRST_SEED;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.model.VelocityModel;

/**
 * The default fit with and without its density step, on the same records. A long run of each model is compared with a
 * long record that no fit has seen, and its growth rate with the equations'.
 */
final class DensityStepTable {
    private static final int SEEDS = 12;
    /** In seconds. */
    private static final double REFERENCE = 4;

    private static final double RUN = 1;
    /** In Hz. Both are looked at this often, which divides every signal's rate. */
    private static final double LOOKS = 1e5;

    private static final int CYCLES_OF_LAGS = 20;
    private static final List<ThrusterSignal> SIGNALS = List.of(
            new ThrusterSignal(0.10),
            new ThrusterSignal(0.125),
            new ThrusterSignal(0.125, 1e6, 1),
            new ThrusterSignal(0.132),
            new ThrusterSignal(0.135),
            new ThrusterSignal(0.14),
            new ThrusterSignal(0.14, 1e6, 0.3),
            new ThrusterSignal(0.16),
            new ThrusterSignal(0.20),
            new ThrusterSignal(0.10, 1e5, 0.3),
            new ThrusterSignal(0.14, 1e5, 0));

    private DensityStepTable() {}

    static void print() {
        System.out.println("| Signal | Growth rate, 1/s | RMS, % | Distribution, % | Autocorrelation, % |");
        System.out.println("|---|---|---|---|---|");
        for (ThrusterSignal signal : SIGNALS) {
            double[] reference =
                    new ThrusterSignal(signal.a(), LOOKS, signal.sensorNoise()).record(FIRST_SEED - 1, REFERENCE);
            double[] without = errors(signal, reference, Settings.DEFAULTS.with("fit.density-step", "false"));
            double[] with = errors(signal, reference, Settings.DEFAULTS);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.0f → %.0f | %.1f → %.1f | %.1f → %.1f | %.1f → %.1f |%n",
                    signal.name(),
                    without[0],
                    with[0],
                    without[1],
                    with[1],
                    without[2],
                    with[2],
                    without[3],
                    with[3]);
        }
    }

    /** The root mean square of each error over the seeds. */
    private static double[] errors(ThrusterSignal signal, double[] reference, Settings settings) {
        double rms = ThrusterSignal.rms(reference);
        double[] quantiles = quantiles(reference);
        double[] autocorrelation = autocorrelation(reference);
        double[] squares = new double[4];
        for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            VelocityModel model = signal.fit(
                            signal.record(seed, ThrusterSignal.LONG_RECORD), settings.with("fit.form", "oscillator"))
                    .model();
            if (model == null) {
                throw new IllegalStateException("No model of " + signal.name() + " with seed " + seed);
            }
            double[] run = model.simulate((int) (RUN * LOOKS), LOOKS, seed, true)[0];
            double[] errors = {
                model.field().parameters().get(0) / model.timeUnit() - signal.trueGrowth(),
                100 * (ThrusterSignal.rms(run) / rms - 1),
                100 * distance(quantiles(run), quantiles) / rms,
                100 * distance(autocorrelation(run), autocorrelation)
            };
            Arrays.setAll(squares, i -> squares[i] + errors[i] * errors[i] / SEEDS);
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private static double[] quantiles(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double[] quantiles = new double[200];
        Arrays.setAll(quantiles, i -> sorted[(int) ((i + 0.5) / quantiles.length * sorted.length)]);
        return quantiles;
    }

    private static double[] autocorrelation(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double variance = Math.pow(ThrusterSignal.rms(values), 2);
        double[] correlation = new double[(int) (CYCLES_OF_LAGS * LOOKS / 2e4)];
        for (int lag = 1; lag <= correlation.length; lag++) {
            for (int i = lag; i < values.length; i++) {
                correlation[lag - 1] += (values[i] - mean) * (values[i - lag] - mean);
            }
            correlation[lag - 1] /= variance * (values.length - lag);
        }
        return correlation;
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum / a.length);
    }
}

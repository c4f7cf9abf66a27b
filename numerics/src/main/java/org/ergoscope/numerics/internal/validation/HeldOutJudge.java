package org.ergoscope.numerics.internal.validation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.optimise.Cancellation;
import org.ergoscope.numerics.internal.validation.HeldOutErrors.Distance;
import org.ergoscope.numerics.internal.validation.HeldOutErrors.Prediction;
import org.ergoscope.numerics.model.Simulation;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.signal.Quantiles;
import org.ergoscope.numerics.signal.Scale;

/**
 * Runs a model, sampled as the data was, and compares the run with held-out data. Near an onset, or in chaos, a short
 * record differs much from the next by chance. So the run is made in pieces, whose differences say how much.
 */
public final class HeldOutJudge {
    private static final int PIECES = 8;
    private static final double MOST_CYCLES_A_PIECE = 400;
    private static final int LEAST_PIECE = 50;
    private static final int COORDINATES = 4;
    private static final int LAGS = 24;
    private static final double CYCLES_OF_LAGS = 3;
    /** In radians: the step of a run from which randomly timed samples are picked. */
    private static final double FINE_STEP = 0.2;
    /** In radians. After a longer pause between random samples, the run is taken to have forgotten. */
    private static final double LONGEST_PAUSE = 100;

    private final VelocityModel model;
    private final Trajectory training;
    private final Trajectory heldOut;
    private final Scale[] scales;
    /** In samples. */
    private final double period;

    private final int piece;

    private HeldOutJudge(VelocityModel model, Trajectory training, Trajectory heldOut) {
        this.model = model;
        this.training = training;
        this.heldOut = heldOut;
        scales = new Scale[Math.min(COORDINATES, model.dimension())];
        Arrays.setAll(scales, j -> scale(training.series(j)));
        period = 2 * Math.PI * model.timeUnit() / heldOut.step();
        piece = (int) Math.min(heldOut.size(), Math.max(LEAST_PIECE, MOST_CYCLES_A_PIECE * period));
    }

    /** An oversampled signal is averaged down first, as it was for the fit. */
    public static HeldOutErrors errors(VelocityModel model, Trajectory training, Trajectory heldOut) {
        double period = 2 * Math.PI * model.timeUnit() / heldOut.step();
        int factor = heldOut.evenlyTimed() ? Oversampling.factor(period, heldOut.size()) : 1;
        return factor == 1
                ? new HeldOutJudge(model, training, heldOut).errors()
                : new HeldOutJudge(model, training.averaged(factor), heldOut.averaged(factor)).errors();
    }

    private static Scale scale(double[] series) {
        return Quantiles.of(series).scale(series);
    }

    private HeldOutErrors errors() {
        double longest = Math.min(Math.max(4, CYCLES_OF_LAGS * period), heldOut.size() / 3.0);
        int[] lags = IntStream.rangeClosed(1, LAGS)
                .map(k -> (int) Math.ceil(k * longest / LAGS))
                .distinct()
                .toArray();
        double[][] run = run();
        double[][] actual = standard(heldOut);
        double[][] past = standard(training);
        SeriesStatistics whole = SeriesStatistics.of(run, lags);
        SeriesStatistics observed = SeriesStatistics.of(actual, lags);
        List<SeriesStatistics> pieces = IntStream.range(0, PIECES)
                .mapToObj(p -> SeriesStatistics.of(
                        Arrays.stream(run)
                                .map(column -> Arrays.copyOfRange(column, p * piece, (p + 1) * piece))
                                .toArray(double[][]::new),
                        lags))
                .toList();
        int[] horizons = {(int) Math.max(1, Math.round(period / 4)), (int) Math.max(1, Math.round(period))};
        int library = Math.min(AnalogueForecast.LIBRARY, training.size());
        double[][] own = AnalogueForecast.errors(run, library, actual, horizons);
        double[][] rival = AnalogueForecast.errors(past, library, actual, horizons);
        return new HeldOutErrors(
                swing(past[0], actual[0]),
                distance(SeriesStatistics::rmsDistance, whole, observed, pieces),
                distance(SeriesStatistics::occupationDistance, whole, observed, pieces),
                distance(SeriesStatistics::autocorrelationDistance, whole, observed, pieces),
                Prediction.of(own[0], rival[0]),
                Prediction.of(own[1], rival[1]));
    }

    private static double swing(double[] past, double[] actual) {
        DoubleSummaryStatistics sizes = IntStream.rangeClosed(0, 3)
                .mapToObj(
                        i -> i == 3 ? actual : Arrays.copyOfRange(past, i * past.length / 3, (i + 1) * past.length / 3))
                .mapToDouble(quarter -> scale(quarter).rms())
                .summaryStatistics();
        return sizes.getMax() / sizes.getMin();
    }

    /** Chance acts on the held-out data, on the training data and on the run, each by its own length. */
    private Distance distance(
            ToDoubleBiFunction<SeriesStatistics, SeriesStatistics> measure,
            SeriesStatistics whole,
            SeriesStatistics observed,
            List<SeriesStatistics> pieces) {
        double variance = pieces.stream()
                        .mapToDouble(each -> Math.pow(measure.applyAsDouble(whole, each), 2))
                        .sum()
                / (PIECES - 1);
        double shares = (double) piece / heldOut.size() + (double) piece / training.size() + 1.0 / PIECES;
        return new Distance(measure.applyAsDouble(whole, observed), Math.sqrt(variance * shares));
    }

    /** In the training data's standard units, with each series' own rare spikes limited. */
    private double[][] standard(Trajectory data) {
        double[][] series = new double[scales.length][];
        Arrays.setAll(series, j -> {
            double[] values = data.series(j);
            Scale own = scale(values);
            return new Scale(scales[j].mean(), scales[j].rms(), own.low(), own.high()).standardise(values);
        });
        return series;
    }

    /** Seen through the sensor's noise. */
    private double[][] run() {
        double step = heldOut.evenlyTimed() ? heldOut.step() : Math.min(heldOut.step(), FINE_STEP * model.timeUnit());
        Simulation simulation = model.simulation(1 / step, 1, true);
        SplittableRandom random = new SplittableRandom(1);
        double[][] run = new double[scales.length][PIECES * piece];
        for (int i = 0; i < PIECES * piece; i++) {
            Cancellation.check();
            int at = i % (heldOut.size() - 1);
            double pause = heldOut.evenlyTimed()
                    ? step
                    : Math.min(heldOut.time(at + 1) - heldOut.time(at), LONGEST_PAUSE * model.timeUnit());
            double[] state = simulation.next();
            for (long skipped = 1; skipped < Math.round(pause / step); skipped++) {
                simulation.next();
            }
            for (int j = 0; j < run.length; j++) {
                VelocityModel.Axis axis = model.axes().get(j);
                double noise = axis.noise() > 0 ? axis.scale() * axis.noise() * random.nextGaussian() : 0;
                run[j][i] = (state[j] + noise - scales[j].mean()) / scales[j].unit();
            }
        }
        return run;
    }
}

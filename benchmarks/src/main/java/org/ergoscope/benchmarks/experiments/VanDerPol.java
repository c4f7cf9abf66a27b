package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.ergoscope.benchmarks.experiments.Trial.Timed;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.Fit;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** The paper's Table 1: Van der Pol with c = 2, from 2,500 samples taken slowly or quickly. */
final class VanDerPol implements Experiment {
    private static final int SAMPLES = 2500;
    private static final double DIFFUSION = 0.001;
    private static final double SLOW_RATE = 0.25;
    private static final double RUN_RATE = 10;
    private static final int RUN_SAMPLES = 50_000;

    enum Variant {
        SLOW,
        FAST,
        RANDOM,
        PAPER
    }

    private final Variant variant;

    VanDerPol(Variant variant) {
        this.variant = variant;
    }

    @Override
    public String name() {
        return "van-der-pol-" + variant.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        return switch (variant) {
            case SLOW -> plain(trial, SLOW_RATE, 0.01, "0.0679", "3.52");
            case FAST -> plain(trial, RUN_RATE, 0.005, "0.114", "0.0056");
            case RANDOM -> atRandomTimes(trial);
            case PAPER -> asInThePaper(trial);
        };
    }

    private static List<Row> plain(Trial trial, double rate, double goal, String published, String publishedSindy)
            throws IOException {
        Simulator truth = truth(trial, rate, 0);
        double[][] data = truth.sample(SAMPLES);
        Timed<Fit> fit = fit(FitOptions.defaults(), trial, Trajectory.sampled(rate, data));
        double[][] ours = simulate(fit.value());
        Dynamics regressed = Sindy.fit(data, rate);
        double[] state = {data[0][0], data[1][0]};
        double[][] baseline = new double[2][RUN_SAMPLES];
        for (int i = 0; i < RUN_SAMPLES; i++) {
            regressed.advance(state, 1 / RUN_RATE);
            baseline[0][i] = state[0];
            baseline[1][i] = state[1];
        }
        trial.draw(panel("Default fit, " + rate + " Hz", data, ours), panel("SINDy-style regression", data, baseline));
        double[][] exact = truth(trial, RUN_RATE, 0).sample(RUN_SAMPLES);
        double[][] driven = truth(trial, rate, DIFFUSION).sample(SAMPLES);
        Fit drivenFit = fit(FitOptions.defaults(), trial, Trajectory.sampled(rate, driven))
                .value();
        return List.of(
                error("W2², default fit", data, ours).published(published).atMost(goal),
                error("W2², true field", data, exact),
                error("W2², default fit, run just as the data was", data, rerun(fit.value(), data, rate))
                        .atMost(goal),
                error("W2², SINDy-style regression", data, baseline).published(publishedSindy),
                Row.of("Seconds", fit.seconds()).published("500").atMost(10),
                error("Data driven by D = 0.001: W2², default fit", driven, simulate(drivenFit)),
                error("Data driven by D = 0.001: W2², true field", driven, exact));
    }

    /** The samples come as seldom, on average, as the slow ones. */
    private static List<Row> atRandomTimes(Trial trial) throws IOException {
        Simulator truth = truth(trial, RUN_RATE, DIFFUSION);
        SplittableRandom random = new SplittableRandom(trial.seed());
        double[] times = new double[SAMPLES];
        double[][] data = new double[2][SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            double wait = random.nextExponential() / SLOW_RATE;
            truth.advance(wait);
            times[i] = (i == 0 ? 0 : times[i - 1]) + wait;
            data[0][i] = truth.value(0);
            data[1][i] = truth.value(1);
        }
        Fit fit =
                fit(FitOptions.defaults(), trial, Trajectory.timed(times, data)).value();
        double[][] ours = simulate(fit);
        trial.draw(panel("Default fit, random times", data, ours));
        return List.of(
                error("W2², default fit", data, ours), Row.of("Velocity error", VelocityError.of(fit.model(), truth)));
    }

    /** A network, KL on the whole grid, and Adam. The transitions play no part in the field's shape. */
    private static List<Row> asInThePaper(Trial trial) throws IOException {
        double[][] data = truth(trial, SLOW_RATE, 0).sample(SAMPLES);
        FitOptions options = FitOptions.defaults()
                .family(FitOptions.Family.NETWORK)
                .objective(FitOptions.Objective.KL)
                .optimiser(FitOptions.Optimiser.ADAM)
                .start(FitOptions.Start.RANDOM)
                .domain(FitOptions.Domain.WHOLE_GRID)
                .cellWidth(0.1)
                .smoothing(0.2)
                .diffusion(DIFFUSION);
        Timed<Fit> fit = fit(options, trial, Trajectory.sampled(SLOW_RATE, data));
        double[][] ours = simulate(fit.value());
        trial.draw(panel("Network, density only, 0.25 Hz", data, ours));
        return List.of(
                error("W2²", data, ours).published("0.0679").atMost(0.15),
                Row.of("Seconds", fit.seconds()).published("500").atMost(120));
    }

    private static Simulator truth(Trial trial, double rate, double diffusion) {
        return ExampleSystem.VAN_DER_POL.start(
                trial.seed(), rate, Map.of("c", 2.0, ExampleSystem.DIFFUSION, diffusion));
    }

    private static Timed<Fit> fit(FitOptions options, Trial trial, Trajectory data) {
        return Trial.timed(() -> new Fitter(options.seed(trial.seed())).fit(data));
    }

    /** The noise-free trajectory; empty without a model. */
    private static double[][] simulate(Fit fit) {
        VelocityModel model = fit.model();
        return model == null ? new double[2][0] : model.simulate(RUN_SAMPLES, RUN_RATE, 0, false);
    }

    /**
     * A run from the data's first state, as long as the data and at its rate. At 10 Hz the data is 32.8 cycles long, and
     * that part of a cycle keeps even the true field's long run away from its histogram.
     */
    private static double[][] rerun(Fit fit, double[][] data, double rate) {
        VelocityModel model = fit.model();
        if (model == null) {
            return new double[2][0];
        }
        List<List<Double>> start = List.of(List.of(data[0][0], data[1][0]));
        return new VelocityModel(model.axes(), model.timeUnit(), rate, model.field(), start)
                .simulate(SAMPLES, rate, 0, false);
    }

    private static Row error(String measure, double[][] data, double[][] run) {
        return Row.of(measure, run[0].length == 0 ? Double.NaN : Transport.squaredWasserstein(data, run));
    }

    private static Panel panel(String title, double[][] data, double[][] run) {
        return new Panel(title, "x", "y").dots("data", data[0], data[1]).line("model", run[0], run[1]);
    }
}

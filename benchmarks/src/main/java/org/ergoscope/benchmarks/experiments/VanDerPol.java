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
            case PAPER -> fromTheDensity(trial);
        };
    }

    private static List<Row> plain(Trial trial, double rate, double goal, String published, String publishedSindy)
            throws IOException {
        Simulator truth = truth(trial, rate, 0);
        double[][] data = truth.sample(SAMPLES);
        Timed<Fit> fit = fit(FitOptions.defaults(), trial, Trajectory.sampled(rate, data));
        double[][] ours = simulate(fit.value());
        Fit startOnly = fit(FitOptions.defaults().densityStep(false), trial, Trajectory.sampled(rate, data))
                .value();
        Dynamics regressed = Sindy.fit(data, rate);
        double[] state = {data[0][0], data[1][0]};
        double[][] baseline = new double[2][RUN_SAMPLES];
        for (int i = 0; i < RUN_SAMPLES; i++) {
            regressed.advance(state, 1 / RUN_RATE);
            baseline[0][i] = state[0];
            baseline[1][i] = state[1];
        }
        trial.draw(
                "Van der Pol",
                chart("Default fit, " + rate + " Hz", data, ours),
                chart("SINDy-style regression", data, baseline));
        double[][] exact = truth(trial, RUN_RATE, 0).sample(RUN_SAMPLES);
        double[][] driven = truth(trial, rate, DIFFUSION).sample(SAMPLES);
        Fit drivenFit = fit(FitOptions.defaults(), trial, Trajectory.sampled(rate, driven))
                .value();
        return List.of(
                error("W2², default fit", data, ours).published(published).atMost(goal),
                error("W2², the same without the density step", data, simulate(startOnly)),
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
        trial.draw("Van der Pol", chart("Default fit, random times", data, ours));
        return List.of(
                error("W2², default fit", data, ours), Row.of("Velocity error", VelocityError.of(fit.model(), truth)));
    }

    /** From a random start, so that the density alone shapes the field. The paper's set-up is a network and Adam. */
    private static List<Row> fromTheDensity(Trial trial) throws IOException {
        double[][] data = truth(trial, SLOW_RATE, 0).sample(SAMPLES);
        Trajectory samples = Trajectory.sampled(SLOW_RATE, data);
        FitOptions random = FitOptions.defaults().start(FitOptions.Start.RANDOM);
        FitOptions network = random.family(FitOptions.Family.NETWORK)
                .optimiser(FitOptions.Optimiser.ADAM)
                .domain(FitOptions.Domain.WHOLE_GRID)
                .cellWidth(0.1)
                .smoothing(0.2)
                .diffusion(DIFFUSION);
        Timed<Fit> upwind = fit(network.flux(FitOptions.Flux.UPWIND), trial, samples);
        Timed<Fit> thirdOrder = fit(network, trial, samples);
        Timed<Fit> cubic = fit(random, trial, samples);
        double[][] upwindRun = simulate(upwind.value());
        double[][] thirdOrderRun = simulate(thirdOrder.value());
        double[][] cubicRun = simulate(cubic.value());
        trial.draw(
                "Van der Pol at 0.25 Hz, from the density alone",
                chart("Network, upwind flux", data, upwindRun),
                chart("Network, third-order flux", data, thirdOrderRun),
                chart("Cubic, third-order flux", data, cubicRun));
        return List.of(
                error("W2², the paper's set-up", data, upwindRun).published("0.0679"),
                error("W2², the same with the third-order flux", data, thirdOrderRun)
                        .atMost(0.068),
                error("W2², default options but for the random start", data, cubicRun)
                        .atMost(0.068),
                Row.of("Seconds, the paper's set-up", upwind.seconds()).published("500"),
                Row.of("Seconds, the same with the third-order flux", thirdOrder.seconds()),
                Row.of("Seconds, default options but for the random start", cubic.seconds()));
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

    private static Chart chart(String title, double[][] data, double[][] run) {
        return new Chart(title, "x", "y").dots("data", data[0], data[1]).line("model", run[0], run[1]);
    }
}

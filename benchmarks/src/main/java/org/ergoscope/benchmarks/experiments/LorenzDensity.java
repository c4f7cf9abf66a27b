package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.jspecify.annotations.Nullable;

/** Lorenz-63 with D = 10 and Δx = 2: dx/dt from the occupation measure alone, with the other components known. */
final class LorenzDensity implements Experiment {
    private static final double DIFFUSION = 10;
    private static final int SAMPLES = 200_000;
    private static final double RATE = 10;
    private static final double CENTRAL = 0.8;

    @Override
    public String name() {
        return "lorenz-63-density";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        Simulator truth = ExampleSystem.LORENZ_63.start(trial.seed(), RATE, Map.of(ExampleSystem.DIFFUSION, DIFFUSION));
        double[][] columns = truth.sample(SAMPLES);
        Trajectory data = Trajectory.sampled(RATE, columns);
        FitOptions options = FitOptions.defaults()
                .start(FitOptions.Start.RANDOM)
                .known(1, "x1 (28 - x3) - x2")
                .known(2, "x1 x2 - 8/3 x3")
                .degree(2)
                .diffusion(DIFFUSION)
                .cellWidth(2)
                .seed(trial.seed());
        VelocityModel upwind = new Fitter(options).fit(data).model();
        VelocityModel central =
                new Fitter(options.centralFlux(CENTRAL)).fit(data).model();
        VelocityModel linear =
                new Fitter(options.centralFlux(CENTRAL).degree(1)).fit(data).model();
        trial.draw(panel("Upwind flux", upwind, truth, data), panel("80 % central flux", central, truth, data));
        return List.of(
                Row.of("Velocity error, quadratic, upwind flux", VelocityError.of(upwind, truth))
                        .published("a picture")
                        .atMost(0.30),
                Row.of("Velocity error, quadratic, 80 % central flux", VelocityError.of(central, truth))
                        .atMost(0.10),
                Row.of("Velocity error, linear, 80 % central flux", VelocityError.of(linear, truth))
                        .atMost(0.10));
    }

    private static Panel panel(String title, @Nullable VelocityModel model, Simulator truth, Trajectory data) {
        double[] exact = new double[1000];
        double[] fitted = new double[exact.length];
        for (int i = 0; i < exact.length && model != null; i++) {
            exact[i] = truth.velocity(data.state(i))[0];
            fitted[i] = model.velocities(data.state(i))[0][0];
        }
        return new Panel(title, "true dx/dt", "fitted dx/dt")
                .dots("", exact, fitted)
                .line("", exact, exact);
    }
}

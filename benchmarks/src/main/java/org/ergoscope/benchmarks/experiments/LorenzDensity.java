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
        VelocityModel upwind =
                new Fitter(options.flux(FitOptions.Flux.UPWIND)).fit(data).model();
        VelocityModel thirdOrder = new Fitter(options).fit(data).model();
        trial.draw(
                "Lorenz-63's first component from its density",
                chart("Third-order flux", thirdOrder, truth, data),
                chart("Upwind flux", upwind, truth, data));
        return List.of(
                Row.of("Velocity error, third-order flux", VelocityError.of(thirdOrder, truth))
                        .atMost(0.10),
                Row.of("Velocity error, upwind flux", VelocityError.of(upwind, truth))
                        .published("a picture"));
    }

    private static Chart chart(String title, @Nullable VelocityModel model, Simulator truth, Trajectory data) {
        double[] exact = new double[1000];
        double[] fitted = new double[exact.length];
        for (int i = 0; i < exact.length && model != null; i++) {
            exact[i] = truth.velocity(data.state(i))[0];
            fitted[i] = model.velocities(data.state(i))[0][0];
        }
        return new Chart(title, "true dx/dt", "fitted dx/dt")
                .dots("", exact, fitted)
                .line("", exact, exact);
    }
}

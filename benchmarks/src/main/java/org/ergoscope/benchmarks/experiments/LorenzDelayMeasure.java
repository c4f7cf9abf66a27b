package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.List;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.FitOptions.Objective;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.jspecify.annotations.Nullable;

/** All of Lorenz-63 from a random start, by the state measure alone (J1) and with delay measures (J2). */
final class LorenzDelayMeasure implements Experiment {
    private static final int SAMPLES = 20_000;

    @Override
    public String name() {
        return "lorenz-63-delay";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        Simulator truth = ExampleSystem.LORENZ_63.start(trial.seed());
        double[][] columns = truth.sample(SAMPLES);
        Trajectory data = Trajectory.sampled(truth.rate(), columns);
        FitOptions random = FitOptions.defaults().start(FitOptions.Start.RANDOM).seed(trial.seed());
        FitOptions quadratic = random.degree(2);
        FitOptions network = random.family(FitOptions.Family.NETWORK);
        VelocityModel quadraticJ2 = fit(quadratic, Objective.J2, data);
        VelocityModel networkJ2 = fit(network, Objective.J2, data);
        VelocityModel quadraticJ1 = fit(quadratic, Objective.J1, data);
        VelocityModel networkJ1 = fit(network, Objective.J1, data);
        trial.draw(
                "Lorenz-63 from delay measures",
                new Chart("Data", "x", "z").line("", columns[0], columns[2]),
                chart("J2, quadratic", quadraticJ2),
                chart("J2, network", networkJ2),
                chart("J1, network", networkJ1));
        return List.of(
                Row.of("Velocity error, J2, quadratic basis", VelocityError.of(quadraticJ2, truth))
                        .atMost(0.05),
                Row.of("Velocity error, J2, network", VelocityError.of(networkJ2, truth))
                        .published("a picture")
                        .atMost(0.20),
                Row.of("Velocity error, J1, quadratic basis", VelocityError.of(quadraticJ1, truth)),
                Row.of("Velocity error, J1, network", VelocityError.of(networkJ1, truth))
                        .published("fails"));
    }

    private static @Nullable VelocityModel fit(FitOptions options, Objective objective, Trajectory data) {
        return new Fitter(options.objective(objective)).fit(data).model();
    }

    private static Chart chart(String title, @Nullable VelocityModel model) {
        Chart chart = new Chart(title, "x", "z");
        if (model == null) {
            return chart;
        }
        double[][] run = model.simulate(1200, model.rate(), 0, false);
        return chart.line("", run[0], run[2]);
    }
}

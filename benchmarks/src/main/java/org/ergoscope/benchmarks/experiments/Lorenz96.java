package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.jspecify.annotations.Nullable;

/** The first of Lorenz-96's 30 components, learnt from noisy data by the Markov-matrix objective. */
final class Lorenz96 implements Experiment {
    private static final int DIMENSION = 30;
    private static final int SAMPLES = 20_000;
    private static final double SENSOR_NOISE = 0.1;
    private static final int UNITS = 16;
    private static final int ITERATIONS = 120;

    @Override
    public String name() {
        return "lorenz-96";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        Simulator truth = ExampleSystem.LORENZ_96.start(trial.seed());
        double[][] columns = truth.sample(SAMPLES);
        SplittableRandom noise = new SplittableRandom(-trial.seed());
        for (double[] column : columns) {
            Arrays.setAll(column, i -> column[i] + SENSOR_NOISE * noise.nextGaussian());
        }
        Trajectory data = Trajectory.sampled(truth.rate(), columns);
        FitOptions options = withOthersKnown()
                .objective(FitOptions.Objective.MARKOV)
                .cells(200)
                .smoothing(5)
                .seed(trial.seed());
        FitOptions network = options.family(FitOptions.Family.NETWORK).size(UNITS);
        FitOptions local = options.family(FitOptions.Family.LOCAL_POLYNOMIAL).degree(2);
        List<Row> rows = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        for (boolean random : new boolean[] {false, true}) {
            for (FitOptions family : List.of(network, local)) {
                boolean isNetwork = family.family() == FitOptions.Family.NETWORK;
                FitOptions chosen =
                        random ? family.start(FitOptions.Start.RANDOM).iterations(ITERATIONS) : family;
                VelocityModel model = new Fitter(chosen).fit(data).model();
                String label = (isNetwork ? "network" : "local quadratic basis") + (random ? ", random start" : "");
                rows.add(Row.of("Velocity error, " + label, VelocityError.of(model, truth))
                        .published(isNetwork && random ? "a picture" : "")
                        .atMost(isNetwork ? 0.30 : 0.03));
                charts.add(chart(label, model, truth));
            }
        }
        trial.draw("Lorenz-96's first component", charts.toArray(Chart[]::new));
        return rows;
    }

    private static FitOptions withOthersKnown() {
        FitOptions options = FitOptions.defaults();
        for (int i = 1; i < DIMENSION; i++) {
            options = options.known(i, "(" + x(i + 1) + " - " + x(i - 2) + ") * " + x(i - 1) + " - " + x(i) + " + 8");
        }
        return options;
    }

    private static String x(int index) {
        return "x" + (Math.floorMod(index, DIMENSION) + 1);
    }

    private static Chart chart(String title, @Nullable VelocityModel model, Simulator truth) {
        Chart chart = new Chart(title, "true dx1/dt", "learnt dx1/dt");
        if (model == null) {
            return chart;
        }
        double[][] states = new double[600][];
        Trajectory unseen =
                Trajectory.sampled(1, ExampleSystem.LORENZ_96.start(0).sample(5 * states.length));
        Arrays.setAll(states, i -> unseen.state(5 * i));
        return chart.dots(
                "",
                Arrays.stream(states).mapToDouble(x -> truth.velocity(x)[0]).toArray(),
                Arrays.stream(model.velocities(states)).mapToDouble(v -> v[0]).toArray());
    }
}

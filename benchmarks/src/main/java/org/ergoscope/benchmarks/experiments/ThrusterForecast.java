package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.fit.ModelChoice;
import org.ergoscope.numerics.model.Forecast;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** How often the 90 % band of a default model of the demo thruster holds the next five cycles of unseen current. */
final class ThrusterForecast implements Experiment {
    private static final int SAMPLES = 25_000;
    private static final int CYCLES = 5;
    private static final int STARTS = 60;
    private static final int GRID_STARTS = 1;
    private static final int CONTINUATIONS = 40;
    /** Every so many samples are compared with the band. */
    private static final int STRIDE = 3;

    @Override
    public String name() {
        return "forecast";
    }

    /** A forecast, and the continuations that it should hold, in amperes. */
    private record Case(Forecast forecast, double[][] continuations) {
        double[] band(double level) {
            return IntStream.rangeClosed(0, forecast.steps())
                    .mapToDouble(step -> forecast.quantile(step, 0, level))
                    .toArray();
        }

        double coverage() {
            double[] low = band(0.05);
            double[] high = band(0.95);
            int held = 0;
            for (double[] current : continuations) {
                for (int step = 1; step < low.length; step++) {
                    held += current[step] >= low[step] && current[step] <= high[step] ? 1 : 0;
                }
            }
            return 100.0 * held / continuations.length / forecast.steps();
        }

        Chart chart(String title) {
            double[] times = IntStream.rangeClosed(0, forecast.steps())
                    .mapToDouble(step -> 1e6 * forecast.time(step))
                    .toArray();
            return new Chart(title, "µs", "A")
                    .line("5 %", times, band(0.05))
                    .line("95 %", times, band(0.95))
                    .dots("unseen", times, continuations[0]);
        }
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        Simulator thruster = ExampleSystem.THRUSTER.start(trial.seed());
        double[] current = new double[SAMPLES];
        thruster.fill(current);
        Cycle cycle = Cycle.of(current);
        Trajectory data = Trajectory.sampled(thruster.rate(), current).embed(cycle.delay(), 3);
        VelocityModel model =
                Objects.requireNonNull(new Fitter(FitOptions.defaults().seed(trial.seed()), ModelChoice.FIELD)
                        .fit(data)
                        .model());
        List<Case> particles = IntStream.range(0, STARTS)
                .mapToObj(i -> next(thruster, model, cycle, Forecast.Method.PARTICLES))
                .toList();
        List<Case> grid = IntStream.range(0, GRID_STARTS)
                .mapToObj(i -> next(thruster, model, cycle, Forecast.Method.GRID))
                .toList();
        trial.draw(
                "Forecasts of the thruster's current",
                particles.get(0).chart("Particles"),
                grid.get(0).chart("Upwind grid"));
        return List.of(
                Row.of("Held by the 90 % band, %", coverage(particles))
                        .published("a picture")
                        .atLeast(85)
                        .atMost(95),
                Row.of("The same on the upwind grid, %", coverage(grid)));
    }

    private static double coverage(List<Case> cases) {
        return cases.stream().mapToDouble(Case::coverage).average().orElseThrow();
    }

    /** The model sees only the current's recent past. The continuations go on from the thruster's true state. */
    private static Case next(Simulator thruster, VelocityModel model, Cycle cycle, Forecast.Method method) {
        double[] past = new double[2000];
        thruster.fill(past);
        int now = past.length - 1;
        double[] state = {past[now], past[now - cycle.delay()], past[now - 2 * cycle.delay()]};
        double[] hidden = {thruster.value(0), thruster.value(1)};
        int steps = (int) Math.round(CYCLES * cycle.period() / STRIDE);
        double[][] continuations = new double[CONTINUATIONS][steps + 1];
        for (double[] continuation : continuations) {
            thruster.moveTo(hidden);
            for (int step = 0; step <= steps; step++) {
                continuation[step] = thruster.value(0);
                thruster.advance(STRIDE / thruster.rate());
            }
        }
        double horizon = steps * STRIDE / thruster.rate();
        return new Case(Forecast.of(model, new double[][] {state}, 0, horizon, steps, method), continuations);
    }
}

package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.FitOptions.Objective;
import org.ergoscope.numerics.systems.ExampleSystem;

/** The paper's open problem: fits without a grid in four and more delay coordinates. Rows are the worst of three cycles. */
final class DelayCoordinates implements Experiment {
    private static final int SAMPLES = 30_000;
    private static final double SENSOR_NOISE = 0.03;

    private record Setup(String label, Objective objective, int dimension) {}

    private static final List<Setup> SETUPS = List.of(
            new Setup("Markov matrix, dimension 4", Objective.MARKOV, 4),
            new Setup("Markov matrix, dimension 6", Objective.MARKOV, 6),
            new Setup("J2, dimension 4", Objective.J2, 4));

    @Override
    public String name() {
        return "delay-coordinates";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        long seed = trial.seed();
        ExampleSystem thruster = ExampleSystem.THRUSTER;
        List<double[]> signals = Stream.of(
                        thruster.start(seed, thruster.rate(), Map.of("a", 0.16)),
                        thruster.start(seed),
                        ExampleSystem.VAN_DER_POL.start(seed))
                .map(system -> SignalFit.noisy(system.sample(SAMPLES)[0], SENSOR_NOISE, seed))
                .toList();
        List<Row> rows = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        for (Setup setup : SETUPS) {
            FitOptions options =
                    FitOptions.defaults().objective(setup.objective()).seed(seed);
            List<SignalFit> fits = signals.stream()
                    .map(signal -> SignalFit.of(signal, SignalFit.field(options, setup.dimension())))
                    .toList();
            rows.add(Row.of(setup.label() + ": frequency error, %", worst(fits, SignalFit::frequencyError))
                    .atMost(3));
            rows.add(Row.of(setup.label() + ": RMS error, %", worst(fits, SignalFit::rmsError))
                    .atMost(10));
            rows.add(Row.of(setup.label() + ": time, s", worst(fits, SignalFit::seconds)));
            charts.add(fits.get(0).chart(setup.label()));
        }
        trial.draw("The thruster at a = 0.16, without a grid", charts.toArray(Chart[]::new));
        return rows;
    }

    private static double worst(List<SignalFit> fits, ToDoubleFunction<SignalFit> figure) {
        return fits.stream().mapToDouble(figure).max().orElseThrow();
    }
}

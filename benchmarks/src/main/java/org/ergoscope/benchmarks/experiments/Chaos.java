package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.systems.ExampleSystem;

/** Default fits to one column of chaos: two measured electrochemical oscillations, and two simulated systems. */
final class Chaos implements Experiment {
    private static final int DIMENSION = 3;
    private static final int SAMPLES = 20_000;
    private static final double SENSOR_NOISE = 0.01;

    @Override
    public String name() {
        return "chaos";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        Optional<Path> first = trial.recording("chaos/electrochemical-13.csv");
        Optional<Path> second = trial.recording("chaos/electrochemical-12.csv");
        if (first.isEmpty() || second.isEmpty()) {
            return List.of();
        }
        FitOptions options = FitOptions.defaults().seed(trial.seed());
        SignalFit thirteen = SignalFit.of(SignalFit.read(first.get()), DIMENSION, options);
        SignalFit twelve = SignalFit.of(SignalFit.read(second.get()), DIMENSION, options);
        SignalFit rossler = simulated(ExampleSystem.ROSSLER, options);
        SignalFit lorenz = simulated(ExampleSystem.LORENZ_63, options);
        // The recordings are not ours to publish, even as a picture.
        trial.draw(rossler.panel("Rössler, from x"), lorenz.panel("Lorenz-63, from x"));
        return List.of(
                Row.of("electrochemical-13: frequency error, %", thirteen.frequencyError())
                        .atMost(10),
                Row.of("electrochemical-13: swing rate error, %", thirteen.swingError()),
                Row.of("electrochemical-13: RMS error, %", thirteen.rmsError()).atMost(15),
                Row.of("electrochemical-13: time, s", thirteen.seconds()),
                Row.of("electrochemical-12: swing rate error, %", twelve.swingError()),
                Row.of("electrochemical-12: RMS error, %", twelve.rmsError()),
                Row.of("Rössler: swing rate error, %", rossler.swingError()),
                Row.of("Rössler: RMS error, %", rossler.rmsError()),
                Row.of("Lorenz-63: swing rate error, %", lorenz.swingError()),
                Row.of("Lorenz-63: RMS error, %", lorenz.rmsError()));
    }

    private static SignalFit simulated(ExampleSystem system, FitOptions options) {
        double[] signal = system.start(options.seed()).sample(SAMPLES)[0];
        return SignalFit.of(SignalFit.noisy(signal, SENSOR_NOISE, options.seed()), DIMENSION, options);
    }
}

package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.ModelChoice;
import org.ergoscope.numerics.systems.ExampleSystem;

/** Default fits to one column of chaos: two simulated systems, and the measured recordings that are at hand. */
final class Chaos implements Experiment {
    /** As a share of the signal's RMS. */
    static final double SENSOR_NOISE = 0.01;

    private static final int MOST_SAMPLES = 20_000;
    private static final List<String> RECORDINGS =
            List.of("electrochemical-12.csv", "electrochemical-13.csv", "santafe_laser.npy");

    @Override
    public String name() {
        return "chaos";
    }

    @Override
    public List<Row> run(Trial trial) throws IOException {
        FitSettings settings =
                new FitSettings(ModelChoice.AUTO, FitOptions.defaults().seed(trial.seed()), Setting.AUTO, Setting.AUTO);
        SignalFit lorenz = SignalFit.simulated(ExampleSystem.LORENZ_63, SENSOR_NOISE, settings);
        SignalFit rossler = SignalFit.simulated(ExampleSystem.ROSSLER, SENSOR_NOISE, settings);
        // The recordings are not ours to publish, even as a picture.
        trial.draw("Chaos from one column", lorenz.chart("Lorenz-63, from x"), rossler.chart("Rössler, from x"));
        List<Row> rows = new ArrayList<>(List.of(
                Row.of("Lorenz-63: swing rate error, %", lorenz.swingError()).atMost(15),
                Row.of("Lorenz-63: RMS error, %", lorenz.rmsError()).atMost(10),
                Row.of("Lorenz-63: valid", lorenz.valid() ? 1 : 0),
                Row.of("Lorenz-63: time, s", lorenz.seconds())));
        rows.addAll(rows("Rössler", rossler));
        for (String name : RECORDINGS) {
            Optional<Path> file = trial.recording("chaos/" + name);
            if (file.isPresent()) {
                rows.addAll(rows(name, SignalFit.of(read(file.get()), settings)));
            }
        }
        return rows;
    }

    private static List<Row> rows(String name, SignalFit fit) {
        return List.of(
                Row.of(name + ": swing rate error, %", fit.swingError()),
                Row.of(name + ": RMS error, %", fit.rmsError()),
                Row.of(name + ": valid", fit.valid() ? 1 : 0));
    }

    private static double[] read(Path file) throws IOException {
        try (Recording recording = Recording.open(file, ReadOptions.DEFAULTS, note -> {})) {
            return recording.read(MOST_SAMPLES).values()[0];
        }
    }
}

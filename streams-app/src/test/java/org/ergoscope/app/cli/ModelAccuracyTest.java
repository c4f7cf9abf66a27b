package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ergoscope.app.Recordings;
import org.ergoscope.app.model.Tone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models from {@code fit} and from live refits, run by {@code simulate} and compared with their data. */
class ModelAccuracyTest {
    @TempDir
    private Path folder = Path.of("");

    @Test
    void theThrustersModelsHaveItsFrequencyAndRms() throws IOException {
        Printed current = Printed.by("simulate", "thruster", "--samples", 30_000, "--seed", 3);
        Path data = current.saveAs(folder.resolve("thruster.csv"));
        assertRunsLike(fit(data), current.tone(), 3, 10);
        assertRefitsRunLike(data, current.tone());
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 15, 19})
    void aRijkeTubesModelsHaveItsFrequencyAndRms(int run) throws IOException {
        Path data = Recordings.path("rijke-tube/steady/" + run + ".txt");
        Tone tone = Tone.of(lastColumn(data), 10_000);
        assertRunsLike(fit(data), tone, 3, 10);
        assertRefitsRunLike(data, tone);
    }

    @Test
    void aQuietThrusterGetsADampedModelThatRunsAndForecasts() throws IOException {
        Printed current = Printed.by("simulate", "thruster", "--param", "a=0.1", "--samples", 100_000);
        Path data = current.saveAs(folder.resolve("quiet.csv"));
        Path file = folder.resolve("model.json");
        assertThat(Printed.by("fit", data, "--output", file).text())
                .contains("valid: true", "kind: damped", "mode: 20.", "dA/dt = -", "A cos(phi)");
        JsonNode model = new ObjectMapper().readTree(file.toFile());
        assertThat(model.at("/modes/0/growth_rate").asDouble()).isBetween(-7500.0, -5000.0);
        Printed.by("simulate", "--model", file, "--samples", 100_000).tone().assertNear(current.tone(), 3, 10);
        assertThat(Printed.by("forecast", file, "--after", data).column(3)[0])
                .isCloseTo(current.column(1)[99_999], within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, 10})
    void aQuietRijkeTubeGetsAValidModelOfNoLimitCycle(int run) throws IOException {
        JsonNode model = new ObjectMapper()
                .readTree(fit(Recordings.path("rijke-tube/steady/" + run + ".txt"))
                        .toFile());
        assertThat(model.path("kind").asText())
                .as(model.path("reason").asText())
                .isIn("damped", "near_onset");
    }

    @Test
    void measuredChaosGivesAModelThatKeepsOscillating() throws IOException {
        Path data = Recordings.path("chaos/electrochemical-13.csv");
        assertRunsLike(fit(data), Tone.of(lastColumn(data), 1), 10, 15);
    }

    @Test
    void vanDerPolIsFoundFromUnderTwoSamplesACycle() throws IOException {
        Path data =
                Printed.by("simulate", "vdp", "--samples", 2500, "--rate", 0.25).saveAs(folder.resolve("slow.csv"));
        Path model = folder.resolve("model.json");
        Printed.by("fit", data, "--column", "x", "--column", "y", "--output", model);
        Printed.by("simulate", "--model", model, "--rate", 10, "--no-noise")
                .tone()
                .assertNear(Printed.by("simulate", "vdp").tone(), 1, 2);
    }

    private Path fit(Path data) {
        Path model = folder.resolve("model.json");
        Printed.by("fit", data, "--output", model);
        return model;
    }

    /** The second model starts warm from the first. */
    private void assertRefitsRunLike(Path data, Tone tone) throws IOException {
        List<String> events = Printed.by(
                        "analyze", data, "--json", "--baseline", 12_000, "--set", "refit.interval=12000")
                .text()
                .lines()
                .filter(line -> line.contains("\"type\":\"model\""))
                .toList();
        assertThat(events).hasSizeGreaterThan(1);
        for (String event : events) {
            assertRunsLike(Files.writeString(folder.resolve("event.json"), event), tone, 3, 10);
        }
    }

    private static void assertRunsLike(Path model, Tone data, double frequencyPercent, double rmsPercent)
            throws IOException {
        JsonNode json = new ObjectMapper().readTree(model.toFile());
        assertThat(json.path("valid").asBoolean())
                .as(json.path("reason").asText())
                .isTrue();
        Printed.by("simulate", "--model", model).tone().assertNear(data, frequencyPercent, rmsPercent);
        Printed.by("simulate", "--model", model, "--no-noise").tone().assertNear(data, frequencyPercent, rmsPercent);
    }

    private static double[] lastColumn(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .mapToDouble(line -> Double.parseDouble(line.strip().replaceFirst(".*\\s", "")))
                .toArray();
    }
}

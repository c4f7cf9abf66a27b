package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.Cli;
import org.ergoscope.app.Recordings;
import org.ergoscope.app.Repository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzeCommandTest {
    @TempDir
    Path folder;

    private static Cli analyze(Path file, Object... options) {
        return Cli.run(Stream.concat(Stream.of("analyze", file, "--set", "refit.enabled=false"), Arrays.stream(options))
                .toArray());
    }

    /** The samples at which a regime change was raised, after checking that nothing else was. */
    private static List<Long> raised(Path file, Object... options) throws IOException {
        Cli cli = analyze(
                file, Stream.concat(Stream.of("--json"), Arrays.stream(options)).toArray());
        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(cli.out()).startsWith("{\"schema\":1,\"type\":\"baseline\"");
        List<Long> samples = new ArrayList<>();
        for (String line : cli.out().lines().toList()) {
            JsonNode event = new ObjectMapper().readTree(line);
            if (event.path("state").asText().equals("raised")) {
                assertThat(event.path("kind").asText()).isEqualTo("regime_change");
                samples.add(event.path("sample").asLong());
            }
        }
        return samples;
    }

    private Path write(DoubleStream samples) throws IOException {
        return Files.write(
                folder.resolve("run.csv"), samples.mapToObj(Double::toString).toList());
    }

    /** A sine whose period falls from 40 to 36 samples at {@code change}. */
    private Path shifting(int change, int length) throws IOException {
        return write(
                IntStream.range(0, length).mapToDouble(i -> Math.sin(2 * Math.PI * i / (i < change ? 40.01 : 36))));
    }

    @ParameterizedTest
    @CsvSource({"13, 52500", "15, 40500", "17, 37000"})
    void aRijkeRampAlertsBeforeItsRmsHasGrownTenfold(int run, long tenfold) throws IOException {
        List<Long> raised = raised(Recordings.path("rijke-tube/ramp/" + run + ".txt"), "--baseline", 15_000);

        assertThat(raised).isNotEmpty().allMatch(sample -> sample <= tenfold);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, 10, 11, 15, 19})
    void aSteadyRijkeRunRaisesNothing(int run) throws IOException {
        assertThat(raised(Recordings.path("rijke-tube/steady/" + run + ".txt"), "--baseline", "1.5s"))
                .isEmpty();
    }

    @Test
    void theLaserRaisesNothingAgainstItsFirstHalf() throws IOException {
        assertThat(raised(Recordings.path("chaos/santafe_laser.npy"), "--baseline", 5046))
                .isEmpty();
    }

    @Test
    void oneElectrochemicalRegimeAfterAnotherAlertsEvenAtTheSameMeanAndRms() throws IOException {
        double[] first = standardised("chaos/electrochemical-12.csv");
        Path joined = write(
                DoubleStream.concat(Arrays.stream(first), Arrays.stream(standardised("chaos/electrochemical-13.csv"))));

        assertThat(raised(joined)).singleElement().matches(sample -> sample > first.length);
    }

    private static double[] standardised(String name) throws IOException {
        double[] samples = Files.readAllLines(Recordings.path(name)).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        DoubleSummaryStatistics sums = Arrays.stream(samples).summaryStatistics();
        double rms = Math.sqrt(Arrays.stream(samples)
                        .map(x -> Math.pow(x - sums.getAverage(), 2))
                        .sum()
                / samples.length);
        return Arrays.stream(samples).map(x -> (x - sums.getAverage()) / rms).toArray();
    }

    @Test
    void anAlertIsASentenceAndFailsOnlyOnRequest() throws IOException {
        Path file = shifting(20_000, 25_000);
        Cli cli = analyze(file, "--rate", "1000");

        assertThat(cli.status()).isZero();
        assertThat(cli.out()).contains("ALERT", "the frequency rose from 25 to 27.8 Hz", "1 alert in 25,000 samples");
        assertThat(analyze(file, "--fail-on-alert").status()).isEqualTo(3);
        assertThat(analyze(shifting(25_000, 25_000), "--fail-on-alert").status())
                .isZero();
    }

    @Test
    void aShortFileIsLearntFromItsFirstThirdAndSaysSo() throws IOException {
        Cli cli = analyze(shifting(2000, 3000), "--rate", "1000");

        assertThat(cli.status()).isZero();
        assertThat(cli.err())
                .containsPattern("too short for the usual baseline of about 1\\d,\\d+ samples, so its first third");
        assertThat(cli.out()).contains("from 1,000 samples", "the frequency rose from 25 to 27.8 Hz");
    }

    @Test
    void aBaselineThatWasAskedForAndDoesNotFitIsRefused() throws IOException {
        Cli cli = analyze(shifting(3000, 3000), "--baseline", "5000");

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("it has 3000 samples, and the baseline needs about 5000 samples");
    }

    @Test
    void oneCaptureOfAFewCyclesGetsItsSummaryAndModel() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Cli cli = analyze(
                write(IntStream.range(0, 1000)
                        .mapToDouble(i -> 8 + 3 * Math.sin(2 * Math.PI * i / 51.3) + 0.05 * random.nextGaussian())),
                "--rate",
                "500000",
                "--set",
                "refit.enabled=true");

        assertThat(cli.status()).isZero();
        assertThat(cli.out())
                .containsPattern("summary .* RMS 2\\.1\\d*, oscillating at 9\\.7\\d* kHz")
                .containsPattern("model .* 9\\.7\\d* kHz")
                .doesNotContain("No valid");
    }

    @Test
    void anAlertInOneOfSeveralCapturesNamesItsFile() throws IOException {
        Path captures = Files.createDirectory(folder.resolve("captures"));
        for (int capture = 1; capture <= 12; capture++) {
            Files.move(shifting(capture < 11 ? 4000 : 0, 4000), captures.resolve("shot" + capture + ".csv"));
        }

        assertThat(analyze(captures, "--rate", "1000").out())
                .containsPattern("ALERT .* \\[shot11\\.csv, sample [\\d,]+]");
    }

    @Test
    void aWrongBaselineIsRefused() throws IOException {
        Cli cli = analyze(shifting(10, 10), "--baseline", "1.5 parsecs");

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("1.5 parsecs", "a time such as 1.5s");
    }

    @Test
    void baselinesInACodePageAreRefusedRatherThanGarbled() throws IOException {
        Path export = Files.write(folder.resolve("export.json"), new byte[] {'{', '"', (byte) 0xE9, '"', '}'});

        assertThat(analyze(shifting(10, 10), "--baselines", export).err()).contains("export.json", "Save it as UTF-8");
    }

    @Test
    void exportedBaselinesTakeThePlaceOfLearning() throws IOException {
        Path export = Repository.path("streams-app/src/test/resources/org/ergoscope/app/monitor/baselines-v1.json");
        Path file = shifting(5000, 10_000);

        assertThat(analyze(file, "--rate", "1e6", "--baselines", export, "--setpoint", "300 V")
                        .out())
                .contains("known regime 'fast'", "No alert");
        assertThat(analyze(file, "--rate", "1e6", "--baselines", export).err()).contains("none of the baselines");
    }
}

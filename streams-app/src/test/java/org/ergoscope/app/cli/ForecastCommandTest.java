package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.model.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastCommandTest {
    @Test
    void byDefaultItGivesOrderedBandsOverFiveCyclesAndDrawsThem(@TempDir Path folder) throws Exception {
        Path plot = folder.resolve("bands.svg");
        Printed bands = Printed.by("forecast", Fixtures.THRUSTER, "--plot", plot);
        assertThat(bands.header()).isEqualTo("time,current_p5,current_p25,current_p50,current_p75,current_p95");
        assertThat(bands.column(0)[250]).isCloseTo(5 / 19_600.0, withinPercentage(3));
        double[][] levels = IntStream.rangeClosed(1, 5).mapToObj(bands::column).toArray(double[][]::new);
        for (int row : new int[] {0, 100, 250}) {
            assertThat(Stream.of(levels).map(level -> level[row]).toList())
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
        assertThat(Printed.svg(plot).getDocumentElement().getTextContent()).contains("90 % band", "time (µs)");
    }

    @Test
    void afterARecordingItFollowsWhatTheSignalDidNext(@TempDir Path folder) throws IOException {
        Printed truth = Printed.by("simulate", "thruster", "--samples", 5050, "--rate", 500_000, "--seed", 11);
        List<String> lines = truth.text().lines().toList();
        Path past = Files.write(folder.resolve("past.csv"), lines.subList(0, 5001));
        double[] median = Printed.by("forecast", Fixtures.THRUSTER, "--after", past, "--horizon", 1e-4, "--steps", 50)
                .column(3);
        double[] current = truth.column(1);
        assertThat(median[0]).isCloseTo(current[4999], within(0.05));
        double error = IntStream.rangeClosed(0, 50)
                .mapToDouble(i -> Math.abs(median[i] - current[4999 + i]))
                .average()
                .orElseThrow();
        assertThat(error).isLessThan(0.25 * truth.tone().rms());
    }

    @Test
    void severalStatesStartAMixture() {
        Printed bands = Printed.by(
                "forecast",
                Fixtures.THRUSTER,
                "--from",
                "2,3,7",
                "--from",
                "8,3,2",
                "--quantiles",
                "0.25,0.75",
                "--steps",
                1,
                "--cycles",
                0.1);
        assertThat(bands.column(1)[0]).isCloseTo(2, within(0.05));
        assertThat(bands.column(2)[0]).isCloseTo(8, within(0.05));
    }

    @Test
    void aRecordingShorterThanTheDelaysIsRefused(@TempDir Path folder) throws IOException {
        Path past = Printed.by("simulate", "thruster", "--samples", 20).saveAs(folder.resolve("past.csv"));
        assertThat(Printed.refusal("forecast", Fixtures.THRUSTER, "--after", past))
                .contains("last 26 µs");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --from=1,2          | current, current_lag1, current_lag2
                    --from=1,2,x        | must be a number
                    --quantiles=5,95    | between 0 and 1
                    --cycles=-1         | horizon must be positive
                    --steps=0           | steps
                    --rate=10           | --after
                    --plot=bands.png    | .svg
                    """)
    void misuseIsRefusedWithItsCause(String option, String cause) {
        assertThat(Printed.refusal("forecast", Fixtures.THRUSTER, option)).contains(cause);
    }
}

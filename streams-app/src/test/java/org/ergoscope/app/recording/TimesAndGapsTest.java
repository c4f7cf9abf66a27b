package org.ergoscope.app.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.recording.table.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesAndGapsTest extends Reading {
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 100, 4096})
    void aJumpInTimeMakesTheIndexJumpWhateverTheBlockSize(int most) throws IOException {
        Path file = file("t,x\n" + rows(300, i -> format("%.3f,%d", sampleAt(i) / 1e3, sampleAt(i))));
        int rows = 0;
        for (Block block : blocks(file, most)) {
            assertThat(block.time()).isEqualTo(block.index() * 1_000_000);
            for (int i = 0; i < block.length(); i++) {
                assertThat(block.index() + i).isEqualTo(sampleAt(rows++));
            }
        }
        assertThat(rows).isEqualTo(300);
    }

    /** One sample is lost before row 100, and 5,000 before row 200. */
    private static long sampleAt(int row) {
        return row + (row >= 100 ? 1L : 0) + (row >= 200 ? 5000L : 0);
    }

    @Test
    void aSeriesHasOneRowOfNanForEachGapAndEachRowsOwnTime() throws IOException {
        Series series = series(file("t,x\n" + rows(300, i -> format("%.3f,%s", 5 + sampleAt(i) / 1e3, wave(i)))));
        assertThat(series.length()).isEqualTo(302);
        assertThat(series.values()[0][100]).isNaN();
        assertThat(series.times()[301]).isCloseTo(5.3, within(1e-12));
        assertThat(series.complete()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"781, %.3f", "640, %.3f", "900, %.3f", "1500, %.3f", "51200, %.6f", "250, %.0f", "3000, %.4e"})
    void roundedTimesMakeNoGap(double rate, String pattern) throws IOException {
        JsonNode column = inspect(file("t,x\n" + rows(40_000, i -> format(pattern + ",1.5", i / rate))))
                .get(0);
        assertThat(column.get("gaps").intValue()).isZero();
        assertThat(column.get("rate").doubleValue()).isCloseTo(rate, withinPercentage(0.02));
    }

    @Test
    void aJitteryHostClockMakesNoGap() throws IOException {
        Random random = new Random(1);
        String text = rows(3000, i -> format("%.6f,%s", 1.77e9 + (i + 0.05 * random.nextGaussian()) / 10, wave(i)));
        JsonNode column = inspect(file(text)).get(0);
        assertThat(column.get("gaps").intValue()).isZero();
        assertThat(column.get("rate").doubleValue()).isEqualTo(10);
    }

    @Test
    void burstsThatEachRestartTheirTimeAndHeaderAreSeparatedByGaps() throws IOException {
        String burst = "Trigger,0.5\ntime,x\n" + rows(100, i -> format("%.6e,%s", (i - 50) / 1e6, wave(i)));
        JsonNode column = inspect(file(burst + burst.replace("Trigger,0.5", "Trigger,0.75") + burst))
                .get(0);
        assertThat(column.get("samples").intValue()).isEqualTo(300);
        assertThat(column.get("gaps").intValue()).isEqualTo(2);
        assertThat(notes).singleElement().asString().contains("line 105", "Time goes back");
    }

    @Test
    void randomTimesGiveSingleSamplesAtTheirOwnTimes() throws IOException {
        Random random = new Random(2);
        double[] times = DoubleStream.iterate(0, t -> t - Math.log(random.nextDouble()))
                .limit(500)
                .toArray();
        Path file = file("time,x\n" + rows(500, i -> times[i] + "," + wave(i)));
        assertThat(series(file).times()).containsExactly(times, within(1e-9));
        assertThat(blocks(file, 100)).hasSize(500).allMatch(block -> block.rate() == Block.UNKNOWN_RATE);
        assertThat(inspect(file).get(0).get("rate").isNull()).isTrue();
        assertThat(inspect(file, "--rate", "4").get(0).get("rate").doubleValue())
                .isEqualTo(4);
    }

    @Test
    void aFileWithoutARateGoesOnAtOneHertzAndSaysSoOnce() throws IOException {
        Path file = file(rows(50, i -> "" + wave(i)));
        assertThat(series(file).rate()).isEqualTo(1);
        assertThat(notes).singleElement().asString().contains("per sample", "--rate");
        assertThat(inspect(file).get(0).get("rate").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.9, 1.25, 4})
    void aChangeOfRateIsRefusedWithItsLine(double factor) throws IOException {
        Path file = file("t,x\n"
                + rows(40_000, i -> format("%.6f,1.5", (i < 36_000 ? i : 36_000 + factor * (i - 36_000)) / 1e3)));
        assertThat(refusal(file)).containsPattern("run7, line 3[67]\\d{3}: The sample rate changes");
        assertThat(inspect(file, "--ignore-times", "--rate", "1000")
                        .get(0)
                        .get("samples")
                        .intValue())
                .isEqualTo(40_000);
    }

    @Test
    void timesOfDayRunOnPastMidnight() throws IOException {
        Series series = series(file("clock,x\n11:59:58 PM,1\n11:59:59 PM,5\n12:00:00 AM,2\n12:00:01 AM,7\n"));
        assertThat(series.times()).containsExactly(0, 1, 2, 3);
    }

    @Test
    void aSpreadsheetsSerialDatesAreReadAsDays() throws IOException {
        JsonNode column = inspect(file(rows(50, i -> format("%.10f,%s", 46_082.5 + i / 8640.0, wave(i)))))
                .get(0);
        assertThat(column.get("rate").doubleValue()).isEqualTo(0.1);
        assertThat(column.get("start").asText()).isEqualTo("2026-03-01T12:00:00Z");
    }

    @Test
    void aRowThatIsCommentedOutIsSkippedWhicheverColumnIsRead() throws IOException {
        JsonNode column = inspect(file("a,b\n1.5,2\n#0.5,100\n0.5,4\n2.5,3\n"), "--column", "b")
                .get(0);
        assertThat(column.get("mean").doubleValue()).isEqualTo(3);
    }

    @Test
    void stateCoordinatesAreNotMistakenForTime() throws IOException {
        JsonNode columns =
                inspect(file("x,y,T\n" + rows(200, i -> wave(i) + "," + wave(i + 5) + "," + (20 + i / 100.0))));
        assertThat(columns.findValuesAsText("name")).containsExactly("x", "y", "T");
    }

    @Test
    void emptyNanAndOverflowCellsAreMissingSamples() throws IOException {
        List<String> cells =
                List.of("1.5", "", "NaN", "-inf", "9.9E+37", "#N/A", "OVER", "∞", "-1.#IND", "\"\"", "2.5");
        double[] values = series(file("t,x\n" + rows(cells.size(), i -> i / 10.0 + "," + cells.get(i))))
                .values()[0];
        assertThat(values).hasSize(cells.size());
        assertThat(DoubleStream.of(values).filter(Double::isFinite)).containsExactly(1.5, 2.5);
    }

    @Test
    void emptyRowsWithoutTimesAreMissingSamplesExceptAtTheEnd() throws IOException {
        Series series = series(file("a,b\n1.5,2\n,\n0.5,1\n2.5,3\n,\n,\n"));
        assertThat(series.values()[0]).containsExactly(1.5, Double.NaN, 0.5, 2.5);
    }

    private List<Block> blocks(Path file, int most) throws IOException {
        List<Block> blocks = new ArrayList<>();
        try (Recording recording = Recording.open(file, ReadOptions.DEFAULTS, notes::add, ReadProgress.hidden())) {
            for (Block block; (block = recording.next(most)) != null; ) {
                blocks.add(block);
            }
        }
        return blocks;
    }
}

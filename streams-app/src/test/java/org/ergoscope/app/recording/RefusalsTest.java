package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.ergoscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Broken and ambiguous files are named with their line, the cause and the option that settles it. */
class RefusalsTest extends Reading {
    private static final String GOOD = "t,Id,Vd\n" + rows(50, i -> format("%.2f,%s,300", i / 100.0, wave(i)));

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 25, 49})
    void aDamagedCellIsNamedWithItsLine(int row) throws IOException {
        String text = GOOD.replace(format("%.2f,%s,", row / 100.0, wave(row)), format("%.2f,4.x1,", row / 100.0));
        assertThat(refusal(file(text))).contains("run7, line " + (row + 2) + ": '4.x1' in cell 2 is not a number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0.245,1,5,300|4 cells", "0.245,1.5|2 cells", "paused|'paused'", ",1.5,300|no time"})
    void aLineAmongTheRowsThatIsNoRowIsNamed(String line, String cause) throws IOException {
        assertThat(refusal(file(GOOD.replace("\n0.25,", "\n" + line + "\n0.25,"))))
                .contains("line 27:", cause);
    }

    @Test
    void aLastLineCutByACrashIsLeftOutWithANote() throws IOException {
        assertThat(series(file(GOOD + "0.50,1.2e")).length()).isEqualTo(50);
        assertThat(notes).singleElement().asString().contains("last line, 52");
    }

    @Test
    void anUnknownColumnIsAnsweredWithThoseThatExist() throws IOException {
        Path file = file(GOOD);
        assertThat(refusal(file, "--column", "Ic"))
                .isEqualTo("Column 'Ic' is not in " + file + "; it has 'Id' and 'Vd'.");
        assertThat(inspect(file, "--column", "2").findValuesAsText("name")).containsExactly("Vd");
    }

    @Test
    void aCommaThatCouldBeADecimalMarkOrADelimiterNeedsAnOption() throws IOException {
        Path file = file(rows(30, i -> (3 + i % 4) + "," + (11 + 7 * i % 13)));
        assertThat(refusal(file)).contains("line 1: '3,11' could be one number or two", "--decimal", "--delimiter");
        assertThat(inspect(file, "--decimal", "comma").get(0).get("first").doubleValue())
                .isEqualTo(3.11);
        assertThat(inspect(file, "--delimiter", "comma")).hasSize(2);
    }

    @Test
    void aCommaThatCouldGroupThousandsNeedsAnOption() throws IOException {
        assertThat(refusal(file("t\tx\n" + rows(30, i -> i + "\t" + format("%,d", 900 + 10 * i)))))
                .contains("line 12", "thousands");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.%d,\"1,304.5\"", "0,%d;1.304,5", "0,%d\t1 304,5"})
    void groupedDigitsBeforeADecimalMarkAreNoAmbiguity(String row) throws IOException {
        assertThat(series(file(rows(9, i -> format(row, i)))).values()[0])
                .hasSize(9)
                .containsOnly(1304.5);
    }

    @Test
    void aDamagedFirstRowIsNotTakenForTheHeader() throws IOException {
        assertThat(refusal(file(GOOD.replace("\n0.00,", "\nabout 0.00,")))).contains("line 2: 'about 0.00'");
    }

    @Test
    void absoluteTimesThatLostTheirDigitsAreNotTakenForTheSignal() throws IOException {
        assertThat(refusal(file(rows(30, i -> "3.65631e+09," + wave(i))))).contains("do not increase", "--rate");
    }

    @Test
    void aChangeOfDecimalMarkIsNamed() throws IOException {
        assertThat(refusal(file(GOOD.replace(',', ';') + "0.50;1,5;300\n"))).contains("line 52", "decimal mark");
    }

    @Test
    void datesThatReadEitherWayNeedAnOptionOnceTheDayChanges() throws IOException {
        Path file = file("time,x\n01/02/2026 23:59:58,1\n01/02/2026 23:59:59,4\n02/02/2026 00:00:00,2\n");
        assertThat(refusal(file)).contains("line 4", "--date-order");
        assertThat(inspect(file, "--date-order", "dmy").get(0).get("start").asText())
                .isEqualTo("2026-02-01T23:59:58Z");
    }

    @Test
    void anUnknownUnitOfTimeNeedsAnOption() throws IOException {
        Path file = file(GOOD.replace("t,", "time (μs),").getBytes(Charset.forName("Shift_JIS")));
        assertThat(refusal(file)).contains("not a known unit of time", "--time-unit");
        assertThat(inspect(file, "--time-unit", "us").get(0).get("rate").doubleValue())
                .isEqualTo(1e8);
        assertThat(inspect(file, "--encoding", "Shift_JIS").get(0).get("rate").doubleValue())
                .isEqualTo(1e8);
    }

    @Test
    void aGzipFileCutShortIsNamed() throws IOException {
        assertThat(refusal(file(Arrays.copyOf(SavedAgainTest.gzip(GOOD.getBytes(UTF_8)), 100))))
                .contains("gzip", "cut short");
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "\u0089HDF, HDF5 file is cut short",
        "MATLAB 5.0 MAT-file, MAT file is cut short",
        "PAR1, read_parquet",
        "\u0080\u0004pickled, pickle",
        "xx:WFM#003, Tektronix",
        "#9000001350WAVEDESC, LeCroy",
        "TDSh, index",
        "plain, binary format"
    })
    void aFormatThatIsNotReadIsNamed(String start, String name) throws IOException {
        byte[] bytes = new byte[2000];
        new Random(3).nextBytes(bytes);
        System.arraycopy(start.getBytes(ISO_8859_1), 0, bytes, 0, start.length());
        assertThat(refusal(file(bytes))).contains(name);
    }

    @Test
    void whatIsNoRecordingIsNamed() throws IOException {
        assertThat(refusal(folder.resolve("absent.csv"))).contains("absent.csv", "no such file");
        assertThat(refusal(folder)).contains("folder");
        assertThat(refusal(file(""))).contains("empty");
        assertThat(refusal(file("time,current\n"))).contains("no rows of numbers");
        assertThat(refusal(file(GOOD), "--rate", "-5")).contains("--rate");
    }

    @Test
    void aFileShorterThanItsBaselineSaysHowManySamplesItNeeds() throws IOException {
        Cli run = Cli.run("analyze", file(GOOD), "--baseline", "5000");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("50").containsPattern("\\d,?\\d{3}");
    }
}

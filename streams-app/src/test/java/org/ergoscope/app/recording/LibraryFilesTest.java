package org.ergoscope.app.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that h5py, SciPy, NumPy and pandas wrote. The script write_fixtures.py beside them says how. */
class LibraryFilesTest extends Reading {
    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            value = {
                "attributes.h5 | run/I [A] 100 at 1000, mean 1.5; run/U 100 at 100, mean 300 |",
                "matrix.h5 | I 100 at 1000, mean 1.5; U 100 at 1000, mean 300 |",
                "groups.h5 | a/I 100 at 1000, mean 1.5; b/U 100 at 10000000, mean 300 |",
                "packed.h5 | I 100 at 1000, mean 1.5; U 100 at 1000, mean 300 | 'U' were never written",
                "version73.mat | run/I [A] 100 at 1000, mean 1.5; slow/1 100 at 100, mean 300 |",
                "version4.mat | I 100 at 1000, mean 1.5 |",
                "struct.mat | run/scope/I [A] 100 at 1000, mean 1.5 |",
                "compressed.mat | channels/I/data 100 at 1000, mean 1.5; channels/U/data 100 at 100, mean 300 |",
                "datenum.mat | I 100 at 1, mean 1.5 | read as days",
                "plain.npz | I 100 at 10000000, mean 1.5 |",
                "compressed.npz | I 100 at 1000, mean 1.5; U 100 at 1000, mean 300 | never loaded",
                "records.npy | x/column 1 100 at 1000, mean 1.5; x/column 2 100 at 1000, mean 300 |",
                "longdouble.npy | column 1 100 at no rate, mean 1.5 | No sample rate",
                "appended.npy | column 1 100 at 1000, mean 1.5 | one after another",
                "time-then-signal.npy | column 1 100 at 1000, mean 1.5 | side by side",
                "sheets.xlsx | Fast/I 100 at 1000, mean 1.5; Slow/U (V) [V] 100 at 100, mean 300 | sheet 'Notes'"
            },
            quoteCharacter = '"')
    void isReadWithNoOptionsEvenZipped(String name, String reading, String note) throws IOException {
        assertReads(file(fixture(name)), reading, note);
        assertReads(file(SavedAgainTest.gzip(fixture(name))), reading, note);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"matrix.h5", "version4.mat", "compressed.mat", "compressed.npz", "appended.npy", "sheets.xlsx"})
    void everySampleComesInItsPlace(String name) throws IOException {
        double[] expected =
                IntStream.range(0, 100).mapToDouble(Reading::current).toArray();
        assertThat(series(file(fixture(name))).values()[0]).containsExactly(expected, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"datenum.mat", "plain.npz", "records.npy", "sheets.xlsx"})
    void datesKeepTheirDay(String name) throws IOException {
        assertThat(inspect(file(fixture(name))).get(0).get("start").asText()).isEqualTo("2026-03-04T00:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run/U", "/run/U", "run.U", "U", "2"})
    void aColumnIsChosenByItsPath(String column) throws IOException {
        assertThat(describe(file(fixture("attributes.h5")), "--column", column)).startsWith("run/U 100 at 100,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"matrix.h5", "version73.mat", "compressed.mat", "compressed.npz", "sheets.xlsx"})
    void aFileThatIsCutShortIsRefusedInPlainWords(String name) throws IOException {
        byte[] whole = fixture(name);
        assertThat(refusal(file(Arrays.copyOf(whole, whole.length / 3))))
                .containsAnyOf("cut short", "damaged")
                .doesNotContain("Exception");
    }

    @Test
    void whatIsInDoubtOrLeftOutIsSaidAndAnOptionSettlesIt() throws IOException {
        Path file = file(fixture("doubts.h5"));
        assertThat(describe(file)).isEqualTo("I 100 at 1000, mean 1.5");
        assertThat(String.join("\n", notes))
                .contains("Both 't1' and 't2'", "--time-column", "'z' is left out", "'swizzled' is left out");
        assertThat(describe(file, "--time-column", "t2")).contains("I 100 at 100,");
        assertThat(refusal(file, "--time-column", "t3")).contains("'t3' is not in");
    }
}

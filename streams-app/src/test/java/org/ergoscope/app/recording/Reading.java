package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ergoscope.app.Cli;
import org.ergoscope.app.recording.table.ReadOptions;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of readers share: a scratch file, and ways to read it. */
abstract class Reading {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    final List<String> notes = new ArrayList<>();

    Path file(String text) throws IOException {
        return file(text.getBytes(UTF_8));
    }

    Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("run7"), bytes);
    }

    /** The first column, whole. */
    Series series(Path file) throws IOException {
        try (Recording recording = Recording.open(file, ReadOptions.DEFAULTS, notes::add)) {
            return recording.read(Integer.MAX_VALUE);
        }
    }

    /** The columns that {@code inspect --json} finds. */
    JsonNode inspect(Path file, String... options) throws IOException {
        Cli run = run(file, options);
        assertThat(run.status()).as(run.err()).isZero();
        notes.addAll(run.err().lines().toList());
        return JSON.readTree(run.out()).get("columns");
    }

    /** Each column in a few words, as in {@code I [A] 100 at 1000, mean 1.5, 2 gaps}. */
    String describe(Path file, String... options) throws IOException {
        List<String> columns = new ArrayList<>();
        for (JsonNode column : inspect(file, options)) {
            columns.add(column.get("name").asText()
                    + (column.get("unit").isNull()
                            ? ""
                            : " [" + column.get("unit").asText() + "]")
                    + " " + column.get("samples") + " at "
                    + (column.get("rate").isNull() ? "no rate" : digits(column.get("rate"), 12))
                    + ", mean " + digits(column.get("mean"), 6)
                    + (column.get("gaps").intValue() == 0 ? "" : ", " + column.get("gaps") + " gaps"));
        }
        return String.join("; ", columns);
    }

    /** A null note stands for none at all. */
    void assertReads(Path file, String description, String note) throws IOException {
        notes.clear();
        assertThat(describe(file)).as("%s", notes).isEqualTo(description);
        if (note == null) {
            assertThat(notes).isEmpty();
        } else {
            assertThat(notes).anyMatch(line -> line.contains(note));
        }
    }

    private static String digits(JsonNode number, int count) {
        return number.decimalValue()
                .round(new MathContext(count))
                .stripTrailingZeros()
                .toPlainString();
    }

    static byte[] fixture(String name) {
        try (InputStream in = Reading.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A signal of period 20 about 1.5. */
    static double current(int sample) {
        return 1.5 + Math.sin(Math.PI * sample / 10);
    }

    /** The one line with which {@code inspect} refuses a file. */
    String refusal(Path file, String... options) {
        Cli run = run(file, options);
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(2);
        List<String> lines = run.err().lines().toList();
        return lines.get(lines.size() - 1);
    }

    private static Cli run(Path file, String... options) {
        return Cli.run(Stream.concat(Stream.of("inspect", "--json", file), Stream.of(options))
                .toArray());
    }

    static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A signal of period 20.3, in steps of 0.001. */
    static double wave(int sample) {
        return Math.round(1000 * (0.25 + Math.sin(2 * Math.PI * sample / 20.3))) / 1000.0;
    }

    static double[] waves(int count) {
        return IntStream.range(0, count).mapToDouble(Reading::wave).toArray();
    }
}

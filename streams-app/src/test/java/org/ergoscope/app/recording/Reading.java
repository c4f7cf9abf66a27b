package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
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
        try (Recording recording = Recording.open(file, ReadOptions.DEFAULTS, notes::add, ReadProgress.hidden())) {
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

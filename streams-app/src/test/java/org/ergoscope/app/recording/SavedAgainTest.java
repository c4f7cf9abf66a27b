package org.ergoscope.app.recording;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.ergoscope.app.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One recording at 10 kHz, whose regime changes, saved in every way that users save it. */
class SavedAgainTest extends Reading {
    private static final int ROWS = 9000;
    private static final Random NOISE = new Random(7);
    private static final double[] SAMPLES = IntStream.range(0, ROWS)
            .mapToDouble(i -> Math.round(1000 * (i < 7000 ? 1 : 3) * wave(i) + 20 * NOISE.nextGaussian()) / 1000.0)
            .toArray();
    private static final String CLEAN = text("time,current\n", "%1$.4f,%2$s");
    private static List<String> cleanEvents = List.of();

    static Stream<Arguments> ways() {
        return Stream.of(
                way("metadata above the header", () -> "Stand,VF-6\nGain,10\n\n" + CLEAN),
                way("a row of units in ms", () -> text("time,current\nms,A\n", "%3$.1f,%2$s")),
                way("time in µs", () -> text("time (µs),current (A)\n", "%5$d,%2$s")),
                way("no header", () -> text("", "%1$.4f,%2$s")),
                way("no time column", () -> text("# Sample rate: 10 kHz\ncurrent\n", "%2$s")),
                way("an index", () -> text("X,I,Start,Increment\nSequence,A,0,1e-4\n", "%4$d,%2$s")),
                way(
                        "metadata beside the data",
                        () -> "Sample Interval,1e-4"
                                + text("", ",,,%1$.4f,%2$s").substring(1)),
                way("trailing separators", () -> CLEAN.replace("\n", ",,\n")),
                way("semicolons", () -> CLEAN.replace(',', ';')),
                way("tabs", () -> CLEAN.replace(',', '\t')),
                way("aligned spaces", () -> text("  time (s)  current (A)\n", "%1$10.4f %2$12.3f")),
                way("decimal commas", () -> CLEAN.replace(',', ';').replace('.', ',')),
                way(
                        "decimal commas between spaces",
                        () -> CLEAN.replace(',', ' ').replace('.', ',')),
                way(
                        "quoted decimal commas",
                        () -> text("t|i\n", "\"%1$.4f\"|\"%2$s\"")
                                .replace('.', ',')
                                .replace('|', ',')),
                way(
                        "one column of decimal commas",
                        () -> text("Rate: 10000\n", "%2$s").replace('.', ',')),
                way("signs and leading zeros", () -> text("t,i\n", "%1$+012.4f,%2$+09.3f")),
                way("no leading zero", () -> CLEAN.replaceAll("\\b0\\.", ".")),
                way("exponents", () -> text("t,i\n", "%1$.6E,%2$.17e")),
                way("Fortran exponents", () -> text("t,i\n", "%1$.6E,%2$.4E").replaceAll("E([-+])", "D$10")),
                way("true minus signs", () -> CLEAN.replace('-', '−')),
                way("a byte-order mark", () -> "\ufeff" + text("", "%1$.4f,%2$s")),
                way("CRLF", () -> CLEAN.replace("\n", "\r\n")),
                way("CR", () -> CLEAN.replace('\n', '\r')),
                way("no last line ending", CLEAN::strip),
                way(
                        "blank and comment lines",
                        () -> CLEAN.replace("0\n", "0\n\n").replace("7\n", "7\n# valve, 2 open\n")),
                way("ISO dates", () -> text("timestamp,current\n", "%6$s,%2$s")),
                way("dates with a space and an offset", () -> text("t,i\n", "2026-03-01 13:00:0%1$.4f+01:00,%2$s")),
                way("a month by name", () -> text("t,i\n", "01-Mar-2026 12:00:0%1$.4f,%2$s")),
                way("date and time apart", () -> text("Date;Time;I\n", "01.03.2026;12:00:0%1$.4f;%2$s")),
                way("absolute times that wobble", () -> text("", "%7$.17E\t%2$s")),
                way("nanoseconds since 1970", () -> text("time,current\n", "1772366400%5$06d000,%2$s")),
                way("times coarser than the step", () -> text("time,current\n", "%1$.2f,%2$s")),
                way("JSON", () -> "{\"rate\": 10000, \"current\": " + Arrays.toString(SAMPLES) + "}"),
                arguments("UTF-16 with a mark", bytes(() -> ("\ufeff" + CLEAN).getBytes(UTF_16LE))),
                arguments("UTF-16 without one", bytes(() -> CLEAN.getBytes(UTF_16BE))),
                arguments(
                        "a Windows code page",
                        bytes(() -> text("t [µs];T [°C]\n", "%5$d;%2$s").getBytes(Charset.forName("windows-1252")))),
                arguments("gzip", bytes(() -> gzip(CLEAN.getBytes(UTF_8)))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ways")
    void givesTheSameSamplesAndEvents(String way, Supplier<byte[]> saved) throws IOException {
        List<String> expected = cleanEvents();
        Path file = file(saved.get());
        Series series = series(file);
        assertThat(series.rate()).as(way).isEqualTo(10_000);
        assertThat(Arrays.mismatch(series.values()[0], SAMPLES)).isEqualTo(-1);
        assertThat(events(file)).isEqualTo(expected);
    }

    @Test
    void standardInputGivesTheSameEventsEvenZipped() throws IOException {
        InputStream before = System.in;
        try {
            System.setIn(new ByteArrayInputStream(gzip(CLEAN.getBytes(UTF_8))));
            List<String> piped = events(Path.of("-"));
            assertThat(piped).isEqualTo(cleanEvents());
        } finally {
            System.setIn(before);
        }
    }

    private List<String> cleanEvents() throws IOException {
        if (cleanEvents.isEmpty()) {
            remember(events(file(CLEAN)));
        }
        assertThat(cleanEvents).anyMatch(event -> event.contains("regime_change"));
        return cleanEvents;
    }

    private static void remember(List<String> events) {
        cleanEvents = events;
    }

    /** Without what follows from the file's name, its start and its labels. */
    private static List<String> events(Path file) {
        Cli run = Cli.run("analyze", file, "--json", "--baseline", "5000", "--set", "refit.enabled=false");
        assertThat(run.status()).as(run.err()).isZero();
        return run.out()
                .lines()
                .map(event -> event.replaceAll("\"(id|channel|time|message|unit|observable)\":\"[^\"]*\",?", ""))
                .toList();
    }

    /** In a row, 1$ is seconds, 2$ the sample, 3$ ms, 4$ the index, 5$ µs, 6$ an instant, 7$ LabVIEW's seconds. */
    private static String text(String header, String row) {
        Instant start = Instant.parse("2026-03-01T12:00:00Z");
        return header
                + rows(
                        ROWS,
                        i -> format(
                                row,
                                i / 1e4,
                                SAMPLES[i],
                                i / 10.0,
                                i,
                                100 * i,
                                start.plusNanos(100_000L * i),
                                3.66e9 + i / 1e4));
    }

    private static Arguments way(String name, Supplier<String> text) {
        return arguments(name, bytes(() -> text.get().getBytes(UTF_8)));
    }

    private static Supplier<byte[]> bytes(Supplier<byte[]> bytes) {
        return bytes;
    }

    static byte[] gzip(byte[] plain) {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(plain);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        return zipped.toByteArray();
    }
}

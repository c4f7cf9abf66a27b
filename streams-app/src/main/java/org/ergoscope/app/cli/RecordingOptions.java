package org.ergoscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.Inventory;
import org.ergoscope.app.recording.ReadProgress;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.ReadOptions.DateOrder;
import org.ergoscope.app.recording.table.Timing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options through which every command takes a recording. */
final class RecordingOptions {
    private static final Map<String, Character> MARKS =
            Map.of("comma", ',', "point", '.', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' ');

    /** The files and folders as they were given. */
    List<Path> files = List.of();

    /** The first of them, by which a title names the recording. */
    Path file = Path.of("-");

    @Option(
            names = "--column",
            paramLabel = "NAME",
            description = "A signal column, by name or 1-based position. Repeatable. Default: the first.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "HZ", description = "The sample rate, where the file does not give it.")
    private @Nullable Double rate;

    @Option(names = "--time-column", paramLabel = "NAME", description = "The column of times, or none.")
    private @Nullable String timeColumn;

    @Option(names = "--time-unit", paramLabel = "UNIT", description = "Of the times: s, ms, us, ns, min, h or d.")
    private @Nullable String timeUnit;

    @Option(names = "--ignore-times", description = "Read the rows as evenly spaced, whatever their times.")
    private boolean ignoreTimes;

    @Option(
            names = "--delimiter",
            paramLabel = "MARK",
            description = "Between cells: comma, semicolon, tab, space, or any one character.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: point or comma.")
    private @Nullable String decimal;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "Of dates such as 01/02/2026: dmy or mdy.")
    private @Nullable DateOrder dateOrder;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Of the text, such as Shift_JIS or windows-1251.")
    private @Nullable String encoding;

    @Option(names = "--signals-in", paramLabel = "LAYOUT", description = "Of a table or matrix: columns or rows.")
    private ReadOptions.@Nullable SignalLayout signalsIn;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Delimited text, LVM, TDMS, WAV, NPY, NPZ, MAT, HDF5, xlsx or JSON, plain or gzipped; - for"
                    + " standard input. Several files, or a folder, are successive captures of one channel.")
    void files(List<Path> given) {
        files = List.copyOf(given);
        file = files.isEmpty() ? file : files.get(0);
    }

    /** Opens the recording. Notes on how it is read, and progress on a terminal, go to {@code err}. */
    Recording open(PrintWriter err) throws IOException {
        return open(err, false);
    }

    /** With {@code follow}, the recording has no end: it waits for the file to grow. */
    Recording open(PrintWriter err, boolean follow) throws IOException {
        return Recording.open(files, options(follow), err::println, progress(err));
    }

    /** Reads all of one file, and gives the start of each column to {@code judge}. */
    <T> Inventory<T> inventory(Path capture, PrintWriter err, Function<double[], T> judge) throws IOException {
        return Inventory.of(capture, options(false), err::println, progress(err), judge);
    }

    private ReadOptions options(boolean follow) {
        if (rate != null && !Timing.plausible(rate)) {
            throw new InputException("--rate is %s, but must be from 1e-6 to 1e13 Hz.".formatted(rate));
        }
        return new ReadOptions(
                List.copyOf(columns),
                rate,
                timeColumn,
                timeUnit,
                ignoreTimes,
                mark(
                        "--delimiter",
                        delimiter,
                        "[\\p{ASCII}&&[^\\w.\"+\\r\\n-]]",
                        "comma, semicolon, tab, space or a mark such as |"),
                mark("--decimal", decimal, "[.,]", "point or comma"),
                dateOrder,
                charset(),
                signalsIn,
                follow);
    }

    static ReadProgress progress(PrintWriter err) {
        return isTerminal() ? new ReadProgress(err) : ReadProgress.hidden();
    }

    /** Java's console goes by standard output, which is often redirected while standard error is not. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return System.console() != null;
        }
    }

    private static @Nullable Character mark(String option, @Nullable String given, String allowed, String choices) {
        if (given == null) {
            return null;
        }
        String mark = MARKS.containsKey(given) ? MARKS.get(given).toString() : given;
        if (!mark.matches(allowed)) {
            throw new InputException("%s is '%s', but must be %s.".formatted(option, given, choices));
        }
        return mark.charAt(0);
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--encoding is '%s', which is not a known one such as UTF-8 or windows-1252.".formatted(encoding),
                    e);
        }
    }
}

package org.ergoscope.app.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.ergoscope.app.recording.table.CsvText;

/** A table of numbers against time, on standard output, in the shortest digits that read back exactly. */
final class CsvOutput {
    private static final int BATCH_CHARS = 1 << 14;

    private CsvOutput() {}

    /** Asks for the rows in order, and ends quietly once nobody reads them, as after {@code | head}. */
    static void print(
            PrintWriter out, List<String> names, long rows, LongToDoubleFunction times, LongFunction<double[]> values)
            throws IOException {
        StringBuilder batch = new StringBuilder(header(names));
        for (long row = 0; row < rows; row++) {
            batch.append(NumberOutput.toString(times.applyAsDouble(row), true));
            for (double value : values.apply(row)) {
                batch.append(',').append(NumberOutput.toString(value, true));
            }
            batch.append('\n');
            if (batch.length() >= BATCH_CHARS && !send(out, batch)) {
                return;
            }
        }
        send(out, batch);
    }

    private static String header(List<String> names) throws IOException {
        StringWriter line = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(line)) {
            csv.writeRecord(Stream.concat(Stream.of("time"), names.stream().map(CsvText::guarded))
                    .toList());
        }
        return line.toString();
    }

    /** A PrintWriter does not say why it failed, but a file, unlike a pipe, has no reader to leave. */
    private static boolean send(PrintWriter out, StringBuilder batch) throws IOException {
        out.append(batch);
        batch.setLength(0);
        boolean failed = out.checkError();
        if (failed && Files.isRegularFile(Path.of("/dev/fd/1"))) {
            throw new IOException("The output could not be written in full. Is the disk full?");
        }
        return !failed;
    }
}

package org.ergoscope.app.recording;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/** One open file of a recording, with the chosen columns and their blocks. */
record Capture(Path file, Source source, List<Column> columns, Blocks blocks) implements Closeable {
    /**
     * Reads as far as is needed to know the columns and the rate.
     *
     * @param earlier the columns of the recording's first file; empty if this is that file
     */
    static Capture open(Path file, ReadOptions options, Consumer<String> notes, List<Column> earlier)
            throws IOException {
        Source source = Source.open(file, options, notes);
        try {
            Table table = Formats.open(source);
            List<Column> chosen = options.columns().isEmpty()
                    ? List.of(unasked(source, table.columns(), earlier))
                    : ColumnNames.choose(source, table.columns());
            for (Column column : chosen) {
                if (!table.together(chosen.get(0), column)) {
                    throw source.error("Columns '%s' and '%s' were not sampled together: read one at a time."
                            .formatted(chosen.get(0).name(), column.name()));
                }
            }
            Blocks blocks = new Blocks(source, table, chosen);
            blocks.requireRows();
            return new Capture(file, source, chosen, blocks);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    private static Column unasked(Source source, List<Column> all, List<Column> earlier) {
        if (earlier.isEmpty()) {
            return all.get(0);
        }
        String name = earlier.get(0).name();
        return all.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseGet(() -> {
                    source.note(
                            "There is no column '%s' as in the first file, so the first column is read in its place."
                                    .formatted(name));
                    return all.get(0);
                });
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}

package org.ergoscope.app.recording.table;

import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A file whose layout is known. */
public interface Table {
    /** The format, and what was found out about it, in a few words. */
    String format();

    /** The signal columns: no times, counters or text. */
    List<Column> columns();

    /** Groups columns so that one call of {@link #rows} for each group reads every column to its own end. */
    default List<List<Column>> passes(List<Column> chosen) {
        return List.copyOf(chosen.stream()
                .collect(Collectors.groupingBy(Column::clock, TreeMap::new, Collectors.toList()))
                .values());
    }

    /** Starts at the first row. The chosen columns share a clock. */
    Rows rows(List<Column> chosen) throws IOException;
}

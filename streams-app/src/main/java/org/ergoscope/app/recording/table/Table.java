package org.ergoscope.app.recording.table;

import java.io.IOException;
import java.util.List;

/** A file whose layout is known. */
public interface Table {
    /** The format, and what was found out about it, in a few words. */
    String format();

    /** The signal columns: no times, counters or text. */
    List<Column> columns();

    /** Equal for columns that one call of {@link #rows} should read, each to its own end, when all are wanted. */
    default Object pass(Column column) {
        return column.clock();
    }

    /** Whether two columns were sampled at the same times. */
    default boolean together(Column one, Column other) {
        return one.clock().equals(other.clock());
    }

    /** Starts at the first row. The chosen columns were sampled together. */
    Rows rows(List<Column> chosen) throws IOException;
}

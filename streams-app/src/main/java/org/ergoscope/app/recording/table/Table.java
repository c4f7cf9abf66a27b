package org.ergoscope.app.recording.table;

import java.io.IOException;
import java.util.List;

/** A file whose layout is known. */
public interface Table {
    /** The format, and what was found out about it, in a few words. */
    String format();

    /** The signal columns: no times, counters or text. */
    List<Column> columns();

    /** Starts at the first row. The chosen columns share a clock. */
    Rows rows(List<Column> chosen) throws IOException;
}

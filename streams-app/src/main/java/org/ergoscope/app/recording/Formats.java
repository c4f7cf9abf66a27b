package org.ergoscope.app.recording;

import java.io.IOException;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.text.TextFormats;

/** Tells a file's format by its content, whatever its name. */
final class Formats {
    private Formats() {}

    static Table open(Source source) throws IOException {
        Table table = TextFormats.open(source);
        if (table.columns().isEmpty()) {
            throw source.error("There is no signal column. If its times are the signal, give --time-column none.");
        }
        return table;
    }
}

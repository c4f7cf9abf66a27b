package org.ergoscope.app.recording.text;

import java.io.IOException;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/** Tells the formats of text apart. */
public final class TextFormats {
    private TextFormats() {}

    public static Table open(Source source) throws IOException {
        Text text = new Text(source);
        return new DelimitedTable(text);
    }
}

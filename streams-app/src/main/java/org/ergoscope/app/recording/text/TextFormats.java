package org.ergoscope.app.recording.text;

import java.io.IOException;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/** Tells the formats of text apart. */
public final class TextFormats {
    private TextFormats() {}

    public static Table open(Source source) throws IOException {
        Text text = new Text(source);
        if (text.isBinary()) {
            throw source.error(
                    "This is a binary format that Ergoscope does not read, perhaps an instrument's own. Export it as CSV, TDMS, HDF5, MAT, WAV or NPY.");
        }
        Table json = JsonFile.open(text);
        if (json != null) {
            return json;
        }
        return text.start(1024).startsWith("LabVIEW Measurement") ? LvmTable.open(text) : DelimitedTable.open(text);
    }
}

package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.regex.Pattern;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/** Tells the formats of text apart. */
public final class TextFormats {
    /** A header may start with a bracket too, as in {@code [Settings]} or {@code [s],[V]}. */
    private static final Pattern JSON = Pattern.compile("\\{\\s*+[\"}]|\\[\\s*+([-\\d\\[\\]{]|null|NaN)");

    private TextFormats() {}

    public static Table open(Source source) throws IOException {
        Text text = new Text(source);
        if (text.isBinary()) {
            throw source.error(
                    "This is a binary format that Ergoscope does not read, perhaps an instrument's own. Export it as CSV, TDMS, WAV or NPY.");
        }
        if (JSON.matcher(text.start()).lookingAt()) {
            return JsonArrays.open(text);
        }
        return text.start().startsWith("LabVIEW Measurement") ? LvmTable.open(text) : new DelimitedTable(text);
    }
}

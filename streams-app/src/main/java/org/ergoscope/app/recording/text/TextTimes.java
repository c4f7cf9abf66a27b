package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.SpooledColumn;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Source;

/** Dates and times that a binary file stores as an array of strings. */
public final class TextTimes {
    private TextTimes() {}

    /** Adds them to the tree as times if the first is one, and otherwise as a list of names. */
    public static void addTo(Source source, ArrayTree tree, NodePath path, Iterator<String> texts) throws IOException {
        List<String> names = new ArrayList<>();
        while (texts.hasNext() && names.size() <= Bounds.MOST_COLUMNS) {
            names.add(texts.next().trim());
        }
        if (names.size() < 2 || Stamps.kind(names.get(0)) != CellKind.STAMP) {
            tree.facts().putList(path, names);
            return;
        }
        Stamps stamps = new Stamps(source.options().dateOrder());
        SpooledColumn times = new SpooledColumn(source, (long) stamps.parse(names.get(0), 0));
        for (Iterator<String> first = names.iterator(); first.hasNext() || texts.hasNext(); ) {
            double time =
                    stamps.parse(first.hasNext() ? first.next() : texts.next().trim(), times.offset());
            times.add(time == Numbers.BAD ? Double.NaN : time);
        }
        stamps.noteGuess(source);
        tree.add(path, times, null, true);
    }
}

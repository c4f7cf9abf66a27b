package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.SpooledColumn;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.UnitText;
import org.jspecify.annotations.Nullable;

/** What a JSON value holds, by path within it: vectors, single values, and lists of texts. */
final class JsonValues {
    /** Starts the name of a matrix's column, which no name in a file does. */
    static final String COLUMN = "\0";

    /**
     * A number, null or a text.
     *
     * @param number NaN where it is missing, and {@link Numbers#BAD} for a text that is no number or time
     * @param text null for a number that a double holds well enough
     */
    record JsonScalar(double number, @Nullable String text, boolean stamp) {}

    /** The numbers of one array, or of one field of many records. */
    static final class JsonVector {
        final SpooledColumn numbers;
        final boolean stamps;

        /** Whether it was gathered from records or rows, and is no plain array of the file. */
        boolean gathered;

        /** Times since 1970 are kept less their first, which a double would round too coarsely. */
        JsonVector(Source source, String name, JsonScalar first) {
            stamps = first.stamp;
            boolean large = first.number > 1e9 && first.number < 9e18;
            boolean time = stamps || TimeColumns.mayBeTimeName(UnitText.bare(name));
            numbers = new SpooledColumn(source, large && time ? (long) first.number : 0);
        }

        void add(JsonScalar value) throws IOException {
            long offset = numbers.offset();
            if (offset == 0 || value.text == null || !Double.isFinite(value.number)) {
                numbers.add(value.number == Numbers.BAD ? Double.NaN : value.number - offset);
            } else if (value.stamp) {
                // The whole seconds are exact, and only the fraction is read again.
                double fraction = new Stamps(null).parse(value.text, Math.round(value.number));
                numbers.add(
                        Math.abs(fraction) <= 1
                                ? (Math.round(value.number) - offset) + fraction
                                : value.number - offset);
            } else {
                numbers.add(new Numbers('.').parse(value.text, offset));
            }
        }

        void padTo(long length) throws IOException {
            while (numbers.length() < length) {
                numbers.add(Double.NaN);
            }
        }

        void append(JsonVector other) throws IOException {
            double[] part = new double[(int) Math.min(4096, other.numbers.length())];
            for (long done = 0; done < other.numbers.length(); done += part.length) {
                int count = (int) Math.min(part.length, other.numbers.length() - done);
                other.numbers.read(done, count, numbers.offset(), part, 0);
                for (int i = 0; i < count; i++) {
                    numbers.add(part[i]);
                }
            }
        }
    }

    final Map<NodePath, JsonVector> vectors = new LinkedHashMap<>();
    final Map<NodePath, JsonScalar> scalars = new LinkedHashMap<>();
    final Map<NodePath, List<String>> lists = new LinkedHashMap<>();

    /** Groups whose one signal has taken their name. */
    final Set<NodePath> merged = new HashSet<>();

    /** Takes in what lies at a path within this value. */
    void adopt(NodePath at, JsonValues inner) {
        inner.vectors.forEach((path, vector) -> vectors.put(at.resolve(path), vector));
        inner.scalars.forEach((path, scalar) -> scalars.put(at.resolve(path), scalar));
        inner.lists.forEach((path, list) -> lists.put(at.resolve(path), list));
        inner.merged.forEach(path -> merged.add(at.resolve(path)));
    }
}

package org.ergoscope.app.recording.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.text.JsonValues.JsonScalar;
import org.ergoscope.app.recording.text.JsonValues.JsonVector;

/** JSON arrays within an array: each is a row of samples, or if it is long a signal. */
record JsonRows(Source source, JsonParser json, ScalarReader scalars) {
    /** An array with more numbers than this is a signal. */
    private static final int WIDEST_ROW = 256;

    /** Gives the value of the parser's present token. */
    interface ScalarReader {
        JsonScalar next() throws IOException;
    }

    /** From the start of the first array. False if they form no table. */
    boolean read(NodePath path, JsonValues into) throws IOException {
        Map<Integer, JsonVector> columns = new TreeMap<>();
        List<JsonVector> signals = new ArrayList<>();
        boolean table = true;
        long rows = 0;
        for (; json.currentToken() != null && json.currentToken() != JsonToken.END_ARRAY; json.nextToken(), rows++) {
            if (!table || json.currentToken() != JsonToken.START_ARRAY) {
                table = false;
                json.skipChildren();
                continue;
            }
            List<JsonScalar> row = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY && row.size() < WIDEST_ROW) {
                table &= json.currentToken().isScalarValue();
                row.add(scalars.next());
                json.skipChildren();
            }
            if (json.currentToken() == JsonToken.END_ARRAY) {
                addRow(row, rows, columns);
            } else {
                signals.add(longRow(row));
            }
            table &= (signals.isEmpty() || columns.isEmpty()) && signals.size() <= WIDEST_ROW;
        }
        if (!table) {
            return false;
        }
        for (JsonVector column : columns.values()) {
            column.padTo(rows);
        }
        ReadOptions.SignalLayout layout = source.options().signalsIn();
        if (layout == null
                ? 2 * rows < columns.size()
                : layout == ReadOptions.SignalLayout.ROWS && rows <= WIDEST_ROW) {
            signals.addAll(transposed(columns.values(), (int) rows));
            columns.clear();
        }
        signals.forEach(signal -> columns.put(columns.size(), signal));
        columns.forEach((place, column) -> {
            column.gathered = true;
            into.vectors.put(path.child(JsonValues.COLUMN + place), column);
        });
        return true;
    }

    private void addRow(List<JsonScalar> row, long before, Map<Integer, JsonVector> columns) throws IOException {
        for (int place = 0; place < row.size(); place++) {
            JsonScalar value = row.get(place);
            if (value.number() != Numbers.BAD) {
                JsonVector column = columns.computeIfAbsent(place, key -> new JsonVector(source, "", value));
                column.padTo(before);
                column.add(value);
            }
        }
    }

    private JsonVector longRow(List<JsonScalar> start) throws IOException {
        JsonVector signal = new JsonVector(source, "", start.get(0));
        for (JsonScalar value : start) {
            signal.add(value);
        }
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            signal.add(scalars.next());
            json.skipChildren();
        }
        return signal;
    }

    private List<JsonVector> transposed(Collection<JsonVector> columns, int rows) throws IOException {
        List<JsonVector> signals = new ArrayList<>();
        for (int row = 0; row < rows && !columns.isEmpty(); row++) {
            signals.add(new JsonVector(source, "", new JsonScalar(0, null, false)));
            for (JsonVector column : columns) {
                signals.get(row).numbers.add(column.numbers.get(row));
            }
        }
        return signals;
    }
}

package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.ArrayTable;
import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Candidate;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.Cursor;
import org.ergoscope.app.recording.table.Metadata;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.jspecify.annotations.Nullable;

/** A JSON object of arrays, at any depth. One pass checks it and finds the arrays; each is then read where it lies. */
final class JsonArrays {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(64).build())
            .build();

    private record Found(String name, long offset, long length, boolean stamps) {}

    private final Source source;
    private final Bytes bytes;
    private final int start;
    private final List<Found> found = new ArrayList<>();
    private final List<String> entries = new ArrayList<>();
    private @Nullable String unit;

    private JsonArrays(Source source, Bytes bytes) throws IOException {
        this.source = source;
        this.bytes = bytes;
        start = bytes.read(0, 1, ByteOrder.BIG_ENDIAN).get() == (byte) 0xef ? 3 : 0;
    }

    static Table open(Text text) throws IOException {
        JsonArrays file = new JsonArrays(text.source(), text.bytes());
        file.scan();
        return file.table();
    }

    private void scan() throws IOException {
        try (JsonParser json = FACTORY.createParser(bytes.stream(start))) {
            try {
                json.nextToken();
                scanValue(json, "");
                if (json.nextToken() != null) {
                    throw error(json, "More follows the first JSON value. Save one object of arrays, or CSV.");
                }
            } catch (JsonProcessingException | CharConversionException e) {
                String cause = String.valueOf(e.getMessage()).split(" \\(|: |\n", 2)[0];
                throw error(json, "The JSON is broken: " + Names.excerpt(cause) + ".");
            }
        }
        if (found.isEmpty()) {
            throw source.error(
                    "The JSON holds no array of numbers. Save it as {\"time\": [...], \"current\": [...]}, or as CSV.");
        }
    }

    private void scanValue(JsonParser json, String path) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                scanValue(json, path.isEmpty() ? name : path + "/" + name);
            }
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            scanArray(json, path);
        } else if (path.equals("unit")) {
            unit = json.currentToken() == JsonToken.VALUE_STRING ? json.getText() : null;
        } else if (entries.size() < 1000) {
            entries.add(Names.excerpt(lastName(path)) + "=" + Names.excerpt(json.getText()));
        }
    }

    /** Arrays that start with anything but a number, null or a time are no columns. */
    private void scanArray(JsonParser json, String path) throws IOException {
        long offset = start + json.currentTokenLocation().getByteOffset();
        Stamps stamps = new Stamps(source.options().dateOrder());
        JsonToken token = json.nextToken();
        boolean column = token != JsonToken.END_ARRAY && value(json, stamps) != Numbers.BAD;
        boolean ofStamps = token == JsonToken.VALUE_STRING
                && Double.isFinite(value(json, stamps))
                && json.getText().contains(":");
        long length = 0;
        for (; token != JsonToken.END_ARRAY; token = json.nextToken()) {
            length++;
            if (column && !token.isNumeric() && value(json, stamps) == Numbers.BAD) {
                throw error(
                        json,
                        "Element %d of '%s' is '%s', not a number or null."
                                .formatted(length, Names.excerpt(path), Names.excerpt(json.getText())));
            }
            json.skipChildren();
        }
        if (column && found.size() == ArrayTable.MOST_ARRAYS) {
            throw error(json, "The JSON has over 10,000 arrays. Save one array for each signal.");
        } else if (column) {
            found.add(new Found(path, offset, length, ofStamps));
        }
    }

    private static double value(JsonParser json, Stamps stamps) throws IOException {
        JsonToken token = json.currentToken();
        if (token.isNumeric()) {
            double value = json.getDoubleValue();
            return Double.isFinite(value) ? value : Double.NaN;
        } else if (token != JsonToken.VALUE_STRING) {
            return token == JsonToken.VALUE_NULL ? Double.NaN : Numbers.BAD;
        }
        byte[] text = json.getText().getBytes(UTF_8);
        double time = stamps.parse(text, 0, text.length, 0);
        return time == Numbers.BAD ? new Numbers('.').parse(text, 0, text.length, 0) : time;
    }

    /** Arrays of one length share a clock, and the longest come first. */
    private Table table() throws IOException {
        List<Cursor.Array> arrays = new ArrayList<>();
        Map<Long, List<Candidate>> byLength = new TreeMap<>(Comparator.reverseOrder());
        for (Found array : found) {
            Cursor.Array values = new Cursor.Array(array.length, () -> cursor(array));
            String name = lastName(array.name);
            boolean time = Axis.isTimeName(name);
            byLength.computeIfAbsent(array.length, length -> new ArrayList<>())
                    .add(new Candidate(
                            time ? name : array.name, time ? null : unit, arrays.size(), values.head(), array.stamps));
            arrays.add(values);
        }
        List<Axis> clocks = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        for (List<Candidate> group : byLength.values()) {
            Axis axis = Axis.find(source, group, new Metadata(entries, false));
            if (axis.signals().isEmpty() && byLength.size() > 1) {
                source.note("No signal is as long as '%s', so its times are not used."
                        .formatted(Names.excerpt(group.get(0).name())));
            }
            axis.signals()
                    .forEach(signal ->
                            columns.add(new Column(signal.name(), signal.unit(), signal.slot(), clocks.size())));
            clocks.add(axis);
        }
        return new ArrayTable(source, "JSON arrays", arrays, clocks, columns);
    }

    private Cursor cursor(Found array) throws IOException {
        JsonParser json = FACTORY.createParser(bytes.stream(array.offset));
        json.nextToken();
        Stamps stamps = new Stamps(source.options().dateOrder());
        return into -> {
            int count = 0;
            while (count < into.length
                    && json.currentToken() != JsonToken.END_ARRAY
                    && json.nextToken() != JsonToken.END_ARRAY) {
                into[count++] = value(json, stamps);
            }
            return count;
        };
    }

    private static String lastName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private InputException error(JsonParser json, String problem) {
        return source.error(json.currentLocation().getLineNr(), problem);
    }
}

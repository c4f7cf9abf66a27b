package org.ergoscope.app.recording.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.UnitText;
import org.ergoscope.app.recording.text.JsonValues.JsonScalar;
import org.ergoscope.app.recording.text.JsonValues.JsonVector;
import org.jspecify.annotations.Nullable;

/** JSON, read in one pass: arrays at any depth, records, rows, JSON Lines, and each of pandas' layouts. */
final class JsonFile {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Bounds.DEEPEST)
                    .build())
            .build();

    /** A header may start with a bracket too, as in {@code [Settings]} or {@code [s],[V]}. */
    private static final Pattern START = Pattern.compile("\\{\\s*+[\"}]|\\[\\s*+([-\\d\\[\\]{]|null|NaN)");

    private static final int MOST_SCALARS = 10_000;

    private final Source source;
    private final JsonParser json;
    private final ArrayTree tree;
    private final Numbers numbers = new Numbers('.');
    private Stamps stamps;

    private JsonFile(Source source, JsonParser json) {
        this.source = source;
        this.json = json;
        tree = new ArrayTree(source, ArrayTree.ArrayOrder.WRITTEN);
        stamps = new Stamps(source.options().dateOrder());
    }

    /** Null if the text is no JSON, though its first line may be. */
    static @Nullable Table open(Text text) throws IOException {
        String after =
                START.matcher(text.start(1024)).lookingAt() ? afterFirstValue(text.start(Integer.MAX_VALUE)) : "text";
        if (!after.isEmpty() && !after.startsWith("{") && !after.startsWith("[")) {
            return null;
        } else if (text.source().options().follow()) {
            throw text.source().cannotFollow("JSON");
        }
        try (JsonParser json = FACTORY.createParser(text.stream())) {
            JsonFile file = new JsonFile(text.source(), json);
            try {
                return file.table(after.isEmpty() ? file.oneValue() : file.lines());
            } catch (StreamConstraintsException e) {
                throw file.error(
                        "The JSON is past a limit: 64 levels, 20 million characters in a text, or 1,000 in a number. Save the samples alone.");
            } catch (JsonProcessingException | CharConversionException e) {
                String cause = String.valueOf(e.getMessage()).split(" \\(|: |\n", 2)[0];
                throw file.error("The JSON is broken: " + ColumnNames.excerpt(cause) + ".");
            }
        }
    }

    /** Empty if the first value is broken, or goes on past the start. */
    private static String afterFirstValue(String start) throws IOException {
        try (JsonParser json = FACTORY.createParser(start)) {
            json.nextToken();
            json.skipChildren();
            return start.substring((int) json.currentLocation().getCharOffset()).trim();
        } catch (JsonProcessingException e) {
            return "";
        }
    }

    private JsonValues oneValue() throws IOException {
        json.nextToken();
        JsonValues values = new JsonValues();
        read(NodePath.ROOT, values);
        if (json.nextToken() != null) {
            throw error("More follows the first JSON value. Save one value, or lines of under 256 kB.");
        }
        return values;
    }

    private JsonValues lines() throws IOException {
        JsonValues values = new JsonValues();
        if (json.nextToken() == JsonToken.START_ARRAY) {
            readRows(NodePath.ROOT, values);
            return values;
        }
        JsonRecords records = new JsonRecords(source);
        try {
            for (; json.currentToken() != null; json.nextToken()) {
                records.add(element(), true);
            }
        } catch (JsonProcessingException e) {
            if (!e.getOriginalMessage().startsWith("Unexpected end-of-input")) {
                throw e;
            }
            source.note("The last line is cut short, and is left out.");
        }
        return records.finish();
    }

    private JsonValues element() throws IOException {
        JsonValues element = new JsonValues();
        read(NodePath.ROOT, element);
        return element;
    }

    private void read(NodePath path, JsonValues into) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            readObject(path, into);
        } else if (json.currentToken() != JsonToken.START_ARRAY) {
            JsonScalar value = scalar();
            if (into.scalars.size() < MOST_SCALARS) {
                into.scalars.put(path, value);
            }
        } else if (json.nextToken() == JsonToken.START_OBJECT) {
            JsonRecords records = new JsonRecords(source);
            for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
                records.add(element(), false);
            }
            into.adopt(path, records.finish());
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            readRows(path, into);
        } else if (json.currentToken() != JsonToken.END_ARRAY) {
            readArray(path, into);
        }
        Bounds.checkArrays(source, into.vectors.size());
    }

    /** pandas writes a column, or a table, as an object whose keys are its index. */
    private void readObject(NodePath path, JsonValues into) throws IOException {
        JsonRecords records = null;
        JsonVector index = null;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonScalar key = !name.isEmpty() && name.charAt(0) <= '9' ? parse(name) : null;
            json.nextToken();
            if (key == null || !Double.isFinite(key.number())) {
                read(path.child(name), into);
                continue;
            }
            JsonValues element = element();
            if (!element.vectors.isEmpty()) {
                into.adopt(path.child(name), element);
                continue;
            }
            records = records == null ? new JsonRecords(source) : records;
            index = index == null ? new JsonVector(source, "index", key) : index;
            records.add(element, true);
            index.add(key);
        }
        if (records != null && index != null) {
            JsonValues values = records.finish();
            into.adopt(path, values);
            index.gathered = true;
            if (values.vectors.values().stream().anyMatch(vector -> vector.numbers.length() > 1)) {
                into.vectors.putIfAbsent(
                        (values.vectors.containsKey(NodePath.ROOT) ? path.parent() : path).child("index"), index);
            }
        }
    }

    /** From its first element on. One that starts with anything but a number, null or a time is a list of texts. */
    private void readArray(NodePath path, JsonValues into) throws IOException {
        stamps = stamps.restarted();
        JsonScalar first = scalar();
        if (first.number() != Numbers.BAD) {
            JsonVector vector = new JsonVector(source, path.name(), first);
            readRest(path, vector);
            into.vectors.put(path, vector);
            return;
        }
        List<String> texts = new ArrayList<>();
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            if (texts.size() <= Bounds.MOST_COLUMNS) {
                texts.add(String.valueOf(scalar().text()));
            }
            json.skipChildren();
        }
        if (into.lists.size() < MOST_SCALARS) {
            into.lists.put(path, texts);
        }
    }

    private void readRest(NodePath path, JsonVector vector) throws IOException {
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            JsonScalar value = scalar();
            if (value.number() == Numbers.BAD) {
                throw error("Element %d of '%s' is '%s', not a number or null."
                        .formatted(
                                vector.numbers.length() + 1,
                                ColumnNames.excerpt(path.toString()),
                                ColumnNames.excerpt(String.valueOf(value.text()))));
            }
            vector.add(value);
        }
    }

    private void readRows(NodePath path, JsonValues into) throws IOException {
        if (!new JsonRows(source, json, this::scalar).read(path, into)) {
            tree.skip(path, "its arrays form no table, or one that is over 256 long both ways. Save it as CSV.");
        }
    }

    private JsonScalar scalar() throws IOException {
        JsonToken token = json.currentToken();
        if (token.isNumeric()) {
            double value = json.getDoubleValue();
            return new JsonScalar(
                    Double.isFinite(value) ? value : Double.NaN, value > 1e9 ? json.getText() : null, false);
        } else if (token == JsonToken.VALUE_NULL) {
            return new JsonScalar(Double.NaN, null, false);
        }
        return parse(json.getTextLength() > 250 ? ColumnNames.excerpt(json.getText()) : json.getText());
    }

    private JsonScalar parse(String text) {
        double number = numbers.parse(text, 0);
        double time = number == Numbers.BAD ? stamps.parse(text, 0) : Numbers.BAD;
        return time == Numbers.BAD ? new JsonScalar(number, text, false) : new JsonScalar(time, text, true);
    }

    /** Beside plain arrays, records and rows that are no longer are details of the run, and are read only if asked for. */
    private Table table(JsonValues values) throws IOException {
        values.scalars.forEach(
                (path, value) -> tree.facts().put(path, value.text() == null ? value.number() : value.text()));
        values.lists.forEach(tree.facts()::putList);
        values.merged.forEach(tree::hide);
        long longestPlain = values.vectors.entrySet().stream()
                .filter(entry -> !entry.getValue().gathered && !entry.getValue().stamps)
                .filter(entry ->
                        !TimeColumns.mayBeTimeName(UnitText.bare(entry.getKey().name())))
                .mapToLong(entry -> entry.getValue().numbers.length())
                .max()
                .orElse(0);
        values.vectors.forEach((path, vector) -> {
            boolean ofMatrix = path.name().matches(JsonValues.COLUMN + "\\d{1,3}");
            if (vector.gathered
                    && vector.numbers.length() <= longestPlain
                    && source.options().columns().isEmpty()) {
                tree.skip(
                        path.parent(),
                        "longer or equally long plain arrays are there. To read it, name it with --column.");
            } else if (ofMatrix) {
                int place = Integer.parseInt(path.name().substring(1));
                tree.addColumn(path.parent(), place, vector.numbers, vector.stamps);
            } else {
                tree.add(path.depth() == 0 ? path.child("") : path, vector.numbers, null, vector.stamps);
            }
        });
        stamps.noteGuess(source);
        return tree.table("JSON");
    }

    private InputException error(String problem) {
        return source.error(json.currentLocation().getLineNr(), problem);
    }
}

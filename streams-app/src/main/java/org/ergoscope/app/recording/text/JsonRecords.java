package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.Metadata;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.text.JsonValues.JsonScalar;
import org.ergoscope.app.recording.text.JsonValues.JsonVector;

/**
 * Gathers a sequence of JSON objects into vectors. Objects with the same label, such as a channel's name, form a group.
 * Within it, each field's numbers are joined: so records give columns, and blocks give one signal.
 */
final class JsonRecords {
    /** An array of at most this many numbers beside a time is one sample of several signals, and no block. */
    private static final int MOST_COMPONENTS = 8;

    private static final class RecordGroup {
        final JsonValues values = new JsonValues();

        /** The fields that hold one number in each record, and of those the ones that differ between records. */
        final Set<NodePath> single = new HashSet<>();

        final Set<NodePath> varying = new HashSet<>();
        long records;
    }

    private final Source source;
    private final Map<String, RecordGroup> groups = new LinkedHashMap<>();
    private final Map<String, Boolean> labelNames = new HashMap<>();
    private int vectors;
    private long count;

    JsonRecords(Source source) {
        this.source = source;
    }

    /** With {@code blocks}, objects that have arrays but no label or time are parts of one signal, not several. */
    void add(JsonValues record, boolean blocks) throws IOException {
        count++;
        String label = label(record);
        boolean timed = !record.vectors.isEmpty()
                && record.scalars.keySet().stream().anyMatch(path -> TimeColumns.mayBeTimeName(path.name()));
        if (timed) {
            splitComponents(record);
        } else if (label.isEmpty() && !record.vectors.isEmpty() && !blocks) {
            label = Long.toString(count);
        }
        RecordGroup group = groups.computeIfAbsent(label, key -> new RecordGroup());
        Bounds.checkArrays(source, Math.max(vectors, groups.size()));
        for (var field : record.scalars.entrySet()) {
            addScalar(group, field.getKey(), field.getValue());
        }
        for (var field : record.vectors.entrySet()) {
            JsonVector earlier = group.values.vectors.putIfAbsent(field.getKey(), field.getValue());
            if (earlier == null) {
                vectors++;
            } else {
                earlier.append(field.getValue());
                source.note("The arrays of successive objects are read one after another, as blocks of one signal.");
            }
        }
        group.values.lists.putAll(record.lists);
        group.values.merged.addAll(record.merged);
        group.records++;
    }

    private String label(JsonValues record) {
        for (var field : record.scalars.entrySet()) {
            JsonScalar value = field.getValue();
            if (value.number() == Numbers.BAD
                    && value.text() != null
                    && isLabel(field.getKey().name())) {
                return value.text();
            }
        }
        return "";
    }

    private boolean isLabel(String name) {
        if (labelNames.size() > Bounds.MOST_ARRAYS) {
            labelNames.clear();
        }
        return labelNames.computeIfAbsent(
                name, key -> LongForm.LABEL.matcher(key).matches() || key.matches("__name__|target"));
    }

    private static void splitComponents(JsonValues record) throws IOException {
        for (NodePath path : List.copyOf(record.vectors.keySet())) {
            NumberArray numbers = Objects.requireNonNull(record.vectors.get(path)).numbers;
            for (int i = 0; numbers.length() <= MOST_COMPONENTS && i < numbers.length(); i++) {
                record.scalars.put(
                        path.parent().child(path.name() + " " + (i + 1)), new JsonScalar(numbers.get(i), null, false));
                record.vectors.remove(path);
            }
        }
    }

    private void addScalar(RecordGroup group, NodePath path, JsonScalar value) throws IOException {
        JsonScalar first = group.values.scalars.putIfAbsent(path, value);
        JsonVector vector = group.values.vectors.get(path);
        if (vector == null && Double.isFinite(value.number())) {
            vector = new JsonVector(source, path.name(), value);
            group.values.vectors.put(path, vector);
            group.single.add(path);
            vectors++;
        }
        Bounds.checkArrays(source, group.values.scalars.size());
        if (vector != null) {
            vector.padTo(group.records);
            vector.add(value);
            if (first != null && !first.equals(value)) {
                group.varying.add(path);
            }
            if (value.number() == Numbers.BAD) {
                source.note("Some values of '%s' are no numbers, and count as missing samples."
                        .formatted(ColumnNames.excerpt(path.toString())));
            }
        }
    }

    JsonValues finish() throws IOException {
        JsonValues all = new JsonValues();
        for (var entry : groups.entrySet()) {
            JsonValues values = finish(entry.getValue());
            String label = entry.getKey();
            List<NodePath> signals = values.vectors.keySet().stream()
                    .filter(path -> !TimeColumns.mayBeTimeName(path.name()))
                    .toList();
            boolean sole = signals.size() == 1
                    && ArrayTree.PLAIN_NAME.matcher(signals.get(0).toString()).matches();
            if (sole && !label.isEmpty()) {
                values.vectors.put(NodePath.ROOT.child(label), values.vectors.remove(signals.get(0)));
                values.merged.add(NodePath.ROOT);
            }
            all.adopt(
                    label.isEmpty() || (groups.size() == 1 && !sole) ? NodePath.ROOT : NodePath.ROOT.child(label),
                    values);
        }
        all.vectors.values().forEach(vector -> vector.gathered = true);
        return all;
    }

    /** A number that never changes is a setting, if it stands beside arrays or is the sample rate. */
    private static JsonValues finish(RecordGroup group) throws IOException {
        JsonValues values = group.values;
        boolean hasArrays = values.vectors.size() > group.single.size();
        for (NodePath path : group.single) {
            Objects.requireNonNull(values.vectors.get(path)).padTo(group.records);
            boolean setting =
                    hasArrays || group.records == 1 || new Metadata(List.of(path.name() + "=1"), false).rate() > 0;
            (setting && !group.varying.contains(path) ? values.vectors : values.scalars).remove(path);
        }
        return values;
    }
}

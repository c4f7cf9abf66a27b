package org.ergoscope.app.recording.binary;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.array.StoredArray.RecordField;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.UnitText;

/** The header of one array in NumPy's NPY format, versions 1 to 3. */
final class NpyHeader {
    static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST = 1 << 18;
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,8})(?:\\[(\\d{0,6})(\\w+)])?");

    /** From the magic to the first element, in bytes. */
    final int length;

    final long[] shape;
    final boolean fortran;
    final List<RecordField> fields = new ArrayList<>();

    /** The type of the elements, as NumPy writes it. */
    final String type;

    int elementBytes;

    /** The fields that hold something like samples but are not read, each with the reason. */
    final Map<NodePath, String> unread = new LinkedHashMap<>();

    private final Source source;

    NpyHeader(Source source, Bytes bytes, long position) throws IOException {
        this.source = source;
        ByteBuffer lead = bytes.read(position, 12, LITTLE_ENDIAN);
        int version = lead.get(6) & 0xff;
        if (version < 1 || version > 3) {
            throw source.error(
                    "The NPY file has version %d, but only 1 to 3 are read. Save it as CSV.".formatted(version));
        }
        int offset = version == 1 ? 10 : 12;
        int size = version == 1 ? lead.getChar(8) : lead.getInt(8);
        if (size < 0 || size > LONGEST) {
            throw damaged();
        }
        length = offset + size;
        List<?> entries = PythonLiteral.parse(new String(
                bytes.read(position + offset, size, LITTLE_ENDIAN).array(), version == 3 ? UTF_8 : ISO_8859_1));
        shape = sides(entry(entries, "shape"));
        fortran = entry(entries, "fortran_order").equals("True");
        type = entry(entries, "descr").toString();
        addFields(entry(entries, "descr"), NodePath.ROOT);
    }

    static boolean startsAt(Bytes bytes, long position) throws IOException {
        return bytes.size() - position >= 12
                && new String(bytes.read(position, 6, LITTLE_ENDIAN).array(), ISO_8859_1).equals(MAGIC);
    }

    /** Of all the elements, as a double, since a damaged shape may overflow a long. */
    double dataBytes() {
        return Arrays.stream(shape).asDoubleStream().reduce(elementBytes, (product, side) -> product * side);
    }

    /** A type is a code such as {@code <f8}, or a list of fields: each a name, a type and perhaps a shape. */
    private void addFields(Object description, NodePath path) {
        if (!(description instanceof List<?> list)) {
            addField(description.toString(), path);
            return;
        }
        for (Object entry : list) {
            if (!(entry instanceof List<?> field) || field.size() < 2) {
                throw damaged();
            }
            // A field with a title is named by a pair.
            Object name = field.get(0) instanceof List<?> pair && pair.size() == 2 ? pair.get(1) : field.get(0);
            NodePath own = path.child(name.toString());
            if (field.size() == 2) {
                addFields(field.get(1), own);
            } else {
                addRepeated(field.get(1), own, sides(field.get(2)));
            }
        }
    }

    private void addRepeated(Object description, NodePath path, long[] sides) {
        double count = Arrays.stream(sides).asDoubleStream().reduce(1, (product, side) -> product * side);
        for (int i = 0; i < count; i++) {
            int before = fields.size();
            int start = elementBytes;
            addFields(description, path.child(Column.unnamed(i + 1)));
            if (fields.size() == before) {
                grow((count - i - 1) * (elementBytes - start));
                return;
            }
        }
    }

    private void addField(String code, NodePath path) {
        Matcher parts = TYPE.matcher(code);
        if (!parts.matches()) {
            throw damaged();
        }
        char kind = parts.group(2).charAt(0);
        int width = parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3));
        double tick = tick(parts);
        boolean big = parts.group(1).equals(">");
        Scalar scalar = switch (kind) {
            case 'i', 'u', 'f' -> kind == 'f' && width == 16 && !big ? Scalar.FLOAT80 : Scalar.of(kind, width);
            case 'b' -> Scalar.of('u', width);
            case 'M', 'm' -> tick > 0 && width == 8 ? Scalar.TICKS : null;
            default -> null;
        };
        if (scalar != null) {
            fields.add(new RecordField(path, elementBytes, scalar, big ? BIG_ENDIAN : LITTLE_ENDIAN, tick));
            Bounds.checkArrays(source, fields.size());
        } else if (kind == 'O') {
            unread.put(
                    NodePath.ROOT,
                    "its type, |O, is pickled Python objects, which are never loaded. Save it as array.astype(float).");
        } else if ("VSU".indexOf(kind) < 0) {
            unread.put(
                    path,
                    "its type, %s, is not real numbers. Save array.real, or array.astype(float).".formatted(code));
        }
        grow(kind == 'U' ? 4.0 * width : width);
    }

    private void grow(double bytes) {
        if (elementBytes + bytes > 1 << 30) {
            throw damaged();
        }
        elementBytes += (int) bytes;
    }

    private static double tick(Matcher type) {
        String unit = type.group(5);
        if (unit == null || unit.equals("M")) {
            return 0;
        }
        double seconds = UnitText.seconds(unit.equals("m") ? "min" : unit);
        return Double.isNaN(seconds) ? 0 : seconds * (type.group(4).isEmpty() ? 1 : Integer.parseInt(type.group(4)));
    }

    private long[] sides(Object tuple) {
        List<?> sides = tuple instanceof List<?> list ? list : List.of(tuple);
        if (sides.size() > Bounds.DEEPEST
                || !sides.stream().allMatch(side -> side.toString().matches("\\d{1,18}L?"))) {
            throw damaged();
        }
        long[] lengths = sides.stream()
                .mapToLong(side -> Long.parseLong(side.toString().replace("L", "")))
                .toArray();
        return lengths.length == 0 ? new long[] {1} : lengths;
    }

    private Object entry(List<?> entries, String key) {
        int at = entries.indexOf(key);
        if (at < 0 || at == entries.size() - 1) {
            throw damaged();
        }
        return entries.get(at + 1);
    }

    private InputException damaged() {
        return source.error("The NPY header is damaged. Save the array again with numpy.save.");
    }
}

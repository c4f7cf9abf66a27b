package org.ergoscope.app.recording.binary;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.ArrayTable;
import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Candidate;
import org.ergoscope.app.recording.table.Cursor;
import org.ergoscope.app.recording.table.Metadata;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/** NumPy's .npy, versions 1 to 3: a vector, a matrix whose longer side is time, or a vector of flat records. */
public final class Npy {
    private static final int LONGEST_HEADER = 1 << 16;
    private static final Pattern FIELD = Pattern.compile("\\('([^']*+)', *+'([^']*+)'\\)(, *+)?");

    private record Field(String name, Scalar type, ByteOrder order) {}

    private final Source source;
    private final Bytes bytes;
    private final String header;
    private final long start;

    private Npy(Source source) throws IOException {
        this.source = source;
        bytes = source.bytes();
        ByteBuffer lead = bytes.read(0, 12, LITTLE_ENDIAN);
        int version = lead.get(6) & 0xff;
        if (version < 1 || version > 3) {
            throw source.error(
                    "The NPY file has version %d, but only 1 to 3 are read. Save it as CSV.".formatted(version));
        }
        int offset = version == 1 ? 10 : 12;
        int length = version == 1 ? lead.getChar(8) : lead.getInt(8);
        if (length > LONGEST_HEADER) {
            throw damaged();
        }
        header = new String(bytes.read(offset, length, LITTLE_ENDIAN).array(), version == 3 ? UTF_8 : ISO_8859_1)
                .replace('"', '\'');
        start = (long) offset + length;
    }

    public static Table open(Source source) throws IOException {
        return new Npy(source).table();
    }

    private Table table() throws IOException {
        long[] shape = shape();
        List<Field> fields = fields();
        boolean byColumn = false;
        long rows = shape.length == 0 ? 1 : shape[0];
        if (shape.length == 2) {
            boolean wide = shape[1] > shape[0];
            long columns = shape[wide ? 0 : 1];
            if (fields.size() > 1 || columns < 1 || columns > ArrayTable.MOST_ARRAYS) {
                throw badShape();
            }
            rows = shape[wide ? 1 : 0];
            byColumn = wide != entry("fortran_order", "(True|False)").equals("True");
            fields = Collections.nCopies((int) columns, fields.get(0));
        }
        long rowBytes = fields.stream().mapToLong(field -> field.type.width).sum();
        long present = (bytes.size() - start) / rowBytes;
        if (present < rows) {
            String cut = "The file is cut short: it holds %d of %d rows".formatted(present, rows);
            if (byColumn || present == 0) {
                throw source.error(cut + ". Save it again.");
            }
            source.note(cut + ", which are read.");
            rows = present;
        }
        List<Cursor.Array> arrays = new ArrayList<>();
        List<Candidate> candidates = new ArrayList<>();
        long position = start;
        for (Field field : fields) {
            Run run = new Run(position, byColumn ? field.type.width : rowBytes, rows, field.type, field.order);
            Cursor.Array array = run.array(bytes, DoubleUnaryOperator.identity());
            candidates.add(new Candidate(field.name, null, arrays.size(), array.head(), false));
            arrays.add(array);
            position += field.type.width * (byColumn ? rows : 1);
        }
        Axis axis = Axis.find(source, candidates, Metadata.NONE);
        return new ArrayTable(source, "NumPy NPY", arrays, List.of(axis), axis.signals());
    }

    /** Without the sides of length 1. */
    private long[] shape() {
        String[] sides = entry("shape", "\\(([\\d, L]*+)\\)").split("[, L]+", -1);
        if (Arrays.stream(sides).anyMatch(side -> side.length() > 18)) {
            throw damaged();
        }
        long[] shape = Arrays.stream(sides)
                .filter(side -> !side.isEmpty())
                .mapToLong(Long::parseLong)
                .filter(side -> side != 1)
                .toArray();
        if (shape.length > 2) {
            throw badShape();
        }
        return shape;
    }

    private List<Field> fields() {
        String description = entry("descr", "('[^']*+'|\\[.*\\])");
        if (description.startsWith("'")) {
            return List.of(field("", description.replace("'", "")));
        }
        List<Field> fields = new ArrayList<>();
        Matcher field = FIELD.matcher(description);
        for (int at = 1; at < description.length() - 1 || fields.isEmpty(); at = field.end()) {
            if (!field.region(at, description.length()).lookingAt()) {
                throw badType(description);
            }
            fields.add(field(field.group(1), field.group(2)));
        }
        return fields;
    }

    private Field field(String name, String type) {
        Scalar scalar = switch (type.replaceFirst("^[<>|=]", "")) {
            case "i1" -> Scalar.INT8;
            case "i2" -> Scalar.INT16;
            case "i4" -> Scalar.INT32;
            case "i8" -> Scalar.INT64;
            case "u1", "b1" -> Scalar.UINT8;
            case "u2" -> Scalar.UINT16;
            case "u4" -> Scalar.UINT32;
            case "u8" -> Scalar.UINT64;
            case "f2" -> Scalar.FLOAT16;
            case "f4" -> Scalar.FLOAT32;
            case "f8" -> Scalar.FLOAT64;
            default -> throw badType(type);
        };
        return new Field(name, scalar, type.startsWith(">") ? BIG_ENDIAN : LITTLE_ENDIAN);
    }

    private String entry(String key, String value) {
        Matcher entry = Pattern.compile("'" + key + "': *+" + value).matcher(header);
        if (!entry.find()) {
            throw damaged();
        }
        return entry.group(1);
    }

    private InputException damaged() {
        return source.error("The NPY header is damaged. Save the array again with numpy.save.");
    }

    private InputException badShape() {
        return source.error(
                "The array is no table of samples. Save a vector, or a matrix with a column for each signal.");
    }

    private InputException badType(String type) {
        return source.error("The array's type, %s, is not real numbers. Save it as array.astype(float)."
                .formatted(Names.excerpt(type)));
    }
}

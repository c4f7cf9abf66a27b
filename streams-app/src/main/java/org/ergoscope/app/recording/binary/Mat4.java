package org.ergoscope.app.recording.binary;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.NumberRun;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.array.StoredArray;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * MAT files of version 4, which PicoScope exports. Each variable is five integers (type, rows, columns, whether it is
 * complex, and the length of its name), then its name and its numbers, column by column.
 */
public final class Mat4 {
    public static final int HEADER = 20;

    private static final List<Scalar> TYPES =
            List.of(Scalar.FLOAT64, Scalar.FLOAT32, Scalar.INT32, Scalar.INT16, Scalar.UINT16, Scalar.UINT8);

    private static final int TEXT = 1;
    private static final int SPARSE = 2;

    private Mat4() {}

    /** The format has no mark of its own, so this checks the first variable's header and the start of its name. */
    public static boolean startsWith(byte[] start) {
        return start.length > HEADER && header(start) != null && Character.isLetter(start[HEADER]);
    }

    public static Table open(Source source) throws IOException {
        Bytes bytes = source.bytes();
        ArrayTree tree = new ArrayTree(source, ArrayTree.ArrayOrder.NONE);
        long position = 0;
        for (int count = 1; bytes.size() - position > HEADER; count++) {
            Bounds.checkArrays(source, count);
            ByteBuffer header =
                    header(bytes.read(position, HEADER, LITTLE_ENDIAN).array());
            if (header == null) {
                break;
            }
            position = addVariable(source, bytes, tree, header, position + HEADER);
        }
        if (position < bytes.size()) {
            source.note("What follows byte %d is no MAT variable, and is left out.".formatted(position));
        }
        return tree.table("MATLAB MAT 4");
    }

    /** Gives the position after the variable. */
    private static long addVariable(Source source, Bytes bytes, ArrayTree tree, ByteBuffer header, long position)
            throws IOException {
        Scalar type = TYPES.get(header.getInt(0) / 10 % 10);
        int kind = header.getInt(0) % 10;
        long[] shape = {header.getInt(4), header.getInt(8)};
        boolean complex = header.getInt(12) == 1;
        byte[] name = bytes.read(position, header.getInt(16), LITTLE_ENDIAN).array();
        NodePath path = NodePath.ROOT.child(new String(name, ISO_8859_1).trim());
        long start = position + name.length;
        double size = (double) shape[0] * shape[1] * type.width() * (complex ? 2 : 1);
        if (size > bytes.size() - start) {
            tree.skip(path, "the file is cut short within it. Save it again.");
            return bytes.size();
        } else if (complex || kind == SPARSE) {
            tree.skip(path, "it is complex or sparse. Save real(x) or full(x).");
        } else if (kind != TEXT) {
            var fields = List.of(StoredArray.RecordField.plain(type, header.order()));
            StoredArray.contiguous(bytes, start, shape, true, type.width(), fields)
                    .addTo(source, tree, path);
        } else if (shape[0] == 1) {
            tree.facts().putCodes(path, new NumberRun(bytes, start, type.width(), shape[1], type, header.order()));
        }
        return start + (long) size;
    }

    /** In its byte order, which the thousands of the type give; null if it is no header. */
    private static @Nullable ByteBuffer header(byte[] bytes) {
        ByteBuffer header = ByteBuffer.wrap(bytes);
        header.order(header.getInt(0) / 1000 == 1 ? BIG_ENDIAN : LITTLE_ENDIAN);
        int type = header.getInt(0) - (header.order() == BIG_ENDIAN ? 1000 : 0);
        boolean valid = type >= 0
                && type / 10 < TYPES.size()
                && type % 10 <= SPARSE
                && header.getInt(4) >= 0
                && header.getInt(8) >= 0
                && header.getInt(12) >>> 1 == 0
                && header.getInt(16) > 1
                && header.getInt(16) < 256;
        return valid ? header : null;
    }
}

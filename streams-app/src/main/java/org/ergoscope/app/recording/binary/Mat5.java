package org.ergoscope.app.recording.binary;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.array.SpooledColumn;
import org.ergoscope.app.recording.array.StoredArray;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MAT files of versions 5 to 7, through MFL. It unpacks every variable, and large ones go to the temporary file. */
public final class Mat5 {
    static final String NO_OBJECTS = "it is a MATLAB object, such as a table or a datetime. Save plain arrays,"
            + " as table2struct(T, 'ToScalar', true) and posixtime(t) give them.";

    private static final int HEADER = 128;
    private static final long HEAP_BYTES = 32 << 20;

    private final Source source;
    private final ArrayTree tree;
    private long unpacked;

    private Mat5(Source source) {
        this.source = source;
        tree = new ArrayTree(source, ArrayTree.ArrayOrder.NONE);
    }

    public static Table open(Source source) throws IOException {
        checkLengths(source, source.bytes());
        Path file = source.file();
        return source.decode("MAT", () -> new Mat5(source).read(file));
    }

    /** MFL would print a warning of its own for a length that cannot be, and try to read that much. */
    private static void checkLengths(Source source, Bytes bytes) throws IOException {
        ByteOrder order = bytes.read(HEADER - 2, 1, LITTLE_ENDIAN).get() == 'M' ? BIG_ENDIAN : LITTLE_ENDIAN;
        for (long position = HEADER, count = 1; position + 8 <= bytes.size(); count++) {
            Bounds.checkArrays(source, (int) count);
            int length = bytes.read(position + 4, 4, order).getInt();
            position += 8L + length;
            if (length < 0 || position > bytes.size()) {
                throw source.error(
                        "The MAT file is cut short or damaged, or a variable has over 2 GB. Save it again, with -v7.3.");
            }
        }
    }

    private Table read(Path file) throws IOException {
        try (var in = Sources.openStreamingFile(file.toFile())) {
            MatFile variables = us.hebi.matlab.mat.format.Mat5.newReader(in)
                    .setBufferAllocator(allocator(Files.size(file)))
                    .disableSubsystemProcessing()
                    .readMat();
            for (MatFile.Entry variable : variables.getEntries()) {
                add(NodePath.ROOT.child(variable.getName()), variable.getValue());
            }
        }
        return tree.table("MATLAB MAT 5");
    }

    private BufferAllocator allocator(long fileBytes) {
        return new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int length) {
                unpacked += length;
                Bounds.checkUnpacked(source, unpacked, fileBytes, "If it is not damaged, save it with -v7.3.");
                try {
                    return unpacked < HEAP_BYTES || length < 4096
                            ? ByteBuffer.allocate(length)
                            : source.scratch().map(length);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public void release(ByteBuffer buffer) {
                // The temporary file goes with the source.
            }
        };
    }

    private void add(NodePath path, Array value) throws IOException {
        int count = value.getNumElements();
        if (count == 0) {
            return;
        }
        if (value instanceof Char text) {
            tree.facts().putList(path, texts(text));
        } else if (value instanceof Matrix matrix) {
            addMatrix(path, matrix);
        } else if (value instanceof Cell cell) {
            addCells(path, cell);
        } else if (value.getType() == us.hebi.matlab.mat.types.MatlabType.Structure && value instanceof Struct struct) {
            addStruct(path, struct);
        } else {
            tree.skip(path, NO_OBJECTS);
        }
    }

    private void addStruct(NodePath path, Struct struct) throws IOException {
        int count = struct.getNumElements();
        for (String field : struct.getFieldNames()) {
            List<Array> values = IntStream.range(0, count)
                    .mapToObj(i -> struct.<Array>get(field, i))
                    .toList();
            // Many elements of one number each are records, and the field is a column.
            if (count > 16 && values.stream().allMatch(Mat5::isNumber)) {
                SpooledColumn column = new SpooledColumn(source);
                for (Array value : values) {
                    column.add(((Matrix) value).getDouble(0));
                }
                tree.keepOrder(path);
                tree.add(path.child(field), column, null, false);
            } else {
                for (int i = 0; i < count; i++) {
                    add((count == 1 ? path : path.child(Integer.toString(i + 1))).child(field), values.get(i));
                }
            }
        }
    }

    private void addCells(NodePath path, Cell cell) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < cell.getNumElements(); i++) {
            if (cell.<Array>get(i) instanceof Char text) {
                texts.addAll(texts(text));
            } else {
                add(path.child(Integer.toString(i + 1)), cell.get(i));
            }
        }
        tree.facts().putList(path, texts);
    }

    private void addMatrix(NodePath path, Matrix matrix) throws IOException {
        if (matrix.isComplex() || matrix instanceof Sparse) {
            tree.skip(path, "it is complex or sparse. Save real(x) or full(x).");
            return;
        }
        long[] shape = Arrays.stream(matrix.getDimensions()).asLongStream().toArray();
        long[] strides = StoredArray.strides(shape, true);
        var fields = List.of(StoredArray.RecordField.plain(Scalar.FLOAT64, LITTLE_ENDIAN));
        new StoredArray(
                        shape,
                        fields,
                        (axis, corner, field) -> new MatrixLine(
                                source, matrix, StoredArray.place(corner, strides), strides[axis], shape[axis]))
                .addTo(source, tree, path);
    }

    private static boolean isNumber(Array value) {
        return value instanceof Matrix matrix && matrix.getNumElements() == 1 && !matrix.isComplex();
    }

    private static List<String> texts(Char text) {
        return IntStream.range(
                        0, text.getNumElements() < 1 << 16 && text.getNumDimensions() == 2 ? text.getNumRows() : 0)
                .mapToObj(row -> text.getRow(row).trim())
                .toList();
    }

    /** A row or column of a matrix. */
    private record MatrixLine(Source source, Matrix matrix, long start, long stride, long length)
            implements NumberArray {
        @Override
        public void read(long first, int count, long base, double[] into, int at) throws IOException {
            boolean wide = matrix.getType().name().endsWith("Int64") && base != 0;
            source.decode("MAT", () -> {
                for (int i = 0; i < count; i++) {
                    int element = (int) (start + (first + i) * stride);
                    into[at + i] = wide ? (double) (matrix.getLong(element) - base) : matrix.getDouble(element) - base;
                }
                return into;
            });
        }
    }
}

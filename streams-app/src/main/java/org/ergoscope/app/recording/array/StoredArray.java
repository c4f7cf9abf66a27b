package org.ergoscope.app.recording.array;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.ReadOptions;
import org.ergoscope.app.recording.table.Source;

/** An array of any shape, of numbers or of records, as NPY, MAT and HDF5 files hold them. */
public record StoredArray(long[] shape, List<RecordField> fields, Slicer slicer) {
    /**
     * One number in each element.
     *
     * @param path within a record; the root for an element that is one number
     * @param offset in the element, in bytes
     * @param tick the seconds in a count of 1 where it is a date or a duration, and otherwise 0
     */
    public record RecordField(NodePath path, int offset, Scalar type, ByteOrder order, double tick) {
        public static RecordField plain(Scalar type, ByteOrder order) {
            return new RecordField(NodePath.ROOT, 0, type, order, 0);
        }
    }

    /** Finds the numbers in the file. */
    public interface Slicer {
        /** One field of the elements along an axis, from the element at {@code corner}. */
        NumberArray along(int axis, long[] corner, RecordField field);
    }

    /** Elements that follow each other in a file, with the last axis running fastest, or with {@code fortran} the first. */
    public static StoredArray contiguous(
            Bytes bytes, long start, long[] shape, boolean fortran, int elementBytes, List<RecordField> fields) {
        long[] strides = strides(shape, fortran);
        return new StoredArray(shape, fields, (axis, corner, field) -> {
            long position = start + place(corner, strides) * elementBytes + field.offset;
            return new NumberRun(bytes, position, strides[axis] * elementBytes, shape[axis], field.type, field.order);
        });
    }

    /** How many elements apart the neighbours along each axis are. */
    public static long[] strides(long[] shape, boolean fortran) {
        long[] strides = new long[shape.length];
        long stride = 1;
        for (int i = 0; i < shape.length; i++) {
            int axis = fortran ? i : shape.length - 1 - i;
            strides[axis] = stride;
            stride *= shape[axis];
        }
        return strides;
    }

    /** The number of an element among all of them. */
    public static long place(long[] corner, long[] strides) {
        return IntStream.range(0, corner.length)
                .mapToLong(axis -> corner[axis] * strides[axis])
                .sum();
    }

    /** The axis along which time runs: the longest, unless the user says how a matrix is laid out. */
    public int timeAxis(Source source) {
        int[] sides = sides();
        ReadOptions.SignalLayout layout = source.options().signalsIn();
        if (sides.length == 2 && layout != null) {
            return sides[layout == ReadOptions.SignalLayout.ROWS ? 1 : 0];
        }
        return sides.length == 0 ? 0 : sides.length > 1 && shape[sides[1]] > shape[sides[0]] ? sides[1] : sides[0];
    }

    /** A single element gives facts, a vector a signal for each field, and a matrix one for each column. */
    public void addTo(Source source, ArrayTree tree, NodePath path) throws IOException {
        int[] sides = sides();
        if (Arrays.stream(shape).anyMatch(side -> side == 0) || fields.isEmpty()) {
            return;
        }
        int axis = timeAxis(source);
        int across = sides.length == 2 ? sides[0] + sides[1] - axis : axis;
        boolean records = fields.get(0).path.depth() > 0;
        if (sides.length > (records ? 1 : 2) || (across != axis && shape[across] > Bounds.MOST_ARRAYS)) {
            tree.skip(path, "it is no table of samples. Save a vector, or a matrix with a column for each signal.");
        } else if (across != axis) {
            if (shape[across] > 16
                    && 4 * shape[across] > shape[axis]
                    && source.options().signalsIn() == null) {
                source.note("Time is taken to run along the longer side of a matrix. If not, give --signals-in.");
            }
            for (int column = 0; column < shape[across]; column++) {
                long[] corner = new long[shape.length];
                corner[across] = column;
                tree.addColumn(path, column, values(axis, corner, fields.get(0)), fields.get(0).tick > 0);
            }
        } else {
            if (records) {
                tree.keepOrder(path);
            }
            for (RecordField field : fields) {
                NumberArray values = values(axis, new long[shape.length], field);
                NodePath own = records ? path.child(field.path.toString()) : path.depth() > 0 ? path : path.child("");
                if (values.length() == 1 && path.depth() > 0) {
                    tree.facts().put(own, values.get(0));
                } else {
                    tree.add(own, values, null, field.tick > 0);
                }
            }
        }
    }

    private int[] sides() {
        return IntStream.range(0, shape.length).filter(axis -> shape[axis] != 1).toArray();
    }

    private NumberArray values(int axis, long[] corner, RecordField field) {
        NumberArray stored = slicer.along(axis, corner, field);
        if (field.tick == 0 || field.tick >= 1) {
            return field.tick == 0 ? stored : stored.map(ticks -> ticks * field.tick);
        }
        long perSecond = Math.round(1 / field.tick);
        return new DerivedArray(stored) {
            @Override
            public void read(long first, int count, long base, double[] into, int at) throws IOException {
                stored.read(first, count, base * perSecond, into, at);
                for (int i = at; i < at + count; i++) {
                    into[i] /= perSecond;
                }
            }
        };
    }
}

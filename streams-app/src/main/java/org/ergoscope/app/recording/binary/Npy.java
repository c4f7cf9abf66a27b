package org.ergoscope.app.recording.binary;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.JoinedArray;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.StoredArray;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.ColumnStart;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.text.TextTimes;

/** NumPy's .npy: one array, or several that {@code numpy.save} appended to one open file. */
public final class Npy {
    private static final int MOST_APPENDED = 200_000;

    /** An array of the file, with as much of its shape as the file holds. */
    private record SavedArray(NpyHeader header, long start, long[] shape) {}

    private final Source source;
    private final Bytes bytes;
    private final ArrayTree tree;

    private Npy(Source source, Bytes bytes, ArrayTree tree) {
        this.source = source;
        this.bytes = bytes;
        this.tree = tree;
    }

    public static Table open(Source source) throws IOException {
        ArrayTree tree = new ArrayTree(source, ArrayTree.ArrayOrder.COLUMNS);
        Npy file = new Npy(source, source.bytes(), tree);
        List<SavedArray> saved = file.all();
        if (saved.size() > 1 && file.areBlocks(saved)) {
            source.note(
                    "The file holds %d arrays, which are read one after another. If they are different signals, save them with numpy.savez."
                            .formatted(saved.size()));
            file.joined(saved).addTo(source, tree, NodePath.ROOT);
        } else {
            if (saved.size() > 1) {
                source.note(
                        "The file holds %d arrays, which are read side by side. If they are one signal, join them with numpy.concatenate."
                                .formatted(saved.size()));
            }
            for (SavedArray array : saved) {
                file.stored(array).addTo(source, tree, NodePath.ROOT);
            }
        }
        return tree.table("NumPy NPY");
    }

    /** Adds the array of one member of an archive. */
    static void addMember(Source source, Bytes bytes, ArrayTree tree, NodePath path) throws IOException {
        Npy member = new Npy(source, bytes, tree);
        NpyHeader header = new NpyHeader(source, bytes, 0);
        if (header.type.matches("[<|][US]\\d+")) {
            member.addTexts(header, path);
        } else if (member.isReadable(header, path)) {
            member.stored(member.present(header, header.length)).addTo(source, tree, path);
        }
    }

    private void addTexts(NpyHeader header, NodePath path) throws IOException {
        Charset charset = header.type.contains("U") ? Charset.forName("UTF-32LE") : UTF_8;
        long count = header.elementBytes > 4096 ? 0 : (long) (header.dataBytes() / header.elementBytes);
        Stream<String> texts = LongStream.range(0, count).mapToObj(element -> {
            try {
                long position = header.length + element * header.elementBytes;
                return new String(
                        bytes.read(position, header.elementBytes, LITTLE_ENDIAN).array(), charset);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        TextTimes.addTo(source, tree, path, texts.iterator());
    }

    private List<SavedArray> all() throws IOException {
        List<SavedArray> saved = new ArrayList<>();
        ByteBuffer lastText = null;
        NpyHeader header = null;
        long position = 0;
        do {
            // Appended arrays mostly have the same header, which then is parsed and kept once.
            if (header == null
                    || header.length > bytes.size() - position
                    || !bytes.read(position, header.length, LITTLE_ENDIAN).equals(lastText)) {
                header = new NpyHeader(source, bytes, position);
                lastText = bytes.read(position, header.length, LITTLE_ENDIAN);
                if (!isReadable(header, NodePath.ROOT)) {
                    return saved;
                }
            }
            long start = position + header.length;
            if (header.dataBytes() > 0 && (saved.isEmpty() || bytes.size() - start >= header.dataBytes())) {
                saved.add(present(header, start));
            } else if (header.dataBytes() > 0) {
                break;
            }
            if (saved.size() > MOST_APPENDED) {
                throw source.error(
                        "It has over 200,000 arrays, which is past the limit. Join them with numpy.concatenate.");
            }
            position = (long) Math.min((double) bytes.size(), start + header.dataBytes());
        } while (NpyHeader.startsAt(bytes, position));
        if (position < bytes.size()) {
            source.note(
                    "The last %d bytes are no whole array, and are left out. If they are samples, mend the header's shape."
                            .formatted(bytes.size() - position));
        }
        return saved;
    }

    private boolean isReadable(NpyHeader header, NodePath path) {
        header.unread.forEach((field, why) -> tree.skip(field.depth() == 0 ? path : path.child(field.toString()), why));
        return !header.unread.containsKey(NodePath.ROOT);
    }

    /** A file that is cut short still has whole rows, if its rows lie one after another. */
    private SavedArray present(NpyHeader header, long start) {
        long[] shape = header.shape.clone();
        if (header.dataBytes() > bytes.size() - start) {
            int axis = stored(new SavedArray(header, start, shape)).timeAxis(source);
            double rowBytes = header.dataBytes() / shape[axis];
            long rows = (long) ((bytes.size() - start) / rowBytes);
            String cut = "The file is cut short: it holds %d of %d rows".formatted(rows, shape[axis]);
            long strideBytes = StoredArray.strides(shape, header.fortran)[axis] * header.elementBytes;
            if (strideBytes != rowBytes || rows == 0 || rows < rowBytes / header.elementBytes) {
                throw source.error(cut + ". Save it again.");
            }
            source.note(cut + ", which are read.");
            shape[axis] = rows;
        }
        return new SavedArray(header, start, shape);
    }

    private StoredArray stored(SavedArray array) {
        NpyHeader header = array.header;
        return StoredArray.contiguous(
                bytes, array.start, array.shape, header.fortran, header.elementBytes, header.fields);
    }

    /** Blocks of one recording have one type and width. Vectors must also cover the same range, or go on rising. */
    private boolean areBlocks(List<SavedArray> saved) {
        SavedArray first = saved.get(0);
        int axis = blockAxis(saved);
        for (SavedArray array : saved) {
            if (!array.header.type.equals(first.header.type)
                    || array.shape.length != first.shape.length
                    || IntStream.range(0, first.shape.length)
                            .anyMatch(side -> side != axis && array.shape[side] != first.shape[side])) {
                return false;
            }
        }
        if (first.header.fields.size() != 1 || first.shape.length > 1 || first.shape[0] == 1) {
            return true;
        }
        double[] one = head(first);
        double[] other = head(saved.get(1));
        var range = Arrays.stream(one).summaryStatistics();
        var otherRange = Arrays.stream(other).summaryStatistics();
        return rises(one) == rises(other)
                && (rises(one) || (range.getMin() <= otherRange.getMax() && otherRange.getMin() <= range.getMax()));
    }

    private double[] head(SavedArray vector) {
        return stored(vector)
                .slicer()
                .along(0, new long[1], vector.header.fields.get(0))
                .head();
    }

    private static boolean rises(double[] values) {
        return new ColumnStart("", null, 0, () -> values, false).ticks();
    }

    /** Blocks of one row each are stacked, whichever side is the longer. */
    private int blockAxis(List<SavedArray> saved) {
        long[] shape = saved.get(0).shape;
        return shape[0] == 1 && shape[shape.length - 1] < saved.size()
                ? 0
                : stored(saved.get(0)).timeAxis(source);
    }

    private StoredArray joined(List<SavedArray> saved) {
        int axis = blockAxis(saved);
        long[] ends = saved.stream().mapToLong(array -> array.shape[axis]).toArray();
        Arrays.parallelPrefix(ends, Long::sum);
        long[] shape = saved.get(0).shape.clone();
        shape[axis] = ends[ends.length - 1];
        return new StoredArray(shape, saved.get(0).header.fields, (along, corner, field) -> {
            if (along != axis) {
                throw source.error("Its arrays are joined along the other side. Join them with numpy.concatenate.");
            }
            return new JoinedArray(
                    ends, part -> stored(saved.get(part)).slicer().along(axis, corner, field));
        });
    }
}

package org.ergoscope.app.recording.binary;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.array.StoredArray;
import org.ergoscope.app.recording.array.StoredArray.RecordField;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.Source;

/** The numbers of an HDF5 file's datasets. They are read where they lie, or a chunk at a time, and never whole. */
final class Hdf5Arrays {
    /** The unpacked chunks that are kept, in bytes. A time and a signal must each have room for one. */
    private static final long CACHE_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 4, 2L << 30);

    private record ChunkKey(long dataset, List<Integer> corner) {}

    private final Source source;
    private final ArrayTree tree;
    private final Bytes bytes;
    private final long userBlock;
    private final Map<ChunkKey, byte[]> cache = new LinkedHashMap<>(16, 0.75f, true);
    private long cached;

    Hdf5Arrays(Source source, ArrayTree tree, long userBlock) throws IOException {
        this.source = source;
        this.tree = tree;
        this.userBlock = userBlock;
        bytes = source.bytes();
    }

    void add(NodePath path, Dataset dataset) throws IOException {
        List<RecordField> fields = new ArrayList<>();
        addFields(dataset.getDataType(), NodePath.ROOT, 0, fields);
        String names = fields.stream().map(field -> field.path().toString()).collect(Collectors.joining(" "));
        long[] shape = dataset.isScalar() ? new long[] {1} : dataset.getDimensionsAsLong();
        int width = dataset.getDataType().getSize();
        if (fields.isEmpty() || names.matches("r i|real imag")) {
            tree.skip(path, "it does not hold real numbers of a fixed size. Save it as floats.");
        } else if (dataset instanceof ChunkedDataset chunked) {
            addChunked(path, chunked, fields);
        } else if (dataset instanceof ContiguousDataset contiguous) {
            long start = userBlock + contiguous.getDataAddress();
            StoredArray.contiguous(bytes, start, shape, false, width, fields).addTo(source, tree, path);
        } else {
            ByteBuffer data = ((DatasetBase) dataset).getDataBuffer().slice();
            Bytes.PositionedReader reader = (into, at) -> {
                int count = into.remaining();
                into.put(data.slice((int) at, count));
                return count;
            };
            StoredArray.contiguous(new Bytes(source, reader, data.limit()), 0, shape, false, width, fields)
                    .addTo(source, tree, path);
        }
    }

    private void addChunked(NodePath path, ChunkedDataset dataset, List<RecordField> fields) throws IOException {
        long[] shape = dataset.getDimensionsAsLong();
        long[] chunk =
                Arrays.stream(dataset.getChunkDimensions()).asLongStream().toArray();
        if (chunkBytes(dataset) > CACHE_BYTES / 2.0 || Arrays.stream(shape).anyMatch(side -> side > 1L << 31)) {
            tree.skip(
                    path,
                    "its chunks take over an eighth of Java's memory, or it has over 2^31 rows. Copy it with h5repack -l CONTI.");
        } else if (isMisnumbered(dataset)) {
            tree.skip(path, "its index of chunks is of a kind that is not read. Copy it with h5repack -l CONTI.");
        } else if (dataset.getSizeInBytes() > Math.max(1 << 27, 2000 * dataset.getStorageInBytes())) {
            tree.skip(path, "nearly none of it was ever written. Save the part that was.");
        } else {
            new StoredArray(
                            shape,
                            fields,
                            (axis, corner, field) -> new ChunkedLine(dataset, chunk, axis, corner, field))
                    .addTo(source, tree, path);
        }
    }

    /** Whether the index is one of HDF5 1.10's arrays, which list chunks by their number and not by their place. */
    private static boolean hasArrayIndex(ChunkedDataset dataset) {
        return dataset instanceof ChunkedDatasetV4
                && Arrays.stream(dataset.getMaxSize()).filter(most -> most < 0).count() < 2;
    }

    /**
     * An array index numbers the chunks over the largest shape, with the unlimited side first. jHDF 0.13 numbers them
     * over the present shape, and where that differs it gives the wrong chunks without a word.
     */
    private static boolean isMisnumbered(ChunkedDataset dataset) {
        if (!hasArrayIndex(dataset)) {
            return false;
        }
        int[] chunk = dataset.getChunkDimensions();
        long[] most = dataset.getMaxSize();
        long[] present = new long[chunk.length];
        long[] largest = new long[chunk.length];
        Arrays.setAll(present, side -> (dataset.getDimensionsAsLong()[side] - 1) / chunk[side] + 1);
        Arrays.setAll(largest, side -> most[side] < 0 ? 1 : (most[side] - 1) / chunk[side] + 1);
        long[] assumed = StoredArray.strides(present, false);
        long[] actual = StoredArray.strides(largest, false);
        long all = actual[0] * largest[0];
        return IntStream.range(0, chunk.length)
                .anyMatch(side -> present[side] > 1 && assumed[side] != (most[side] < 0 ? all : actual[side]));
    }

    private static double chunkBytes(ChunkedDataset dataset) {
        return Arrays.stream(dataset.getChunkDimensions())
                .asDoubleStream()
                .reduce(dataset.getDataType().getSize(), (product, side) -> product * side);
    }

    private void addFields(DataType type, NodePath path, int offset, List<RecordField> fields) {
        Bounds.checkArrays(source, fields.size());
        if (type instanceof CompoundDataType compound) {
            for (var member : compound.getMembers()) {
                addFields(member.getDataType(), path.child(member.getName()), offset + member.getOffset(), fields);
            }
        } else if (type instanceof ArrayDataType array) {
            int width = array.getBaseType().getSize();
            for (int i = 0; i < Math.min(type.getSize() / width, Bounds.MOST_ARRAYS + 2); i++) {
                addFields(array.getBaseType(), path.child(Column.unnamed(i + 1)), offset + i * width, fields);
            }
        } else if (type instanceof EnumDataType named) {
            addFields(named.getBaseType(), path, offset, fields);
        } else if (type instanceof FixedPoint whole && whole.getBitPrecision() == 8 * type.getSize()) {
            Scalar scalar = Scalar.of(whole.isSigned() ? 'i' : 'u', type.getSize());
            if (scalar != null) {
                fields.add(new RecordField(path, offset, scalar, whole.getByteOrder(), 0));
            }
        } else if (type instanceof FloatingPoint real) {
            Scalar scalar = Scalar.of('f', type.getSize());
            if (scalar != null) {
                fields.add(new RecordField(path, offset, scalar, real.getByteOrder(), 0));
            }
        }
    }

    /** Empty for a chunk that was never written. */
    private byte[] unpacked(ChunkedDataset dataset, int[] corner) throws IOException {
        ChunkKey key =
                new ChunkKey(dataset.getAddress(), Arrays.stream(corner).boxed().toList());
        byte[] chunk = cache.get(key);
        if (chunk == null) {
            chunk = source.decode("HDF5", () -> unpack(dataset, corner));
            cached += weight(chunk);
            for (Iterator<byte[]> oldest = cache.values().iterator(); cached > CACHE_BYTES && oldest.hasNext(); ) {
                cached -= weight(oldest.next());
                oldest.remove();
            }
            cache.put(key, chunk);
        }
        return chunk;
    }

    /** A small chunk costs more for its entry than for its bytes. */
    private static int weight(byte[] chunk) {
        return Math.max(1024, chunk.length);
    }

    private byte[] unpack(ChunkedDataset dataset, int[] corner) {
        try {
            byte[] chunk = dataset.getDecompressedChunk(corner);
            if (chunk.length < chunkBytes(dataset)) {
                throw new HdfException("The chunk is too short.");
            }
            return chunk;
        } catch (HdfException e) {
            // In an array index, jHDF also loses the chunks after one that was never written.
            if (!hasArrayIndex(dataset) && String.valueOf(e.getMessage()).startsWith("No chunk")) {
                source.note("Parts of '%s' were never written, and count as missing samples."
                        .formatted(ColumnNames.excerpt(dataset.getName())));
                return new byte[0];
            }
            throw source.error(
                    "'%s' is damaged, partly unwritten, or packed by a filter other than gzip, LZF, LZ4 or a shuffle. Copy it with h5repack -f NONE -l CONTI."
                            .formatted(ColumnNames.excerpt(dataset.getName())));
        }
    }

    /** One field of a chunked dataset's elements along an axis. */
    private final class ChunkedLine implements NumberArray {
        private final ChunkedDataset dataset;
        private final int axis;
        private final RecordField field;
        private final long length;
        private final int chunkLength;
        private final int[] firstChunk;
        private final int offset;
        private final int stride;

        ChunkedLine(ChunkedDataset dataset, long[] chunk, int axis, long[] corner, RecordField field) {
            this.dataset = dataset;
            this.axis = axis;
            this.field = field;
            length = dataset.getDimensionsAsLong()[axis];
            chunkLength = (int) chunk[axis];
            long[] inChunk = new long[corner.length];
            Arrays.setAll(inChunk, side -> corner[side] % chunk[side]);
            firstChunk = new int[corner.length];
            Arrays.setAll(firstChunk, side -> (int) (corner[side] - inChunk[side]));
            long[] strides = StoredArray.strides(chunk, false);
            int width = dataset.getDataType().getSize();
            offset = (int) StoredArray.place(inChunk, strides) * width + field.offset();
            stride = (int) strides[axis] * width;
        }

        @Override
        public long length() {
            return length;
        }

        @Override
        public Object storage() {
            return new ChunkKey(
                    dataset.getAddress(), Arrays.stream(firstChunk).boxed().toList());
        }

        @Override
        public void read(long first, int count, long base, double[] into, int at) throws IOException {
            int[] corner = firstChunk.clone();
            for (int done = 0; done < count; ) {
                int from = (int) ((first + done) % chunkLength);
                int part = Math.min(count - done, chunkLength - from);
                corner[axis] = (int) (first + done - from);
                ByteBuffer chunk = ByteBuffer.wrap(unpacked(dataset, corner)).order(field.order());
                boolean written = chunk.hasRemaining();
                for (int i = from; i < from + part; i++) {
                    into[at + done++] = written ? field.type().read(chunk, offset + i * stride, base) : Double.NaN;
                }
            }
        }
    }
}

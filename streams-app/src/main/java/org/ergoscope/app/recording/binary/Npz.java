package org.ergoscope.app.recording.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/** NumPy's .npz, a ZIP archive of NPY files. A compressed member is unpacked only as far as it is read. */
public final class Npz {
    private Npz() {}

    public static Table open(Source source, ZipFile archive) throws IOException {
        ArrayTree tree = new ArrayTree(source, ArrayTree.ArrayOrder.NONE);
        for (ZipEntry entry : Collections.list(archive.entries())) {
            NodePath path = new NodePath(
                    List.of(entry.getName().replaceFirst("\\.npy$", "").split("/", -1)));
            if (entry.getName().endsWith(".npy")) {
                Bytes.PositionedReader reader = entry.getMethod() == ZipEntry.STORED
                        ? (into, position) -> readStored(archive, entry, into, position)
                        : new UnpackedMember(source, archive, entry);
                Bytes bytes = new Bytes(
                        source, (into, at) -> source.decode("NPZ", () -> reader.read(into, at)), entry.getSize());
                Npy.addMember(source, bytes, tree, path);
            } else if (!entry.isDirectory()) {
                tree.skip(path, "it is no NPY file. Unzip it to read it.");
            }
        }
        return tree.table("NumPy NPZ");
    }

    private static int readStored(ZipFile archive, ZipEntry entry, ByteBuffer into, long position) throws IOException {
        try (InputStream in = archive.getInputStream(entry)) {
            in.skipNBytes(position);
            byte[] read = in.readNBytes(into.remaining());
            into.put(read);
            return read.length == 0 ? -1 : read.length;
        }
    }

    private static final class UnpackedMember implements Bytes.PositionedReader {
        private final Source source;
        private final ZipEntry entry;
        private final InputStream in;
        private final long start;
        private long unpacked;

        UnpackedMember(Source source, ZipFile archive, ZipEntry entry) throws IOException {
            this.source = source;
            this.entry = entry;
            in = archive.getInputStream(entry);
            start = source.scratch().reserve(entry.getSize());
        }

        @Override
        public int read(ByteBuffer into, long position) throws IOException {
            long end = position + into.remaining();
            while (unpacked < end) {
                byte[] part = in.readNBytes((int) Math.min(1 << 16, end - unpacked));
                if (part.length == 0) {
                    return -1;
                }
                source.scratch().write(ByteBuffer.wrap(part), start + unpacked);
                unpacked += part.length;
                Bounds.checkUnpacked(source, unpacked, entry.getCompressedSize(), "Save it with numpy.savez.");
            }
            return source.scratch().read(into, start + position);
        }
    }
}

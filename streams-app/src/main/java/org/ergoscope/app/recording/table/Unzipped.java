package org.ergoscope.app.recording.table;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.ergoscope.app.input.InputException;

/** The content of a gzip file. Damage, and unpacking to far more than a recording would, are bad input. */
final class Unzipped extends GZIPInputStream {
    private final Source source;
    private final PackedBytes packed;
    private long unpacked;

    private Unzipped(Source source, PackedBytes packed) throws IOException {
        super(packed, 1 << 16);
        this.source = source;
        this.packed = packed;
    }

    static Unzipped of(Source source, InputStream zipped) throws IOException {
        try {
            return new Unzipped(source, new PackedBytes(zipped));
        } catch (ZipException | EOFException e) {
            throw damaged(source);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        try {
            int count = super.read(into, offset, length);
            unpacked += Math.max(0, count);
            Bounds.checkUnpacked(source, unpacked, packed.count, "Unpack it with gzip -d, and read that.");
            return count;
        } catch (ZipException | EOFException e) {
            throw damaged(source);
        }
    }

    private static InputException damaged(Source source) {
        return source.error("The gzip data is damaged or cut short. Unpack what is left with gzip -dc, and read that.");
    }

    private static final class PackedBytes extends FilterInputStream {
        private long count;

        PackedBytes(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = super.read(into, offset, length);
            count += Math.max(0, read);
            return read;
        }

        /** The JDK looks for a further gzip member only if bytes are available, which a slow pipe would deny. */
        @Override
        public int available() {
            return 1;
        }
    }
}

package org.ergoscope.app.recording.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The temporary file that holds what a recording must unpack or rearrange. It never takes the last of the disk. */
public final class Scratch implements Closeable {
    /** What is left free on the disk, in bytes. */
    private static final long SPARE = 256 << 20;

    private static final long CHECK_EVERY = 16 << 20;

    private final Source source;
    private final FileChannel channel;
    private final Bytes bytes;
    private long unchecked;

    Scratch(Source source) throws IOException {
        this.source = source;
        channel = FileChannel.open(
                Files.createTempFile("ergoscope", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        bytes = new Bytes(source, channel::read, 0);
    }

    /** Gives the position of new room at the end. */
    public long reserve(long length) {
        long position = bytes.size();
        bytes.resize(position + length);
        return position;
    }

    public void write(ByteBuffer data, long position) throws IOException {
        count(data.remaining());
        for (long at = position; data.hasRemaining(); ) {
            at += channel.write(data, at);
        }
    }

    /** Reads what was written, past the cache of {@link #bytes}. */
    public int read(ByteBuffer into, long position) throws IOException {
        return channel.read(into, position);
    }

    /** New room as memory outside the heap. */
    public ByteBuffer map(int length) throws IOException {
        count(length);
        return channel.map(FileChannel.MapMode.READ_WRITE, reserve(length), length);
    }

    /** For what was written in full as soon as it was reserved. */
    public Bytes bytes() {
        return bytes;
    }

    private void count(long length) {
        unchecked += length;
        if (unchecked >= CHECK_EVERY) {
            requireRoom(source, length);
            unchecked = 0;
        }
    }

    static void requireRoom(Source source, long length) {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        if (folder.toFile().getUsableSpace() < SPARE + length) {
            throw source.error(
                    "Reading it needs a temporary copy, and %s is nearly full. Make room, or set JAVA_OPTS=-Djava.io.tmpdir=FOLDER."
                            .formatted(folder));
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}

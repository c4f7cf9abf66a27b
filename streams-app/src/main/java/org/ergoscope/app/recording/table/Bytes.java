package org.ergoscope.app.recording.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Random access to a file, with every length checked against its size before anything is allocated. */
public final class Bytes {
    private final Source source;
    private final FileChannel channel;
    private final long size;

    Bytes(Source source, FileChannel channel) throws IOException {
        this.source = source;
        this.channel = channel;
        this.size = channel.size();
    }

    public long size() {
        return size;
    }

    public ByteBuffer read(long position, int length, ByteOrder order) throws IOException {
        if (position < 0 || length < 0 || length > size - position) {
            throw cut(position);
        }
        ByteBuffer buffer = ByteBuffer.allocate(length).order(order);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw cut(position);
            }
        }
        return buffer.flip();
    }

    /** A stream with a position of its own. Closing it leaves the file open. */
    public InputStream stream(long start) {
        return new InputStream() {
            private long position = start;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = channel.read(ByteBuffer.wrap(into, offset, length), position);
                position += Math.max(count, 0);
                return count;
            }
        };
    }

    private RuntimeException cut(long position) {
        return source.error(
                "The file is cut short or damaged: what starts at byte %d runs past its end.".formatted(position));
    }
}

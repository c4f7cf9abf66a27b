package org.ergoscope.app.recording.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Random access to a file or a part of one, with every length checked against its size before anything is allocated.
 * Small reads go through a cache of pages, so that signals which lie interleaved cost one read of the file together.
 */
public final class Bytes {
    private static final int PAGE = 1 << 14;

    /** Pages overlap by the widest number, so that none straddles two. */
    private static final int OVERLAP = 16;

    private static final int CACHED_PAGES = 1024;

    /** Reads as {@link FileChannel#read(ByteBuffer, long)} does. */
    public interface PositionedReader {
        int read(ByteBuffer into, long position) throws IOException;
    }

    /** The pages that all parts of one file share. Each page has one place, so a look-up is one comparison. */
    static final class PageCache {
        private final Bytes[] owners = new Bytes[CACHED_PAGES];
        private final long[] numbers = new long[CACHED_PAGES];
        private final ByteBuffer[] pages = new ByteBuffer[CACHED_PAGES];
        private int parts;
    }

    private final Source source;
    private final PositionedReader reader;
    private final PageCache cache;
    private final int shift;
    private long size;

    public Bytes(Source source, PositionedReader reader, long size) {
        this.source = source;
        this.reader = reader;
        this.size = size;
        cache = source.pages();
        // Parts that are read side by side start far apart in the cache.
        shift = 397 * cache.parts++;
    }

    public long size() {
        return size;
    }

    /** Takes in what has been appended. */
    public void resize(long newSize) {
        size = newSize;
    }

    /** A copy of some bytes, never from the cache. */
    public ByteBuffer read(long position, int length, ByteOrder order) throws IOException {
        require(position, length);
        return fill(ByteBuffer.allocate(length), position).order(order);
    }

    /** A shared buffer that is positioned at that byte, and holds at least {@code length} from there, up to 16. */
    public ByteBuffer page(long position, int length) throws IOException {
        require(position, length);
        long number = position / PAGE;
        int offset = (int) (position % PAGE);
        int place = (int) ((number + shift) % CACHED_PAGES);
        ByteBuffer page = cache.pages[place];
        if (cache.owners[place] != this || cache.numbers[place] != number || page.limit() < offset + length) {
            page = page == null ? ByteBuffer.allocate(PAGE + OVERLAP) : page;
            cache.pages[place] = page;
            cache.numbers[place] = -1;
            fill(page.clear().limit((int) Math.min(PAGE + OVERLAP, size - number * PAGE)), number * PAGE);
            cache.owners[place] = this;
            cache.numbers[place] = number;
        }
        return page.position(offset);
    }

    /** All the bytes, as a stream with a position of its own. */
    InputStream stream() {
        return new InputStream() {
            private long position;

            @Override
            public int read() throws IOException {
                return position == size ? -1 : page(position++, 1).get() & 0xff;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (position == size) {
                    return -1;
                }
                ByteBuffer page = page(position, 1);
                int count = Math.min(length, page.remaining());
                page.get(into, offset, count);
                position += count;
                return count;
            }
        };
    }

    private ByteBuffer fill(ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (reader.read(buffer, position + buffer.position()) < 0) {
                throw cut(position);
            }
        }
        return buffer.flip();
    }

    private void require(long position, int length) {
        if (position < 0 || length < 0 || length > size - position) {
            throw cut(position);
        }
    }

    private RuntimeException cut(long position) {
        return source.error(
                "The file is cut short or damaged: what starts at byte %d runs past its end.".formatted(position));
    }
}

package org.ergoscope.app.recording.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.ergoscope.app.recording.table.Source;

/** Steps through lines with any ending. A line is a range of a reused buffer, so reading allocates nothing. */
final class Lines {
    private final Source source;
    private final InputStream in;
    private final int longest;
    private byte[] buffer = new byte[1 << 16];
    private int limit;
    private int start;
    private int end;
    private int next;
    private long number;
    private boolean afterReturn;
    private boolean exhausted;

    Lines(Source source, InputStream in, int longest) {
        this.longest = longest;
        this.source = source;
        this.in = in;
    }

    /** Moves to the next line; false at the end. */
    boolean next() throws IOException {
        while (!findEnd()) {
            if (exhausted) {
                return next < limit && take(limit);
            }
            refill();
        }
        return true;
    }

    /** Like {@link #next}, but false too when the line has yet to be written. */
    boolean nextIfReady() throws IOException {
        while (!findEnd()) {
            if (exhausted || in.available() == 0) {
                return false;
            }
            refill();
        }
        return true;
    }

    byte[] buffer() {
        return buffer;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    long number() {
        return number;
    }

    /** False for a last line with no ending, which a crash may have cut. */
    boolean isTerminated() {
        return end < limit;
    }

    String text() {
        return Text.string(buffer, start, end);
    }

    private boolean findEnd() {
        byte[] bytes = buffer;
        if (afterReturn && next < limit) {
            next += bytes[next] == '\n' ? 1 : 0;
            afterReturn = false;
        }
        for (int i = next; i < limit; i++) {
            if (bytes[i] <= '\r' && (bytes[i] == '\n' || bytes[i] == '\r')) {
                afterReturn = bytes[i] == '\r';
                return take(i);
            }
        }
        return false;
    }

    private boolean take(int lineEnd) {
        start = next;
        end = lineEnd;
        next = Math.min(limit, lineEnd + 1);
        number++;
        // Files that were joined have byte-order marks on later lines too.
        while (end - start >= 3
                && buffer[start] == (byte) 0xef
                && buffer[start + 1] == (byte) 0xbb
                && buffer[start + 2] == (byte) 0xbf) {
            start += 3;
        }
        return true;
    }

    private void refill() throws IOException {
        System.arraycopy(buffer, next, buffer, 0, limit - next);
        limit -= next;
        next = 0;
        if (limit == buffer.length) {
            if (limit >= longest) {
                throw source.error(
                        number + 1,
                        "The line is over %d MB long. Save one row of samples per line.".formatted(longest >> 20));
            }
            buffer = Arrays.copyOf(buffer, 2 * limit);
        }
        int count = in.read(buffer, limit, buffer.length - limit);
        exhausted = count < 0;
        limit += Math.max(count, 0);
    }
}

package org.ergoscope.app.recording.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.ergoscope.app.recording.table.Source;
import org.jspecify.annotations.Nullable;

/** A text file as bytes in which ASCII is itself, with its start kept in memory to work out the layout from. */
final class Text {
    private static final int HEAD_BYTES = 1 << 18;
    private static final int HEAD_LINES = 4000;
    private static final int LONGEST_LINE = 4 << 20;

    /** A live input is not waited for once this many lines in a row start like numbers. */
    private static final int LIVE_ROWS = 32;

    private static final Pattern ROW = Pattern.compile("[\\s\",;]*+[-+.]*+\\d.*", Pattern.DOTALL);
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final Source source;
    private final @Nullable Charset recoded;
    private final byte[] head;
    private @Nullable InputStream rest;
    private boolean ended;

    Text(Source source) throws IOException {
        this.source = source;
        recoded = source.options().encoding() != null ? source.options().encoding() : wideCharset(source.peek(4));
        InputStream in = decode(source.stream());
        head = readHead(in);
        rest = in;
    }

    Source source() {
        return source;
    }

    /** Whether the first lines are all of it. */
    boolean isWhole() {
        return ended;
    }

    /** Whether it holds control characters as only binary data does. */
    boolean isBinary() {
        int controls = 0;
        int length = Math.min(head.length, 1024);
        for (int i = 0; i < length; i++) {
            boolean zerosEnd = head[i] == 0 && i + 1 < length && head[i + 1] != 0;
            controls += zerosEnd || (head[i] > 0 && head[i] < '\t') || (head[i] > '\r' && head[i] < 0x1a) ? 1 : 0;
        }
        return controls > 4 + length / 64;
    }

    /** The first characters, without a byte-order mark or white space before them. */
    String start(int most) {
        return new String(head, 0, Math.min(head.length, most), UTF_8)
                .replace("\ufeff", "")
                .stripLeading();
    }

    /** The first lines, whole ones only. Line {@code n} of the file is element {@code n - 1}. */
    List<String> head() throws IOException {
        return head(Integer.MAX_VALUE);
    }

    /** The same, and the start of the next line if that is too long to be a row of samples. */
    List<String> headWithLongLine() throws IOException {
        return head(HEAD_BYTES / 4);
    }

    Lines headLines() {
        return new Lines(source, new ByteArrayInputStream(head), LONGEST_LINE);
    }

    private List<String> head(int longLine) throws IOException {
        Lines lines = headLines();
        List<String> all = new ArrayList<>();
        while (all.size() < HEAD_LINES
                && lines.next()
                && (lines.isTerminated() || ended || lines.end() - lines.start() > longLine)) {
            all.add(lines.text());
        }
        return all;
    }

    InputStream stream() throws IOException {
        InputStream unread = rest;
        rest = null;
        if (unread == null) {
            return decode(source.stream());
        }
        ByteArrayInputStream start = new ByteArrayInputStream(head);
        return new SequenceInputStream(start, unread) {
            @Override
            public int available() throws IOException {
                return start.available() > 0 ? start.available() : unread.available();
            }
        };
    }

    Lines lines() throws IOException {
        return lines(LONGEST_LINE);
    }

    Lines lines(int longest) throws IOException {
        return new Lines(source, stream(), longest);
    }

    /** UTF-8 where the bytes allow it, and otherwise the Western code page of Windows. */
    static String string(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        boolean valid = text.indexOf('\ufffd') < 0
                || ByteBuffer.wrap(bytes, from, to - from).equals(UTF_8.encode(text));
        return valid ? text : new String(bytes, from, to - from, WINDOWS);
    }

    private byte[] readHead(InputStream in) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 14];
        while (all.size() < HEAD_BYTES && !ended) {
            if (source.options().follow() && in.available() == 0 && endsInRows(all.toString(ISO_8859_1))) {
                break;
            }
            int count = in.read(buffer);
            ended = count < 0;
            all.write(buffer, 0, Math.max(count, 0));
        }
        return all.toByteArray();
    }

    private static boolean endsInRows(String text) {
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        return lines.size() > LIVE_ROWS
                && lines.subList(lines.size() - LIVE_ROWS - 1, lines.size() - 1).stream()
                        .allMatch(ROW.asMatchPredicate());
    }

    /** UTF-16 and UTF-32 show themselves by a byte-order mark, or by the zero bytes in ASCII characters. */
    private static @Nullable Charset wideCharset(byte[] start) {
        String hex = HexFormat.of().formatHex(Arrays.copyOf(start, 4));
        if (start.length < 4 || hex.equals("00000000")) {
            return null;
        } else if (hex.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (hex.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        }
        return hex.matches("fffe....|..00..00") ? UTF_16LE : hex.matches("feff....|00..00..") ? UTF_16BE : null;
    }

    private InputStream decode(InputStream raw) {
        return recoded == null ? raw : new Recoded(new InputStreamReader(raw, recoded));
    }

    /** Characters as UTF-8. */
    private static final class Recoded extends InputStream {
        private final Reader reader;
        private final char[] chars = new char[1 << 14];
        private ByteArrayInputStream encoded = new ByteArrayInputStream(new byte[0]);

        Recoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            refill();
            return encoded.read();
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            refill();
            return encoded.read(into, offset, length);
        }

        @Override
        public int available() throws IOException {
            return encoded.available() > 0 || reader.ready() ? 1 : 0;
        }

        private void refill() throws IOException {
            if (encoded.available() == 0) {
                int count = Math.max(0, reader.read(chars));
                encoded = new ByteArrayInputStream(new String(chars, 0, count).getBytes(UTF_8));
            }
        }
    }
}

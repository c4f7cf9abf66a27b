package org.ergoscope.app.recording.binary;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.array.ArrayTable;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.array.NumberRun;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.table.Bounds;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.TimeBase;
import org.jspecify.annotations.Nullable;

/**
 * WAV files of integer or floating-point PCM, in the RIFF, RIFX, RF64 and BW64 containers. Integers fill their bytes
 * from the top, and are scaled to a full range of ±1.
 */
public final class Wav {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;
    private static final int CHUNK_HEADER = 8;
    private static final int MOST_CHUNKS = 10_000;

    private final Source source;
    private final Bytes bytes;
    private final ByteOrder order;
    private @Nullable ByteBuffer format;
    private long start;
    private long length = -1;

    private Wav(Source source) throws IOException {
        this.source = source;
        bytes = source.bytes();
        order = tag(0).equals("RIFX") ? BIG_ENDIAN : LITTLE_ENDIAN;
    }

    public static Table open(Source source) throws IOException {
        Wav file = new Wav(source);
        file.findChunks();
        return file.table();
    }

    private void findChunks() throws IOException {
        long position = 12;
        for (int chunk = 0; chunk < MOST_CHUNKS && position + CHUNK_HEADER <= bytes.size(); chunk++) {
            String tag = tag(position);
            long size = size(position);
            position += CHUNK_HEADER;
            if (tag.equals("ds64")) {
                length = bytes.read(position + 8, Long.BYTES, order).getLong();
            } else if (tag.equals("fmt ") && size >= 16) {
                format = bytes.read(position, (int) Math.min(size, 40), order);
            } else if (tag.equals("data")) {
                start = position;
                length = size == 0xffffffffL && length >= 0 ? length : size;
                return;
            }
            position += size + size % 2;
        }
        throw source.error("The WAV file is cut short or damaged: it has no chunk of samples. Save it again.");
    }

    private Table table() throws IOException {
        ByteBuffer header = format;
        if (header == null || header.getChar(2) == 0) {
            throw unusable();
        }
        int channels = header.getChar(2);
        Bounds.checkArrays(source, channels);
        int code = header.getChar(0) == EXTENSIBLE && header.limit() >= 26 ? header.getChar(24) : header.getChar(0);
        int bits = header.getChar(14);
        int width = Math.max((bits + 7) / 8, header.getChar(12) % channels == 0 ? header.getChar(12) / channels : 0);
        Scalar type = Scalar.of(code == FLOAT ? 'f' : width == 1 ? 'u' : 'i', width);
        if (type == null || (code != PCM && code != FLOAT)) {
            throw unusable();
        }
        long frames = frames(channels, width * channels);
        double full = code == FLOAT ? 1 : Math.scalb(1.0, 8 * width - 1);
        double zero = type == Scalar.UINT8 ? full : 0;
        TimeBase clock = TimeBase.even(0, (double) Integer.toUnsignedLong(header.getInt(4)));
        List<NumberArray> arrays = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            arrays.add(
                    new NumberRun(bytes, start + (long) channel * width, (long) width * channels, frames, type, order)
                            .map(value -> (value - zero) / full));
            columns.add(new Column("channel " + (channel + 1), null, channel, clock));
        }
        return new ArrayTable(source, "WAV", arrays, columns);
    }

    /** A recorder that crashed, or wrote to a pipe, has left a length that is missing or out of date. */
    private long frames(int channels, int frameBytes) throws IOException {
        long present = (bytes.size() - start) / frameBytes;
        if (present == 0) {
            throw source.error("The WAV file ends before the first sample of its %d channels.".formatted(channels));
        }
        long stated = length / frameBytes;
        if (stated == present || (stated > 0 && stated < present && isTrailer(start + length))) {
            return stated;
        }
        source.note("The header gives %d samples, but the file holds %d, which are read.".formatted(stated, present));
        return present;
    }

    /** Whether what follows the samples is a further chunk, a tag or padding, and not more samples. */
    private boolean isTrailer(long end) throws IOException {
        long padded = end + end % 2;
        if (bytes.size() - padded < CHUNK_HEADER) {
            return true;
        }
        for (long position : new long[] {padded, end}) {
            String tag = tag(position);
            if (tag.matches("(?s)(ID3|TAG).")
                    || (tag.matches("[\\w ]{4}") && size(position) <= bytes.size() - position)) {
                return true;
            }
        }
        long rest = bytes.size() - end;
        return rest <= 4096 && bytes.read(end, (int) rest, order).equals(ByteBuffer.allocate((int) rest));
    }

    private String tag(long position) throws IOException {
        return new String(bytes.read(position, 4, LITTLE_ENDIAN).array(), ISO_8859_1);
    }

    private long size(long chunk) throws IOException {
        return Integer.toUnsignedLong(bytes.read(chunk + 4, 4, order).getInt());
    }

    private InputException unusable() {
        return source.error("The WAV file is compressed or damaged. Convert it to PCM: sox FILE -e signed x.wav.");
    }
}

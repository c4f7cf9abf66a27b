package org.ergoscope.app.recording.binary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.table.ArrayTable;
import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.Cursor;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;

/** WAV files of integer or floating-point PCM, whose header the JDK reads. Integers are scaled to a full range of ±1. */
public final class Wav {
    private static final int HEADER_BYTES = 1 << 22;

    private Wav() {}

    public static Table open(Source source) throws IOException {
        Bytes bytes = source.bytes();
        byte[] head = bytes.read(0, (int) Math.min(bytes.size(), HEADER_BYTES), ByteOrder.LITTLE_ENDIAN)
                .array();
        ByteArrayInputStream unread = new ByteArrayInputStream(head);
        AudioInputStream audio = header(source, unread);
        AudioFormat format = audio.getFormat();
        int channels = format.getChannels();
        Scalar type = type(source, format);
        long start = (long) head.length - unread.available();
        long present = (bytes.size() - start) / format.getFrameSize();
        if (present == 0) {
            throw source.error("The WAV file ends before the first sample of its %d channels.".formatted(channels));
        }
        long frames = audio.getFrameLength();
        // A recorder that crashed, or wrote to a pipe, has not filled in the length.
        if (frames <= 0 || frames > present) {
            source.note(
                    "The header gives %d samples, but the file holds %d, which are read.".formatted(frames, present));
            frames = present;
        }
        List<Cursor.Array> arrays = new ArrayList<>();
        List<Column> columns = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            Run run = new Run(
                    start + (long) channel * type.width, format.getFrameSize(), frames, type, ByteOrder.LITTLE_ENDIAN);
            arrays.add(run.array(bytes, scale(type)));
            columns.add(new Column("channel " + (channel + 1), null, channel, 0));
        }
        return new ArrayTable(source, "WAV", arrays, List.of(Axis.even(0, format.getSampleRate())), columns);
    }

    private static AudioInputStream header(Source source, ByteArrayInputStream head) {
        try {
            return AudioSystem.getAudioInputStream(head);
        } catch (UnsupportedAudioFileException | IOException | ArithmeticException | IllegalArgumentException e) {
            throw unusable(source);
        }
    }

    private static Scalar type(Source source, AudioFormat format) {
        int channels = format.getChannels();
        if (channels < 1 || channels > ArrayTable.MOST_ARRAYS || format.getFrameSize() % channels != 0) {
            throw unusable(source);
        }
        return switch (format.getEncoding() + " " + format.getFrameSize() / channels) {
            case "PCM_UNSIGNED 1" -> Scalar.UINT8;
            case "PCM_SIGNED 2" -> Scalar.INT16;
            case "PCM_SIGNED 3" -> Scalar.INT24;
            case "PCM_SIGNED 4" -> Scalar.INT32;
            case "PCM_FLOAT 4" -> Scalar.FLOAT32;
            case "PCM_FLOAT 8" -> Scalar.FLOAT64;
            default -> throw unusable(source);
        };
    }

    private static DoubleUnaryOperator scale(Scalar type) {
        double full = type == Scalar.FLOAT32 || type == Scalar.FLOAT64 ? 1 : Math.scalb(1.0, 8 * type.width - 1);
        double zero = type == Scalar.UINT8 ? full : 0;
        return value -> (value - zero) / full;
    }

    private static InputException unusable(Source source) {
        return source.error("The WAV file is compressed or damaged. Convert it to PCM: sox FILE -e signed x.wav.");
    }
}

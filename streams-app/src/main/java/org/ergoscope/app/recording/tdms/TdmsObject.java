package org.ergoscope.app.recording.tdms;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.NumberRun;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.UnitText;
import org.jspecify.annotations.Nullable;

/** A TDMS file, group or channel, as the segments so far describe it. */
final class TdmsObject {
    private static final int NO_DATA = -1;
    private static final int AS_BEFORE = 0;
    private static final int DAQMX_ANALOG = 0x1269;
    private static final int DAQMX_DIGITAL = 0x126a;
    private static final int STRING = 0x20;
    private static final int MOST_PROPERTIES = 4096;

    private static final Scalar[] DAQMX_TYPES = {
        Scalar.UINT8, Scalar.INT8, Scalar.UINT16, Scalar.INT16, Scalar.UINT32,
        Scalar.INT32, Scalar.UINT64, Scalar.INT64, Scalar.FLOAT32, Scalar.FLOAT64
    };

    private static final Pattern FORMAT_PROPERTY = Pattern.compile("(?s)wf_.*|unit_string|NI_.*");

    /** Metadata that breaks the format's rules. */
    static final class MetadataDamage extends RuntimeException {
        private static final long serialVersionUID = 1L;

        MetadataDamage(String what) {
            super(what);
        }
    }

    /**
     * Where DAQmx puts one raw number of a channel: in one of several buffers, each of rows of a fixed width.
     *
     * @param bit of a digital line, or -1
     * @param scale the number by which the channel's scales name it as their input
     */
    record DaqmxScaler(@Nullable Scalar type, int buffer, int offset, int bit, int scale) {}

    final NodePath path;

    /** The latest texts and numbers. A timestamp is in seconds since 1970. */
    final Map<String, Object> properties = new LinkedHashMap<>();

    final TdmsValues values;
    final BlockStarts starts;

    boolean hasData;

    /** The sample at which the increment first changes, or -1. */
    long rateChange = -1;

    /** Null for what is not one real number, and for DAQmx data. */
    @Nullable
    Scalar type;

    /** Whether it has numbers of a type that is not read. */
    boolean unreadType;

    List<DaqmxScaler> scalers = List.of();
    int[] bufferWidths = new int[0];

    /** In each chunk of a segment; -1 until a segment gives it. */
    long count = -1;

    private long statedBytes;
    private double startTime;
    private double increment = Double.NaN;
    private boolean timingChanged;

    TdmsObject(NodePath path, Source source, Bytes bytes) {
        this.path = path;
        values = new TdmsValues(source, bytes);
        starts = new BlockStarts(source);
    }

    /** Whether the format gives a property its meaning, and not the user. */
    static boolean isFormatProperty(String name) {
        return FORMAT_PROPERTY.matcher(name).matches();
    }

    /** Reads what follows the object's path in a segment's metadata. */
    void read(ByteBuffer in) {
        int index = in.getInt();
        hasData = index != NO_DATA;
        if (index == AS_BEFORE && count < 0) {
            throw new MetadataDamage("a channel refers to a layout that it never had");
        } else if (hasData && index != AS_BEFORE) {
            readIndex(in, index);
        }
        for (int left = count(in); left > 0; left--) {
            String name = string(in);
            int code = in.getInt(in.position());
            int at = in.position() + Integer.BYTES;
            Object value = property(in);
            timingChanged |= name.startsWith("wf_");
            // Relative waveforms start at LabVIEW's epoch.
            if (name.equals("wf_start_time") && value instanceof Double seconds && seconds > 0) {
                starts.rebase(seconds.longValue());
                startTime = Objects.requireNonNull(scalar(code)).read(in, at, starts.base());
            }
            if (properties.size() < (isFormatProperty(name) ? MOST_PROPERTIES : 64) || properties.containsKey(name)) {
                properties.put(name, value);
            }
        }
    }

    /** Appends a segment's numbers, which the properties so far describe. */
    void addRuns(NumberRun run, long spacing, long times) throws IOException {
        if (timingChanged) {
            double stated = number("wf_increment", Double.NaN);
            if (Math.abs(stated / increment - 1) > 1e-6 && rateChange < 0) {
                rateChange = values.length();
            }
            increment = stated;
            starts.add(values.length(), startTime + number("wf_start_offset", 0) * secondsPerUnit());
            timingChanged = false;
        }
        values.add(run, spacing, times);
    }

    /** Of its increment and start offset. */
    double secondsPerUnit() {
        return UnitText.isTime(text("wf_xunit_string")) ? UnitText.seconds(text("wf_xunit_string")) : 1;
    }

    /** The bytes of its numbers in a chunk, given the width of a type for which the format states none. */
    long chunkBytes(int unstatedWidth) {
        return statedBytes < 0 ? count * unstatedWidth : statedBytes;
    }

    double number(String name, double fallback) {
        return properties.get(name) instanceof Double number ? number : fallback;
    }

    String text(String name) {
        return properties.get(name) instanceof String text ? text : "";
    }

    private void readIndex(ByteBuffer in, int index) {
        int code = in.getInt();
        int dimension = in.getInt();
        count = in.getLong();
        if (dimension != 1 || count < 0 || count > 1L << 40) {
            throw new MetadataDamage("a channel has an impossible length");
        }
        if (index == DAQMX_ANALOG || index == DAQMX_DIGITAL) {
            readDaqmx(in, index == DAQMX_DIGITAL);
            return;
        }
        scalers = List.of();
        type = scalar(code);
        unreadType |= type == null && code != STRING && count > 0;
        statedBytes = code == STRING ? in.getLong() : width(code) < 0 ? -1 : count * width(code);
        if ((code == STRING && statedBytes < 0) || statedBytes > 1L << 45) {
            throw new MetadataDamage("a channel has an impossible length");
        }
    }

    private void readDaqmx(ByteBuffer in, boolean digital) {
        scalers = new ArrayList<>();
        for (int left = count(in); left > 0; left--) {
            int code = in.getInt();
            int buffer = in.getInt();
            int offset = in.getInt();
            skip(in, digital ? 1 : 4);
            Scalar stored = code >= 0 && code < DAQMX_TYPES.length ? DAQMX_TYPES[code] : null;
            scalers.add(new DaqmxScaler(
                    stored, buffer, digital ? offset >> 3 : offset, digital ? offset & 7 : -1, in.getInt()));
        }
        bufferWidths = new int[Math.min(count(in), 64)];
        for (int i = 0; i < bufferWidths.length; i++) {
            bufferWidths[i] = in.getInt();
            if (bufferWidths[i] < 1 || bufferWidths[i] > 1 << 16) {
                throw new MetadataDamage("a DAQmx buffer has an impossible width");
            }
        }
        if (scalers.isEmpty() || !scalers.stream().allMatch(this::isInBuffer)) {
            throw new MetadataDamage("a DAQmx channel lies outside its buffer");
        }
    }

    private boolean isInBuffer(DaqmxScaler scaler) {
        long end = (long) scaler.offset + (scaler.type == null ? 0 : scaler.type.width());
        return scaler.buffer >= 0
                && scaler.buffer < bufferWidths.length
                && scaler.offset >= 0
                && end <= bufferWidths[scaler.buffer];
    }

    private static Object property(ByteBuffer in) {
        int code = in.getInt();
        if (code == STRING) {
            return string(in);
        }
        int at = in.position();
        skip(in, width(code) < 0 ? 16 : width(code));
        Scalar scalar = scalar(code);
        return scalar == null ? Double.NaN : scalar.read(in, at, 0);
    }

    private static @Nullable Scalar scalar(int code) {
        return switch (code) {
            case 1 -> Scalar.INT8;
            case 2 -> Scalar.INT16;
            case 3 -> Scalar.INT32;
            case 4 -> Scalar.INT64;
            case 5, 0x21 -> Scalar.UINT8;
            case 6 -> Scalar.UINT16;
            case 7 -> Scalar.UINT32;
            case 8 -> Scalar.UINT64;
            case 9, 0x19 -> Scalar.FLOAT32;
            case 10, 0x1a -> Scalar.FLOAT64;
            case 0x44 -> Scalar.TIMESTAMP;
            default -> null;
        };
    }

    /** -1 for the extended and fixed-point types. */
    private static int width(int code) {
        Scalar scalar = scalar(code);
        return switch (code) {
            case 0 -> 0;
            case 0x0b, 0x1b, 0x0e, 0x4f -> -1;
            case 0x08000c -> 2 * Float.BYTES;
            case 0x10000d -> 2 * Double.BYTES;
            default -> {
                if (scalar == null) {
                    throw new MetadataDamage("it has the data type 0x%x, which is not read".formatted(code));
                }
                yield scalar.width();
            }
        };
    }

    static String string(ByteBuffer in) {
        byte[] text = new byte[count(in)];
        in.get(text);
        return new String(text, StandardCharsets.UTF_8);
    }

    /** A count of things that each take at least a byte of what remains. */
    static int count(ByteBuffer in) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return count;
    }

    private static void skip(ByteBuffer in, long bytes) {
        if (bytes > in.remaining()) {
            throw new BufferUnderflowException();
        }
        in.position(in.position() + (int) bytes);
    }
}

package org.ergoscope.app.recording.binary;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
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

    /** Metadata that breaks the format's rules. */
    static final class Damage extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Damage(String what) {
            super(what);
        }
    }

    /**
     * Where DAQmx puts a channel: in one of several buffers, each of rows of a fixed width.
     *
     * @param bit of a digital line, or -1
     */
    record Daqmx(int buffer, int offset, int bit, int[] widths) {}

    final String path;

    /** The texts and numbers that bear on reading. */
    final Map<String, Object> properties = new HashMap<>();

    boolean hasData;
    boolean rateChanged;

    /** Null for what is not one real number. */
    @Nullable
    Scalar type;

    @Nullable
    Daqmx daqmx;

    /** In each chunk of a segment. */
    long count;

    long chunkBytes = -1;

    TdmsObject(String path) {
        this.path = path;
    }

    /** Reads what follows the object's path in a segment's metadata. */
    void read(ByteBuffer in) {
        int index = in.getInt();
        hasData = index != NO_DATA;
        if (index == AS_BEFORE && chunkBytes < 0) {
            throw new Damage("a channel refers to a layout that it never had");
        } else if (hasData && index != AS_BEFORE) {
            readIndex(in, index);
        }
        for (int left = count(in); left > 0; left--) {
            String name = string(in);
            Object value = property(in);
            if (name.matches("wf_.*|unit_string|NI_(Scal|Number_Of_Scales).*") && properties.size() < MOST_PROPERTIES) {
                Object before =
                        name.startsWith("wf_start") ? properties.putIfAbsent(name, value) : properties.put(name, value);
                rateChanged |= name.equals("wf_increment") && before != null && !before.equals(value);
            }
        }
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
            throw new Damage("a channel has an impossible length");
        }
        if (index == DAQMX_ANALOG || index == DAQMX_DIGITAL) {
            readDaqmx(in, index == DAQMX_DIGITAL);
            chunkBytes = 0;
            return;
        }
        daqmx = null;
        type = scalar(code);
        chunkBytes = code == STRING ? in.getLong() : count * width(code);
        if (chunkBytes < 0 || chunkBytes > 1L << 45) {
            throw new Damage("a channel has an impossible length");
        }
    }

    /** Of several scalers, the first is the signal; a second is a thermocouple's cold junction. */
    private void readDaqmx(ByteBuffer in, boolean digital) {
        int scalers = count(in);
        int code = in.getInt(in.position());
        int buffer = in.getInt(in.position() + 4);
        int offset = in.getInt(in.position() + 8);
        skip(in, (long) scalers * (digital ? 17 : 20));
        int[] widths = new int[Math.min(count(in), 64)];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = in.getInt();
            if (widths[i] < 1 || widths[i] > 1 << 16) {
                throw new Damage("a DAQmx buffer has an impossible width");
            }
        }
        type = code >= 0 && code < DAQMX_TYPES.length ? DAQMX_TYPES[code] : null;
        daqmx = new Daqmx(buffer, digital ? offset / 8 : offset, digital ? offset % 8 : -1, widths);
        long end = (long) daqmx.offset + (type == null ? 0 : type.width);
        if (scalers == 0 || buffer < 0 || buffer >= widths.length || offset < 0 || end > widths[buffer]) {
            throw new Damage("a DAQmx channel lies outside its buffer");
        }
    }

    private static Object property(ByteBuffer in) {
        int code = in.getInt();
        if (code == STRING) {
            return string(in);
        }
        int at = in.position();
        skip(in, width(code));
        Scalar scalar = scalar(code);
        return scalar == null ? Double.NaN : scalar.read(in, at);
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

    private static int width(int code) {
        Scalar scalar = scalar(code);
        return switch (code) {
            case 0 -> 0;
            case 0x08000c -> 2 * Float.BYTES;
            case 0x10000d -> 2 * Double.BYTES;
            default -> {
                if (scalar == null) {
                    throw new Damage("it has the data type 0x%x, which is not read".formatted(code));
                }
                yield scalar.width;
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

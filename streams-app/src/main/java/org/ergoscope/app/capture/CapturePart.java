package org.ergoscope.app.capture;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.smile.SmileGenerator;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stored record of a capture. The parts up to the decision are committed with the event, and the rest follow as
 * their samples arrive.
 *
 * @param id the event's
 * @param ofTransient whether the event is a transient: these are kept apart, so that sparks never push out an alert
 * @param event its JSON, in the first part only
 * @param follows whether the first run carries on, with no gap, from the last run of the part before
 */
public record CapturePart(
        String id,
        boolean ofTransient,
        @Nullable String event,
        List<String> names,
        @Nullable String unit,
        boolean follows,
        List<SampleRun> runs) {
    /** The first byte of a record. The rest is {@link StoredPart} in Smile, Jackson's binary JSON. */
    private static final int VERSION = 1;

    private static final ObjectMapper MAPPER = SmileMapper.builder()
            .disable(SmileGenerator.Feature.ENCODE_BINARY_AS_7BIT)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private record StoredPart(
            String id,
            boolean ofTransient,
            @Nullable String event,
            List<String> names,
            @Nullable String unit,
            boolean follows,
            List<StoredRun> runs) {}

    /** Each observable's values in turn, big-endian: as floats ({@code width} 4) where that loses nothing. */
    private record StoredRun(long sample, long time, double rate, int width, byte[] values) {}

    public byte[] encode() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(VERSION);
        List<StoredRun> packed = runs.stream().map(CapturePart::pack).toList();
        try {
            MAPPER.writeValue(out, new StoredPart(id, ofTransient, event, names, unit, follows, packed));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Throws for a record that is damaged, or that a later release wrote. */
    public static CapturePart decode(byte[] record) throws IOException {
        if (record.length == 0 || record[0] != VERSION) {
            throw new IOException("The capture is not of version " + VERSION + ", which this release reads.");
        }
        try {
            StoredPart stored = MAPPER.readValue(record, 1, record.length - 1, StoredPart.class);
            List<SampleRun> runs = stored.runs.stream()
                    .map(run -> unpack(run, stored.names.size()))
                    .toList();
            return new CapturePart(
                    stored.id, stored.ofTransient, stored.event, stored.names, stored.unit, stored.follows, runs);
        } catch (RuntimeException e) {
            throw new IOException("The capture is damaged.", e);
        }
    }

    private static StoredRun pack(SampleRun run) {
        int width = fitFloats(run.values()) ? Float.BYTES : Double.BYTES;
        ByteBuffer out = ByteBuffer.allocate(width * run.length() * run.values().length);
        for (double[] observable : run.values()) {
            for (double value : observable) {
                if (width == Float.BYTES) {
                    out.putFloat((float) value);
                } else {
                    out.putDouble(value);
                }
            }
        }
        return new StoredRun(run.sample(), run.time(), run.rate(), width, out.array());
    }

    private static boolean fitFloats(double[][] values) {
        for (double[] observable : values) {
            for (double value : observable) {
                if ((float) value != value && !Double.isNaN(value)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static SampleRun unpack(StoredRun run, int observables) {
        ByteBuffer in = ByteBuffer.wrap(run.values);
        double[][] values = new double[observables][run.values.length / run.width / observables];
        for (double[] observable : values) {
            for (int i = 0; i < observable.length; i++) {
                observable[i] = run.width == Float.BYTES ? in.getFloat() : in.getDouble();
            }
        }
        return new SampleRun(run.sample, run.time, run.rate, values);
    }
}

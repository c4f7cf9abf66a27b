package org.ergoscope.app.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import org.ergoscope.app.input.Block;

/** Writes JSON blocks, which {@link Records} reads back exactly. */
public final class JsonBlocks {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private JsonBlocks() {}

    /** Throws an {@code InputException} for a block that the service would reject. */
    public static byte[] encode(Block block) {
        Limits.observables(block.values().length);
        Limits.check(block);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128 + 8 * block.length());
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            json.writeStartObject();
            if (block.timeStated()) {
                json.writeStringField(
                        "time", Instant.EPOCH.plusNanos(block.time()).toString());
            }
            boolean single = block.rate() == Block.UNKNOWN_RATE;
            if (!single) {
                json.writeNumberField("rate", block.rate());
            }
            if (block.index() != Block.NO_INDEX) {
                json.writeNumberField("index", block.index());
            }
            if (block.unit() != null) {
                json.writeStringField("unit", block.unit());
            }
            if (block.setpoint() != null) {
                json.writeStringField("setpoint", block.setpoint());
            }
            json.writeFieldName(single ? "value" : "values");
            if (block.names().equals(Block.UNNAMED)) {
                write(json, block.values()[0], single);
            } else {
                json.writeStartObject();
                for (int i = 0; i < block.values().length; i++) {
                    json.writeFieldName(block.names().get(i));
                    write(json, block.values()[i], single);
                }
                json.writeEndObject();
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(JsonGenerator json, double[] values, boolean single) throws IOException {
        if (!single) {
            json.writeStartArray();
        }
        for (double value : values) {
            if (Double.isFinite(value)) {
                json.writeNumber(value);
            } else {
                json.writeNull();
            }
        }
        if (!single) {
            json.writeEndArray();
        }
    }
}

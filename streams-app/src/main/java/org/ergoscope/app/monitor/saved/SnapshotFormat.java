package org.ergoscope.app.monitor.saved;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import com.fasterxml.jackson.dataformat.smile.SmileGenerator;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.jspecify.annotations.Nullable;

/**
 * Turns snapshots into Smile, a binary JSON, and back. Fields go by their names, so a new one needs no new version:
 * one that is missing reads as zero or null, and an unknown one is skipped.
 */
final class SnapshotFormat {
    /** Keeps a {@link StoredOnce} value apart, and gives the name that stands in its place. */
    interface PartWriter {
        String store(StoredOnce value);
    }

    /** Gives back the value that was kept under a name. */
    interface PartReader {
        Object load(String name, Class<?> type);
    }

    private static final ObjectMapper SMILE = SmileMapper.builder()
            .disable(SmileGenerator.Feature.ENCODE_BINARY_AS_7BIT)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .addModule(new SimpleModule()
                    .addSerializer(double[].class, new PackedArrays.RealsWriter())
                    .addDeserializer(double[].class, new PackedArrays.RealsReader())
                    .addSerializer(int[].class, new PackedArrays.WholesWriter())
                    .addDeserializer(int[].class, new PackedArrays.WholesReader())
                    .setSerializerModifier(new WriteApart())
                    .setDeserializerModifier(new ReadApart()))
            .build();

    private SnapshotFormat() {}

    /** With no {@code parts}, everything is written in place. */
    static byte[] encode(Object snapshot, @Nullable PartWriter parts) {
        try {
            return SMILE.writer().withAttribute(PartWriter.class, parts).writeValueAsBytes(snapshot);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> T decode(byte[] bytes, int from, Class<T> type, @Nullable PartReader parts) throws IOException {
        return SMILE.readerFor(type).withAttribute(PartReader.class, parts).readValue(bytes, from, bytes.length - from);
    }

    private static final class WriteApart extends BeanSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        @SuppressWarnings("unchecked") // The serializer is the one for this type.
        public JsonSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription type, JsonSerializer<?> inPlace) {
            return StoredOnce.class.isAssignableFrom(type.getBeanClass())
                    ? new NameWriter((JsonSerializer<StoredOnce>) inPlace)
                    : inPlace;
        }
    }

    private static final class NameWriter extends JsonSerializer<StoredOnce> implements ResolvableSerializer {
        private final JsonSerializer<StoredOnce> inPlace;

        NameWriter(JsonSerializer<StoredOnce> inPlace) {
            this.inPlace = inPlace;
        }

        @Override
        public void resolve(SerializerProvider provider) throws JsonMappingException {
            if (inPlace instanceof ResolvableSerializer resolvable) {
                resolvable.resolve(provider);
            }
        }

        @Override
        public void serialize(StoredOnce value, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (provider.getAttribute(PartWriter.class) instanceof PartWriter parts
                    && !out.getOutputContext().inRoot()) {
                out.writeString(parts.store(value));
            } else {
                inPlace.serialize(value, out, provider);
            }
        }
    }

    private static final class ReadApart extends BeanDeserializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription type, JsonDeserializer<?> inPlace) {
            return StoredOnce.class.isAssignableFrom(type.getBeanClass()) ? new NameReader(inPlace) : inPlace;
        }
    }

    private static final class NameReader extends DelegatingDeserializer {
        private static final long serialVersionUID = 1L;

        NameReader(JsonDeserializer<?> inPlace) {
            super(inPlace);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> inPlace) {
            return new NameReader(inPlace);
        }

        @Override
        public Object deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return in.hasToken(JsonToken.VALUE_STRING)
                            && context.getAttribute(PartReader.class) instanceof PartReader parts
                    ? parts.load(in.getText(), handledType())
                    : super.deserialize(in, context);
        }
    }
}

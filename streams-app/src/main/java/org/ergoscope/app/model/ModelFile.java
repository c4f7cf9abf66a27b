package org.ergoscope.app.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.fit.Quality;
import org.ergoscope.numerics.model.VelocityModel;
import org.jspecify.annotations.Nullable;

/**
 * A model with its verdict, and its JSON: what {@code fit} writes, and a model event carries.
 *
 * @param frequency the model's, in Hz, or 0 when it does not oscillate
 * @param unit of the signal
 */
public record ModelFile(
        VelocityModel dynamics,
        boolean valid,
        String reason,
        double frequency,
        Map<String, Double> quality,
        @Nullable String unit) {
    private static final String FORMAT = "ergoscope-model";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 64 << 20;

    static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .build();

    public static ModelFile of(VelocityModel dynamics, Quality quality, @Nullable String unit) {
        return new ModelFile(dynamics, quality.valid(), quality.reason(), quality.frequency(), figures(quality), unit);
    }

    static Map<String, Double> figures(Quality quality) {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("score", quality.score());
        figures.put("data_frequency", quality.dataFrequency());
        figures.put("frequency_error", quality.frequencyError());
        figures.put("rms_error", quality.rmsError());
        figures.put("loss", quality.loss());
        figures.put("iterations", (double) quality.iterations());
        return figures;
    }

    /** The equations and the picture follow from the dynamics, so {@link #read} passes over them. */
    public ObjectNode json() {
        ObjectNode json = JSON.createObjectNode()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("valid", valid)
                .put("reason", reason)
                .put("frequency", frequency);
        if (unit != null) {
            json.put("unit", unit);
        }
        json.set("quality", JSON.valueToTree(quality));
        json.set("equations", JSON.valueToTree(dynamics.equations()));
        json.set("dynamics", JSON.valueToTree(dynamics));
        json.set("picture", JSON.valueToTree(FlowPicture.of(dynamics)));
        return json;
    }

    /** Reads a model file, or a model event that was saved to a file. */
    public static ModelFile read(Path file) throws IOException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new InputException("Cannot read the model " + file + ": "
                    + (Files.exists(file) ? "it is not a readable file." : "there is no such file."));
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(file + " is not a model: it is over " + (MAX_BYTES >> 20) + " MiB.");
            }
            JsonNode json = JSON.readTree(bytes);
            return parse(json.path("model").isObject() ? json.path("model") : json, file.toString());
        } catch (JsonProcessingException | java.io.CharConversionException e) {
            throw new InputException(file + " is not a model: it is not one whole JSON object.", e);
        }
    }

    private static ModelFile parse(JsonNode json, String source) {
        if (!FORMAT.equals(json.path("format").textValue())) {
            throw new InputException(source + " is not a model. 'ergoscope fit FILE --output MODEL.json' writes one.");
        }
        if (json.path("version").asInt() > VERSION) {
            throw new InputException(source + " needs a newer Ergoscope.");
        }
        try {
            VelocityModel dynamics = JSON.treeToValue(json.path("dynamics"), VelocityModel.class);
            return new ModelFile(
                    dynamics,
                    json.path("valid").asBoolean(),
                    json.path("reason").asText(),
                    json.path("frequency").asDouble(),
                    Map.of(),
                    json.path("unit").textValue());
        } catch (JsonProcessingException e) {
            throw new InputException(source + " is broken.", e);
        }
    }
}

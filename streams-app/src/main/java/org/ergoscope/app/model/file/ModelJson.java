package org.ergoscope.app.model.file;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.model.VelocityModel;

/** The versioned JSON of a model. Fields that this release does not know are passed over. */
public final class ModelJson {
    private static final String FORMAT = "ergoscope-model";
    /** Version 2 adds the oscillator family. A file without one says version 1, so that every release reads it. */
    private static final int VERSION = 2;

    private static final int FIRST_VERSION = 1;
    private static final int MAX_BYTES = 64 << 20;
    /** Checked before a family is built, which takes time and memory by its sizes. */
    private static final int MAX_SIZE = 1_000_000;

    private static final JsonSetter.Value REQUIRED = JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL);

    public static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withConfigOverride(List.class, type -> type.setSetterInfo(REQUIRED))
            .withConfigOverride(Map.class, type -> type.setSetterInfo(REQUIRED))
            .withConfigOverride(VelocityModel.Field.class, type -> type.setSetterInfo(REQUIRED))
            .build();

    private ModelJson() {}

    /** The equations and the picture follow from the dynamics, so they are written but never read. */
    static ObjectNode tree(ModelFile model) {
        ObjectNode json = head(model.dynamics().field().oscillator() ? VERSION : FIRST_VERSION);
        json.setAll(MAPPER.<ObjectNode>valueToTree(model));
        JsonNode dynamics = json.remove("dynamics");
        json.set("equations", MAPPER.valueToTree(model.dynamics().equations()));
        json.set("dynamics", dynamics);
        json.set("picture", MAPPER.valueToTree(FlowPicture.of(model)));
        return json;
    }

    static ObjectNode verdict(String reason, List<ModeReport> modes) {
        ObjectNode json =
                head(FIRST_VERSION).put("valid", false).put("reason", reason).putNull("kind");
        json.set("modes", MAPPER.valueToTree(modes));
        return json.putNull("dynamics");
    }

    private static ObjectNode head(int version) {
        return MAPPER.createObjectNode().put("format", FORMAT).put("version", version);
    }

    static String text(JsonNode json) throws IOException {
        return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(json) + "\n";
    }

    static ModelFile read(Path file) throws IOException {
        JsonNode whole = load(file);
        JsonNode json = whole.has("model") ? whole.path("model") : whole;
        if ((json.isNull() || json.path("dynamics").isNull())
                && whole.path("reason").isTextual()) {
            throw new InputException(file + " holds no model, since its fit gave none. "
                    + whole.path("reason").asText());
        }
        if (!FORMAT.equals(json.path("format").textValue())) {
            throw new InputException(file + " is not a model. 'ergoscope fit FILE --output MODEL.json' writes one.");
        }
        JsonNode version = json.path("version");
        if (!version.canConvertToExactIntegral() || version.doubleValue() < 1) {
            throw broken(file, "'version' is not a version number");
        }
        if (version.doubleValue() > VERSION) {
            throw new InputException(("%s has format version %s, and this Ergoscope reads up to version %d:"
                            + " use the newer release that wrote it.")
                    .formatted(file, version, VERSION));
        }
        requireTexts(file, json);
        if (!json.at("/dynamics/field/sizes")
                .valueStream()
                .allMatch(size -> size.canConvertToExactIntegral() && size.doubleValue() <= MAX_SIZE)) {
            throw broken(file, "'dynamics.field.sizes' must be whole numbers up to " + MAX_SIZE);
        }
        if (json instanceof ObjectNode object && !json.has("modes")) {
            object.putArray("modes");
        }
        try {
            return MAPPER.treeToValue(json, ModelFile.class);
        } catch (JsonMappingException e) {
            throw broken(file, fault(e));
        }
    }

    private static JsonNode load(Path file) throws IOException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new InputException("Cannot read the model " + file + ": "
                    + (Files.exists(file) ? "it is not a readable file." : "there is no such file."));
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(file + " is not a model: it is over " + (MAX_BYTES >> 20) + " MiB long.");
            }
            return MAPPER.readTree(bytes);
        } catch (JsonProcessingException | CharConversionException e) {
            JsonLocation at = e instanceof JsonProcessingException json ? json.getLocation() : null;
            String cause = String.valueOf(e.getMessage()).contains("UTF-") ? "text in UTF-8" : "one whole JSON object";
            throw new InputException(
                    "%s is not %s%s. 'ergoscope fit FILE --output MODEL.json' writes a model."
                            .formatted(file, cause, at == null ? "" : " (line " + at.getLineNr() + ")"),
                    e);
        }
    }

    /** Binding would leave these null, since other texts may be. */
    private static void requireTexts(Path file, JsonNode json) {
        boolean named = json.at("/dynamics/axes")
                .valueStream()
                .allMatch(axis -> axis.path("observable").isTextual());
        if (!json.path("reason").isTextual()
                || !json.at("/dynamics/field/family").isTextual()
                || !named) {
            throw broken(file, "it needs a 'reason', a 'dynamics.field.family' and each axis's 'observable'");
        }
    }

    private static String fault(JsonMappingException e) {
        StringBuilder path = new StringBuilder();
        for (JsonMappingException.Reference step : e.getPath()) {
            path.append(step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName());
        }
        String field = "'" + path.toString().replaceFirst("^\\.", "") + "'";
        if (e.getCause() instanceof IllegalArgumentException refusal) {
            return "in " + field + ": " + refusal.getMessage();
        }
        return field + (e instanceof MismatchedInputException ? " is missing or of the wrong type" : " makes no model");
    }

    private static InputException broken(Path file, String fault) {
        return new InputException(file + " is a broken model: " + fault + ". Fit it again.");
    }
}

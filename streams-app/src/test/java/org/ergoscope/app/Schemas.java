package org.ergoscope.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;

/** The JSON Schemas under docs/schemas. */
public enum Schemas {
    BLOCK,
    EVENT,
    STATUS;

    /** Empty when the JSON is valid. */
    public List<String> violations(byte[] json) {
        try {
            String text = Files.readString(
                    Repository.path("docs/schemas/" + name().toLowerCase(Locale.ROOT) + ".schema.json"));
            JsonSchema schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                    .getSchema(text);
            return schema.validate(new ObjectMapper().readTree(json)).stream()
                    .map(ValidationMessage::getMessage)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

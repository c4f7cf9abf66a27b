package org.ergoscope.app.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.input.InputException;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/**
 * Flattens a YAML file into dotted keys. Values stay as they were typed, so {@code 010} and {@code no} are not
 * reinterpreted, and errors never quote the file, which may hold a password.
 */
final class SettingsFile {
    private final Path file;
    private final YAMLParser parser;
    private final Map<String, Given> found = new LinkedHashMap<>();

    private SettingsFile(Path file, YAMLParser parser) {
        this.file = file;
        this.parser = parser;
    }

    static List<Given> read(Path file) {
        try (YAMLParser parser = new YAMLFactory().createParser(TextFile.read(file))) {
            return new SettingsFile(file, parser).documents();
        } catch (JsonProcessingException e) {
            String line = e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                    ? ", line " + (marked.getProblemMark().getLine() + 1)
                    : "";
            throw new InputException(file + line + ": this is not valid YAML. Write 'key: value', with plain spaces"
                    + " and no tabs, and put single quotes round a value that has special characters.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Given> documents() throws IOException {
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.START_OBJECT) {
                section("");
            } else if (!empty()) {
                throw new InputException(place() + ": settings are written as 'key: value', one a line.");
            }
        }
        return List.copyOf(found.values());
    }

    private void section(String prefix) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName().strip();
            String place = place();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT) {
                section(key + ".");
            } else if (!empty()) {
                String value = token == JsonToken.START_ARRAY ? list(key) : scalar(key);
                if (found.put(key, new Given(key, value, place)) != null) {
                    throw new InputException(place + ": '" + key + "' is set twice. Remove one.");
                }
            }
        }
    }

    private String list(String key) throws IOException {
        List<String> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(scalar(key));
        }
        return String.join(",", items);
    }

    private String scalar(String key) throws IOException {
        if (!parser.currentToken().isScalarValue() || parser.isCurrentAlias()) {
            throw new InputException(place() + ": '" + key + "' takes a plain value, or a list of plain values.");
        }
        return parser.getText();
    }

    /** A key with nothing after it, such as a section whose lines are all commented out. */
    private boolean empty() throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NULL
                || (parser.currentToken() == JsonToken.VALUE_STRING
                        && parser.currentTokenLocation().getCharOffset()
                                == parser.currentLocation().getCharOffset());
    }

    private String place() {
        return file + ", line " + parser.currentTokenLocation().getLineNr();
    }
}

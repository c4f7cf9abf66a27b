package org.ergoscope.app.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ergoscope.app.input.InputException;

/** The output of Telegraf's JSON serializer: one metric, several in a row, or a batch under {@code metrics}. */
final class TelegrafJson {
    private TelegrafJson() {}

    static List<TelegrafMetric> read(JsonParser json) throws IOException {
        List<TelegrafMetric> metrics = new ArrayList<>();
        while (json.nextToken() != null) {
            readObject(json, metrics);
        }
        return metrics;
    }

    private static void readObject(JsonParser json, List<TelegrafMetric> metrics) throws IOException {
        expect(json, JsonToken.START_OBJECT, "a metric must be an object");
        String name = "";
        SortedMap<String, String> tags = new TreeMap<>();
        SortedMap<String, Double> fields = new TreeMap<>();
        Long time = null;
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            json.nextToken();
            switch (field) {
                case "name" -> {
                    expect(json, JsonToken.VALUE_STRING, "'name' must be text");
                    name = json.getText();
                }
                case "timestamp" -> time = Times.read(json, field, power(json));
                case "tags" -> readTags(json, tags);
                case "fields" -> readFields(json, fields);
                case "metrics" -> {
                    expect(json, JsonToken.START_ARRAY, "'metrics' must be an array");
                    while (json.nextToken() != JsonToken.END_ARRAY) {
                        readObject(json, metrics);
                    }
                }
                default -> json.skipChildren();
            }
        }
        if (name.isEmpty() && !fields.isEmpty()) {
            throw new InputException("In Telegraf's JSON, a metric needs a 'name'.");
        }
        metrics.add(new TelegrafMetric(name, tags, fields, time));
    }

    /** The record does not say its {@code json_timestamp_units}, but from 1973 on the magnitude does. */
    private static int power(JsonParser json) throws IOException {
        double count = json.currentToken().isNumeric() ? Math.abs(json.getDoubleValue()) : 0;
        return count < 1e11 ? Times.SECONDS : count < 1e14 ? 6 : count < 1e17 ? 3 : 0;
    }

    private static void readTags(JsonParser json, SortedMap<String, String> tags) throws IOException {
        expect(json, JsonToken.START_OBJECT, "'tags' must be an object");
        for (String tag = json.nextFieldName(); tag != null; tag = json.nextFieldName()) {
            json.nextToken();
            expect(json, JsonToken.VALUE_STRING, "a tag must be text");
            tags.put(tag, json.getText());
        }
    }

    private static void readFields(JsonParser json, SortedMap<String, Double> fields) throws IOException {
        expect(json, JsonToken.START_OBJECT, "'fields' must be an object");
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            if (token.isNumeric() || token == JsonToken.VALUE_NULL) {
                fields.put(field, token.isNumeric() ? json.getDoubleValue() : Double.NaN);
            }
            json.skipChildren();
        }
    }

    private static void expect(JsonParser json, JsonToken token, String rule) throws IOException {
        if (json.currentToken() != token) {
            throw new InputException("In Telegraf's JSON, %s, not %s.".formatted(rule, JsonRecord.shown(json)));
        }
    }
}

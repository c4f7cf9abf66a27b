package org.ergoscope.app.wire;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/** Reads a JSON block or single sample in one pass, and hands Telegraf's JSON on. Unknown fields are ignored. */
final class JsonRecord {
    private static final int NUMBER_LENGTH = 400;

    // Python's json module writes NaN and Infinity bare. Producers choose the names, so they are not interned.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.JSON_DEPTH)
                    .maxNumberLength(NUMBER_LENGTH)
                    .maxNameLength(4 * Limits.NAME_LENGTH)
                    .build())
            .build();

    private final JsonParser json;
    private final int bytes;
    private final List<String> names = new ArrayList<>(1);
    private final List<double[]> values = new ArrayList<>(1);
    private long time;
    private boolean timeStated;
    private double rate = Block.UNKNOWN_RATE;
    private long index = Block.NO_INDEX;
    private @Nullable String unit;
    private @Nullable String setpoint;
    private boolean single;
    private boolean telegraf;

    private JsonRecord(JsonParser json, int bytes, long recordTime) {
        this.json = json;
        this.bytes = bytes;
        this.time = recordTime;
    }

    static boolean recognises(byte[] value) {
        for (byte b : value) {
            // White space and the bytes of a byte-order mark are all at most a space, when signed.
            if (b > ' ') {
                return b == '{' || b == '[';
            }
        }
        return false;
    }

    static List<ChannelBlock> decode(String key, byte[] value, long recordTime) {
        try (JsonParser json = FACTORY.createParser(value)) {
            JsonRecord record = new JsonRecord(json, value.length, recordTime);
            record.readObject();
            if (record.telegraf && record.values.isEmpty()) {
                try (JsonParser again = FACTORY.createParser(value)) {
                    return TelegrafMetric.blocks(key, TelegrafJson.read(again), recordTime);
                }
            }
            if (json.nextToken() != null) {
                throw new InputException("The record goes on after its JSON object: send one block per record.");
            }
            return Records.keyed(key, record.block());
        } catch (StreamConstraintsException e) {
            throw new InputException(
                    "The JSON is past a limit: %d levels of nesting, %d characters in a name or %d in a number."
                            .formatted(Limits.JSON_DEPTH, Limits.NAME_LENGTH, NUMBER_LENGTH),
                    e);
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException p ? p.getOriginalMessage() : e.getMessage();
            String brief = String.valueOf(cause).split(" \\(|: ", 2)[0];
            throw new InputException("The record is not valid JSON: " + Limits.excerpt(brief) + ".", e);
        }
    }

    private void readObject() throws IOException {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            throw new InputException("A JSON block is an object, such as {\"rate\": 1000, \"values\": [4.41, 4.52]}.");
        }
        for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
            if (json.nextToken() == JsonToken.VALUE_NULL && !field.equals("value")) {
                continue;
            }
            switch (field) {
                case "time" -> {
                    time = Times.read(json, field, Times.SECONDS);
                    timeStated = true;
                }
                case "rate" -> rate = Limits.rate(number("'rate'"));
                case "index" -> index = index();
                case "unit" -> unit = label(field);
                case "setpoint" -> setpoint = label(field);
                case "value", "values" -> readValues(field.equals("value"));
                default -> {
                    telegraf |= field.equals("fields") || field.equals("metrics");
                    json.skipChildren();
                }
            }
        }
    }

    private Block block() {
        if (values.isEmpty()) {
            throw new InputException("The JSON has no 'values' (a block) and no 'value' (a single sample).");
        }
        if (!single && rate == Block.UNKNOWN_RATE) {
            throw new InputException("The block has no 'rate': give it in Hz, or send one sample as 'value'.");
        }
        return new Block(
                time, rate, index, List.copyOf(names), values.toArray(double[][]::new), unit, setpoint, timeStated);
    }

    private void readValues(boolean one) throws IOException {
        if (!values.isEmpty()) {
            throw new InputException("The JSON has both 'value' and 'values': send one of them.");
        }
        single = one;
        if (json.currentToken() != JsonToken.START_OBJECT) {
            readObservable(Block.UNNAMED.get(0));
            return;
        }
        int count = 0;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            if (++count <= Limits.OBSERVABLES) {
                readObservable(name);
            } else {
                json.skipChildren();
            }
        }
        Limits.observables(count);
    }

    private void readObservable(String name) throws IOException {
        names.add(name);
        values.add(single ? new double[] {sample()} : array());
    }

    private double[] array() throws IOException {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw new InputException("'values' must be an array of numbers, or an object of such arrays.");
        }
        double[] samples = new double[values.isEmpty() ? bytes / 6 + 1 : values.get(0).length + 1];
        int count = 0;
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken()) {
            if (count == samples.length) {
                samples = Arrays.copyOf(samples, 2 * count);
            }
            samples[count++] = token == JsonToken.VALUE_NUMBER_FLOAT ? json.getDoubleValue() : sample();
        }
        return Arrays.copyOf(samples, count);
    }

    private double sample() throws IOException {
        // Jackson and .NET quote the numbers that JSON lacks.
        boolean missing = json.currentToken() == JsonToken.VALUE_NULL
                || (json.currentToken() == JsonToken.VALUE_STRING
                        && json.getText().matches("NaN|-?Infinity"));
        return missing ? Double.NaN : number("A sample");
    }

    private double number(String what) throws IOException {
        if (!json.currentToken().isNumeric()) {
            throw new InputException("%s must be a number, not %s.".formatted(what, shown(json)));
        }
        return json.getDoubleValue();
    }

    private long index() throws IOException {
        double number = number("'index'");
        boolean integer = json.currentToken() == JsonToken.VALUE_NUMBER_INT;
        if (!(number >= 0 && number <= 9e18 && number == Math.rint(number))) {
            throw Limits.badIndex(shown(json));
        }
        return integer ? json.getLongValue() : (long) number;
    }

    private @Nullable String label(String field) throws IOException {
        if (!json.currentToken().isScalarValue()) {
            throw new InputException("'%s' must be text, not %s.".formatted(field, shown(json)));
        }
        return json.getText().isEmpty() ? null : json.getText();
    }

    static String shown(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_ARRAY -> "an array";
            case START_OBJECT -> "an object";
            case VALUE_STRING -> "the text \"" + Limits.excerpt(json.getText()) + "\"";
            default -> Limits.excerpt(json.getText());
        };
    }
}

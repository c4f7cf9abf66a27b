package org.ergoscope.app.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import org.ergoscope.app.input.InputException;

/** Times in JSON, as nanoseconds since the epoch. Numbers are read in decimal, since a double would blur them. */
final class Times {
    /** The power of ten that turns seconds into nanoseconds. */
    static final int SECONDS = 9;

    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .parseLenient()
            .optionalStart()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Times() {}

    /** The current token: ISO 8601, in UTC unless it has an offset, or a count of {@code 10^power} nanoseconds. */
    static long read(JsonParser json, String field, int power) throws IOException {
        try {
            if (json.currentToken() == JsonToken.VALUE_STRING) {
                return iso(json.getText());
            }
            if (json.currentToken().isNumeric()) {
                BigDecimal count = new BigDecimal(json.getText());
                // An exponent such as 1e-999999999 would make the rounding take minutes.
                if (Math.abs((long) count.scale()) < 500) {
                    return count.scaleByPowerOfTen(power)
                            .setScale(0, RoundingMode.HALF_EVEN)
                            .longValueExact();
                }
            }
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw unusable(json, field);
        }
        throw unusable(json, field);
    }

    private static long iso(String text) {
        TemporalAccessor parsed = ISO.parse(text.replace(' ', 'T'));
        Instant time = parsed.isSupported(ChronoField.OFFSET_SECONDS)
                ? OffsetDateTime.from(parsed).toInstant()
                : LocalDateTime.from(parsed).toInstant(ZoneOffset.UTC);
        return ChronoUnit.NANOS.between(Instant.EPOCH, time);
    }

    private static InputException unusable(JsonParser json, String field) throws IOException {
        return new InputException(
                "'%s' is %s, but must be ISO 8601 (2026-03-01T12:00:00Z) or seconds since 1970, before the year 2262."
                        .formatted(field, JsonRecord.shown(json)));
    }
}

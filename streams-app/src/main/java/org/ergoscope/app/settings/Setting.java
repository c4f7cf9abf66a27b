package org.ergoscope.app.settings;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One setting.
 *
 * @param fallback the default, as a user would write it
 * @param parser throws an {@link IllegalArgumentException} whose message says what is expected, such as "a number"
 */
public record Setting<T>(String key, String fallback, String description, Function<String, T> parser) {
    /** What {@link #orAuto} gives for {@code auto}. */
    public static final int AUTO = 0;

    public static Setting<String> text(String key, String fallback, String description) {
        return new Setting<>(key, fallback, description, Function.identity());
    }

    public static Setting<Integer> integer(String key, int fallback, int min, int max, String description) {
        return new Setting<>(key, Integer.toString(fallback), description, text -> whole(text, min, max, ""));
    }

    /** A positive whole number, or {@code auto}, which is the default. */
    public static Setting<Integer> orAuto(String key, int min, int max, String description) {
        return new Setting<>(
                key, "auto", description, text -> text.equals("auto") ? AUTO : whole(text, min, max, "'auto' or "));
    }

    public static Setting<Double> number(String key, double fallback, double min, double max, String description) {
        return new Setting<>(key, plain(fallback), description, text -> {
            double value = parse(text);
            if (!(value >= min && value <= max)) {
                throw new IllegalArgumentException("a number from " + plain(min) + " to " + plain(max));
            }
            return value;
        });
    }

    public static Setting<Boolean> flag(String key, boolean fallback, String description) {
        return new Setting<>(
                key, Boolean.toString(fallback), description, text -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on" -> true;
                    case "false", "no", "off" -> false;
                    default -> throw new IllegalArgumentException("true or false");
                });
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Setting<E> choice(String key, E fallback, String description) {
        E[] all = fallback.getDeclaringClass().getEnumConstants();
        String names = Arrays.stream(all).map(Setting::spell).collect(Collectors.joining(", "));
        return new Setting<>(
                key,
                spell(fallback),
                description,
                text -> Arrays.stream(all)
                        .filter(constant -> spell(constant).equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("one of " + names)));
    }

    private static String spell(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static int whole(String text, int min, int max, String alternative) {
        double value = parse(text);
        if (!(value >= min && value <= max && value == Math.rint(value))) {
            throw new IllegalArgumentException(alternative + "a whole number from " + min + " to " + max);
        }
        return (int) value;
    }

    private static double parse(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}

package org.ergoscope.app.recording.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Units as headers spell them. */
public final class UnitText {
    private static final Pattern IN_NAME = Pattern.compile("(.*?)\\s*[(\\[（]([^()\\[\\]（]{0,24})[)\\]）]");
    private static final Pattern SPELT_OUT = Pattern.compile("(.*?) ?\\bin (\\S+)");
    private static final Pattern AFTER_NAME = Pattern.compile("(.*?)(?:\\s*[_/, -]\\s*|(?<=[a-z])(?=[A-Z]))(\\pL+)");
    private static final Pattern COMMON = Pattern.compile(
            "[pnuµμmkMG]?(V|A|W|Pa|N|Hz|bar|Torr|Ohm|Ω|g|m|m/s(\\^?2|²)?)|°[CF]|%|dB\\w*|(?i:volts?|amps?|amperes?|watts?"
                    + "|psi[ag]?|sccm|rpm|deg ?[CF]?|counts|a\\.u\\.|sequence)");
    private static final Pattern PREFIXED = Pattern.compile("([pnumkMG]?)(V|A|W|Pa|N|Hz|bar|Torr|Ohm|Ω|g|m|T|J|F)");
    private static final Pattern RATE = Pattern.compile("([kKMGm]?)(?i:hz|sa?/s(?:ec)?|sps|samples/s(?:ec(?:ond)?)?)");

    private UnitText() {}

    /** The seconds in a unit of time, or NaN for any other text. */
    public static double seconds(String unit) {
        return switch (unit.strip().toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u')) {
            case "s", "sec", "secs", "second", "seconds", "sek", "sekunden" -> 1;
            case "ms", "msec", "millis", "millisecond", "milliseconds" -> 1e-3;
            case "us", "usec", "micros", "microsecond", "microseconds" -> 1e-6;
            case "ns", "nsec", "nanos", "nanosecond", "nanoseconds" -> 1e-9;
            case "ps", "picosecond", "picoseconds" -> 1e-12;
            case "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours" -> 3600;
            case "d", "day", "days" -> 86400;
            default -> Double.NaN;
        };
    }

    /** The hertz in a unit of sample rate, or NaN for any other text. */
    static double hertz(String unit) {
        Matcher rate = RATE.matcher(unit);
        if (!rate.matches()) {
            return Double.NaN;
        }
        return switch (rate.group(1)) {
            case "k", "K" -> 1e3;
            case "M" -> 1e6;
            case "G" -> 1e9;
            case "m" -> 1e-3;
            default -> 1;
        };
    }

    /** What a value in one unit is multiplied by to be in the other, or NaN unless only their prefixes differ. */
    public static double ratio(String from, String to) {
        if (isTime(from) && isTime(to)) {
            return seconds(from) / seconds(to);
        }
        Matcher one = PREFIXED.matcher(symbol(from));
        Matcher other = PREFIXED.matcher(symbol(to));
        if (one.matches() && other.matches() && one.group(2).equals(other.group(2))) {
            return Math.pow(1000, power(one.group(1)) - power(other.group(1)));
        }
        return from.equalsIgnoreCase(to) ? 1 : Double.NaN;
    }

    private static String symbol(String unit) {
        return unit.replaceFirst("(?i)volts?$", "V")
                .replaceFirst("(?i)amp(ere)?s?$", "A")
                .replaceFirst("^[µμ]", "u");
    }

    private static int power(String prefix) {
        return prefix.isEmpty() ? 0 : "pnum kMG".indexOf(prefix) - 4;
    }

    /** Whether a cell of a header is more likely a unit than a name. */
    public static boolean isUnit(String cell) {
        return !unbracketed(cell).equals(cell)
                || isTime(cell)
                || COMMON.matcher(cell).matches();
    }

    /** Single capitals are left out: S, H and D are more often names or other units. */
    public static boolean isTime(String unit) {
        return !Double.isNaN(seconds(unit)) && !unit.matches("[SHD]");
    }

    public static String unbracketed(String cell) {
        Matcher bracket = IN_NAME.matcher(cell);
        return bracket.matches() && bracket.group(1).isEmpty()
                ? bracket.group(2).strip()
                : cell;
    }

    /** The unit in a name such as {@code Current (A)}, {@code t [µs]}, {@code C1 in V} or {@code time_ms}. */
    public static @Nullable String in(String name) {
        Matcher match = split(name);
        return match == null ? null : match.group(2).strip();
    }

    /** A name without its unit. */
    public static String bare(String name) {
        Matcher match = split(name);
        return match == null ? name : match.group(1);
    }

    private static @Nullable Matcher split(String name) {
        if (name.length() > 250) {
            return null;
        }
        Matcher bracket = IN_NAME.matcher(name);
        if (bracket.matches()) {
            return bracket;
        }
        Matcher spelt = SPELT_OUT.matcher(name);
        if (spelt.matches() && isUnit(spelt.group(2))) {
            return spelt;
        }
        Matcher suffix = AFTER_NAME.matcher(name);
        boolean ofTime =
                suffix.matches() && TimeColumns.isTimeName(suffix.group(1)) && !Double.isNaN(seconds(suffix.group(2)));
        return ofTime ? suffix : null;
    }
}

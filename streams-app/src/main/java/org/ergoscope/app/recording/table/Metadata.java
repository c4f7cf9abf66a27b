package org.ergoscope.app.recording.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Finds the rate and the start in lines such as {@code Sample Interval,4e-6} or {@code # Sample rate: 10 kHz}. */
public final class Metadata {
    /** The keys for a rate or a step, from the clearest to the vaguest. */
    private static final List<RateKey> KEYS = List.of(
            new RateKey(
                    entry("(?:sampl(?:e|ing)|scan|acquisition|s)[ _]?rate|sampl(?:e|ing)[ _]?freq(?:uency)?|f_?s"
                            + "|sfreq|samples[ _]?per[ _]?sec(?:ond)?|abtastrate"),
                    false),
            new RateKey(
                    entry("(?:sampl(?:e|ing)|time|t)[ _]?(?:interval|period|step|increment)|sampl(?:e|ing)[ _]?time"
                            + "|[xt][ _]?inc(?:rement)?|delta[ _]?[xt]|dt|hresolution"),
                    true),
            new RateKey(entry("(?:data[ _]?)?rate"), false),
            new RateKey(entry("interval|inc(?:rement)?"), true));

    private static final Pattern START =
            entry("t?start|start(?:ing)?[ _]?time|t0|x0|x[ _]?(?:org|origin|start)|hoffset");

    public static final Metadata NONE = new Metadata(List.of(), false);

    private record RateKey(Pattern pattern, boolean step) {}

    private final double rate;
    private final double start;
    private final @Nullable String doubt;

    public Metadata(List<String> all, boolean decimalComma) {
        List<String> lines = all.stream().filter(line -> line.length() < 1000).toList();
        double[] rates = KEYS.stream()
                .flatMapToDouble(
                        key -> find(lines, key.pattern, key.step ? UnitText::seconds : UnitText::hertz, decimalComma)
                                .map(value -> key.step ? 1 / value : value))
                .filter(Timing::plausible)
                .toArray();
        rate = rates.length == 0 ? 0 : rates[0];
        start = find(lines, START, UnitText::seconds, decimalComma).findFirst().orElse(0);
        doubt = Arrays.stream(rates)
                .filter(other -> Math.abs(other / rates[0] - 1) > 0.01)
                .mapToObj(other -> String.format(
                        Locale.ROOT,
                        "The file states rates of both %.6g and %.6g Hz. The first is used: if it is wrong, give --rate.",
                        rates[0],
                        other))
                .findFirst()
                .orElse(null);
    }

    private Metadata(double rate, double start, @Nullable String doubt) {
        this.rate = rate;
        this.start = start;
        this.doubt = doubt;
    }

    /** A key at the start of a cell, perhaps a unit, perhaps a channel's name, a number, and perhaps a unit. */
    private static Pattern entry(String keys) {
        return Pattern.compile(
                "(?i)(?:^|[,;\\t#%/|({])[\\s\"]*+(?:" + keys + ")(?:[ _]*[(\\[_](?<before>[\\pL/]++)[)\\]]?)?"
                        + "[\\s\":=,;|]++(?:CH\\d:)?(?<whole>[-+]?\\d++)(?<groups>(?:[, ]\\d{3})++(?= ?[\\pL&&[^e]]))?"
                        + "(?:(?<mark>[.,])(?<fraction>\\d++))?(?<exponent>e[-+]?\\d++)?(?![-:/.]\\d)"
                        + "(?:[ \",;\\t]*+(?<after>[\\pL/]++)(?!\\w| ?[:=]))?");
    }

    /** In Hz, or 0 when no line gives it. */
    public double rate() {
        return rate;
    }

    /** In seconds; 0 when no line gives it. */
    public double start() {
        return start;
    }

    /** The same, with the start of the other if that has one. */
    public Metadata startingAt(Metadata other) {
        return other.start == 0 ? this : new Metadata(rate, other.start, doubt);
    }

    /** For rows that have no times. */
    public Timing timing(Timing.Kind kind) {
        return new Timing(kind, Timing.nanos(start), 1, rate, doubt);
    }

    private static DoubleStream find(
            List<String> lines, Pattern key, ToDoubleFunction<String> units, boolean decimalComma) {
        return lines.stream()
                .map(key::matcher)
                .filter(Matcher::find)
                .mapToDouble(entry -> {
                    String unit = entry.group("before") != null ? entry.group("before") : entry.group("after");
                    return meant(number(entry, decimalComma)) * (unit == null ? 1 : units.applyAsDouble(unit));
                })
                .filter(Double::isFinite);
    }

    /** A step that was rounded to a float, as 0.0002 to 0.00019999999494757503, has that float's shortest digits. */
    private static double meant(double value) {
        float single = (float) value;
        boolean rounded = single == value && value != Math.rint(value) && (Float.floatToIntBits(single) & 0xfff) != 0;
        return rounded ? Double.parseDouble(Float.toString(single)) : value;
    }

    private static double number(Matcher entry, boolean decimalComma) {
        String whole = entry.group("whole");
        String groups = entry.group("groups");
        if (groups != null) {
            whole += decimalComma && groups.matches(",\\d+") ? groups.replace(',', '.') : groups.replaceAll("\\D", "");
        }
        if (",".equals(entry.group("mark")) && !decimalComma) {
            return Double.parseDouble(whole);
        }
        String fraction = entry.group("mark") == null || whole.contains(".") ? "" : "." + entry.group("fraction");
        return Double.parseDouble(whole + fraction + (entry.group("exponent") == null ? "" : entry.group("exponent")));
    }
}

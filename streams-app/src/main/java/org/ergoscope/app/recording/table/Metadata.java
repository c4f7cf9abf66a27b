package org.ergoscope.app.recording.table;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the rate and the start in lines such as {@code Sample Interval,4e-6} or {@code # Sample rate: 10 kHz}. */
public final class Metadata {
    private static final Pattern RATE = entry(
            "(?:sampl(?:e|ing)|scan|acquisition|data)?[ _]?rate" + "|sampl(?:e|ing)[ _]?freq(?:uency)?|fs|abtastrate");
    private static final Pattern STEP = entry("(?:sampl(?:e|ing)|time)[ _]?(?:interval|period|step|increment)"
            + "|sampl(?:e|ing)[ _]?time|interval|[xt]?[ _]?inc(?:rement)?|delta[ _]?[xt]|dt|hresolution");
    private static final Pattern START = entry("start|t0|x0|x[ _]?(?:org|origin|start)|hoffset");

    public static final Metadata NONE = new Metadata(List.of(), false);

    private final List<String> lines;
    private final boolean decimalComma;

    public Metadata(List<String> lines, boolean decimalComma) {
        this.lines = lines.stream().filter(line -> line.length() < 1000).toList();
        this.decimalComma = decimalComma;
    }

    /** A key at the start of a cell, perhaps a unit, perhaps a channel's name, a number, and perhaps a unit. */
    private static Pattern entry(String keys) {
        return Pattern.compile(
                "(?i)(?:^|[,;\\t#%/|(])[\\s\"]*+(?:" + keys + ")(?:[ _]*[(\\[_](?<before>[\\pL/]++)[)\\]]?)?"
                        + "[\\s\":=,;|]++(?:CH\\d:)?(?<whole>[-+]?\\d++)(?<groups>(?:[, ]\\d{3})++(?= ?[\\pL&&[^e]]))?"
                        + "(?:(?<mark>[.,])(?<fraction>\\d++))?(?<exponent>e[-+]?\\d++)?(?![-:/.]\\d)"
                        + "(?:[ \",;\\t]*+(?<after>[\\pL/]++)(?!\\w| ?[:=]))?");
    }

    /** In Hz, or 0 when no line gives it. */
    public double rate() {
        double rate = find(RATE, Units::hertz);
        double found = rate > 0 ? rate : 1 / find(STEP, Units::seconds);
        return Timing.plausible(found) ? found : 0;
    }

    /** In seconds; 0 when no line gives it. */
    public double start() {
        double start = find(START, Units::seconds);
        return Double.isNaN(start) ? 0 : start;
    }

    private double find(Pattern key, ToDoubleFunction<String> units) {
        for (String line : lines) {
            Matcher entry = key.matcher(line);
            if (entry.find()) {
                String unit = entry.group("before") != null ? entry.group("before") : entry.group("after");
                double value = number(entry) * (unit == null ? 1 : units.applyAsDouble(unit));
                if (Double.isFinite(value)) {
                    return value;
                }
            }
        }
        return Double.NaN;
    }

    private double number(Matcher entry) {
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

package org.ergoscope.app.monitor.tuning;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A stretch of signal, in samples or in signal time. The other of the two is 0, and both are for {@code auto}. */
public record Length(long count, double seconds) {
    static final Length AUTO = new Length(0, 0);

    private static final Pattern FORM = Pattern.compile("([0-9.]+(?:[eE][+-]?[0-9]{1,2})?) *(us|µs|ms|s|min|h|)");
    private static final Map<String, Double> SECONDS =
            Map.of("us", 1e-6, "µs", 1e-6, "ms", 1e-3, "s", 1.0, "min", 60.0, "h", 3600.0);

    static Length parse(String text, long leastSamples) {
        if (text.equals("auto")) {
            return AUTO;
        }
        Matcher form = FORM.matcher(text);
        double number = form.matches() ? number(form.group(1)) : 0;
        Double unit = number > 0 ? SECONDS.get(form.group(2)) : null;
        if (unit != null) {
            return new Length(0, number * unit);
        }
        if (number < leastSamples || number != Math.rint(number)) {
            throw new IllegalArgumentException(
                    "'auto', a number of samples from %d up, or a time such as 1.5s or 20ms".formatted(leastSamples));
        }
        return new Length((long) number, 0);
    }

    private static double number(String digits) {
        try {
            return new BigDecimal(digits).doubleValue();
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    public boolean auto() {
        return count == 0 && seconds == 0;
    }

    /** At most 2^50, so that sums of lengths cannot overflow. */
    public long samples(double rate) {
        return Math.min(1L << 50, count > 0 ? count : Math.round(seconds * rate));
    }
}

package org.ergoscope.benchmarks.stability;

import java.util.Collection;
import java.util.Locale;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.numerics.modes.Mode;

/** The few statistics that the tables need. */
final class Figures {
    private Figures() {}

    @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is no dependency of this module
    static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** NaN for no values. */
    static double quantile(Collection<Double> values, double probability) {
        double[] sorted = values.stream().mapToDouble(x -> x).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(probability * (sorted.length - 1))];
    }

    static Mode mode(ModeReport report) {
        return report.growthRate() == null || report.growthRateLow() == null || report.growthRateHigh() == null
                ? Mode.unmeasured(report.frequency())
                : new Mode(report.frequency(), report.growthRate(), report.growthRateLow(), report.growthRateHigh());
    }
}

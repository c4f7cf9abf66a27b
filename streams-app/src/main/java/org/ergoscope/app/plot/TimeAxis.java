package org.ergoscope.app.plot;

import java.util.Arrays;
import java.util.List;

/** Time from 0 to {@code span} seconds, in a unit that keeps the ticks short. */
record TimeAxis(double span) {
    private static final List<String> PREFIXES = List.of("", "m", "µ", "n");

    PlotAxis scale() {
        return new PlotAxis("time (" + PREFIXES.get(-thousands()) + "s)", 0, span / Math.pow(1000, thousands()));
    }

    double[] positions(double[] seconds) {
        double unit = Math.pow(1000, thousands());
        return Arrays.stream(seconds).map(time -> time / unit).toArray();
    }

    private int thousands() {
        return span > 0 ? (int) Math.max(1 - PREFIXES.size(), Math.min(0, Math.floor(Math.log10(span) / 3))) : 0;
    }
}

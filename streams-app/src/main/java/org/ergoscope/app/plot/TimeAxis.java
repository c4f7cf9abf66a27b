package org.ergoscope.app.plot;

import java.util.Arrays;
import org.ergoscope.app.model.Wording;

/** Time from 0 to {@code span} seconds, in a unit that keeps the ticks short. */
record TimeAxis(double span) {
    PlotAxis scale() {
        return new PlotAxis("time (" + Wording.prefix(thousands()) + "s)", 0, span / Math.pow(1000, thousands()));
    }

    double[] positions(double[] seconds) {
        double unit = Math.pow(1000, thousands());
        return Arrays.stream(seconds).map(time -> time / unit).toArray();
    }

    private int thousands() {
        return Math.min(0, Wording.thousands(span));
    }
}

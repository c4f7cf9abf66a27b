package org.ergoscope.app.monitor.stability;

import org.ergoscope.numerics.modes.Mode;

/**
 * The mean of a mode's measurements over a long time. Each field but the first is a sum, weighted by the new signal that
 * each measurement brought.
 *
 * @param length of that signal, in seconds
 * @param below with {@code above}, the squared reach of the interval, times the length of signal that it came from
 */
record PooledMode(double length, double frequency, double growthRate, double below, double above) {
    static final PooledMode EMPTY = new PooledMode(0, 0, 0, 0, 0);

    /** The interval's least reach, as a share of a damped mode's growth rate: averaging removes no bias. */
    private static final double DAMPED_BIAS = 0.04;
    /** The same for a limit cycle, whose growth rate comes through an approximate equation. */
    private static final double CYCLE_BIAS = 0.2;

    PooledMode plus(Mode mode, double added, double restsOn) {
        return new PooledMode(
                length + added,
                frequency + added * mode.frequency(),
                growthRate + added * mode.growthRate(),
                below + added * restsOn * Math.pow(mode.growthRate() - mode.growthRateLow(), 2),
                above + added * restsOn * Math.pow(mode.growthRateHigh() - mode.growthRate(), 2));
    }

    Mode mean() {
        double mean = growthRate / length;
        double bias = mean * (mean < 0 ? DAMPED_BIAS : CYCLE_BIAS);
        return new Mode(
                frequency / length,
                mean,
                mean - Math.hypot(Math.sqrt(below) / length, bias),
                mean + Math.hypot(Math.sqrt(above) / length, bias));
    }
}

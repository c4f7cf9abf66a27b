package org.ergoscope.app.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** One axis of a panel: its label, its range and its round ticks. */
public record PlotAxis(String label, double low, double high) {
    private static final double MARGIN = 0.05;

    /** Holds every finite value, with a margin. */
    public static PlotAxis around(String label, double[]... series) {
        DoubleSummaryStatistics all = Arrays.stream(series)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (all.getCount() == 0) {
            return new PlotAxis(label, 0, 1);
        }
        double span = Math.max(all.getMax() - all.getMin(), 1e-9 * Math.abs(all.getMax()));
        double margin = span > 0 ? MARGIN * span : 1;
        return new PlotAxis(label, all.getMin() - margin, all.getMax() + margin);
    }

    /** From 0 at the low end to 1 at the high end. */
    double share(double value) {
        return (value - low) / (high - low);
    }

    /** Three to seven multiples of 1, 2 or 5 times a power of ten. */
    List<BigDecimal> ticks() {
        double rough = (high - low) / 7;
        int exponent = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
        List<BigDecimal> ticks = new ArrayList<>();
        for (long k = (long) Math.ceil(low / step.doubleValue()); k * step.doubleValue() <= high; k++) {
            ticks.add(step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros());
        }
        return ticks;
    }

    static String text(BigDecimal tick) {
        return Math.abs(tick.scale()) <= 5 ? tick.toPlainString() : tick.toString();
    }
}

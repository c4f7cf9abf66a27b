package org.ergoscope.benchmarks.experiments;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * One measured figure, with the paper's beside it and the range that it should lie in.
 *
 * @param value NaN when the trial failed, which ranks above every number and meets no goal
 */
record Row(String measure, double value, String published, double least, double most) {
    /** A figure with no published counterpart and no goal. */
    static Row of(String measure, double value) {
        return new Row(measure, value, "", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    Row published(String text) {
        return new Row(measure, value, text, least, most);
    }

    Row atLeast(double goal) {
        return new Row(measure, value, published, goal, most);
    }

    Row atMost(double goal) {
        return new Row(measure, value, published, least, goal);
    }

    boolean missedBy(double figure) {
        return !goal().isEmpty() && !(figure >= least && figure <= most);
    }

    String goal() {
        if (Double.isFinite(least)) {
            return Double.isFinite(most) ? text(least) + " to " + text(most) : "≥ " + text(least);
        }
        return Double.isFinite(most) ? "≤ " + text(most) : "";
    }

    /** Three significant digits. */
    static String text(double figure) {
        return Double.isFinite(figure)
                ? new BigDecimal(figure, new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : "failed";
    }
}

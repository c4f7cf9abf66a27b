package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.monitor.tuning.DetectorTuning;

/**
 * The departures from a regime that came in quick succession. From the third on the signal is alternating, and its
 * alert stands through its returns. Immutable.
 *
 * @param firstSeconds the signal time of the first
 * @param returnSeconds that of the latest return
 * @param longestStay in panes, between two of these departures
 * @param largestRms that was told
 */
public record Alternation(
        long departures, double firstSeconds, double returnSeconds, long longestStay, double largestRms) {
    static final Alternation NONE = new Alternation(0, 0, 0, 0, 0);

    /** The signal leaves after so many panes in the regime. */
    Alternation left(long stay, double seconds, boolean standing) {
        boolean quick = departures > 0
                && (standing
                        || stay < DetectorTuning.ALTERNATION_PANES
                        || seconds - returnSeconds < DetectorTuning.ALTERNATION_SECONDS);
        return quick
                ? new Alternation(departures + 1, firstSeconds, returnSeconds, Math.max(longestStay, stay), largestRms)
                : new Alternation(1, seconds, seconds, 0, 0);
    }

    Alternation returned(double seconds) {
        return new Alternation(departures, firstSeconds, seconds, longestStay, largestRms);
    }

    Alternation told(double rms) {
        return new Alternation(departures, firstSeconds, returnSeconds, longestStay, Math.max(largestRms, rms));
    }

    boolean alternating() {
        return departures >= DetectorTuning.ALTERNATIONS;
    }

    /** Whether this count is told: the first that is alternating, and then each that is four times the last. */
    boolean newsworthy() {
        long multiple = departures / DetectorTuning.ALTERNATIONS;
        return departures % DetectorTuning.ALTERNATIONS == 0
                && Long.bitCount(multiple) == 1
                && Long.numberOfTrailingZeros(multiple) % 2 == 0;
    }

    /** Whether a stay of so many panes ends it. */
    boolean endedBy(long stay) {
        return stay >= Math.max(DetectorTuning.ALTERNATION_PANES, DetectorTuning.ALTERNATION_CALM * longestStay);
    }
}

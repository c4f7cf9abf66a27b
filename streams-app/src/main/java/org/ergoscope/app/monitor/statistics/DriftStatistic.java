package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/** One number by which a window of signal differs from a reference. */
public interface DriftStatistic {
    /** When a statistic can be trusted. */
    enum Kind {
        /** Of level or amplitude: always. */
        SIZE,
        /** Of the waveform: only between stretches of about the same RMS. */
        FORM,
        /** A distance between counts, which has no sign: likewise, and only in short windows. */
        COUNTS
    }

    /** Unique in its set, and the key of its stored calibration: a name for events and metrics, a dot, and anything. */
    String id();

    Kind kind();

    /** Changes sign when the two are swapped, unless it is of counts. NaN where they cannot be compared. */
    double difference(Stretch window, Stretch reference);

    /** How many observations of a stretch it rests on, in any unit. */
    double weight(Stretch stretch);

    /** The smallest difference that is worth an alert, however steady the signal. */
    double leastStep();

    /** The difference from the baseline that is tolerated. */
    default double tolerance(Tolerances tolerances) {
        return Double.POSITIVE_INFINITY;
    }

    /** A difference on a scale on which chance has about the tails of a normal distribution. */
    default double size(double difference) {
        return difference;
    }

    /** Its usual spread over its spread while the signal has only this share of its usual power. */
    default double steadiness(double strength) {
        return kind() == Kind.SIZE ? 1 : Math.sqrt(strength);
    }

    /** A size that is a step however widely the signal has strayed. */
    default double certainStep(boolean upwards) {
        return Double.POSITIVE_INFINITY;
    }

    /** How many standard deviations of that size chance stays within, upwards or downwards. */
    default double margin(boolean upwards) {
        return DetectorTuning.MARGIN;
    }

    /** How far a window has drifted from the baseline: 1 is the tolerance. NaN where that cannot be told. */
    default double drift(Stretch window, Stretch baseline, Tolerances tolerances) {
        return Math.abs(difference(window, baseline)) / tolerance(tolerances);
    }

    /** The same, where 1 is so far that the regime has changed. */
    default double grossDrift(Stretch window, Stretch baseline, Tolerances tolerances) {
        return 0;
    }

    /** Whether its drift means something even when the RMS is far from the baseline's. */
    default boolean driftsAtAnySize() {
        return kind() == Kind.SIZE;
    }

    /** Whether it follows the temperature of a stand, so that a small trend in it is usual. */
    default boolean warms() {
        return false;
    }

    /** Whether a gross drift holds however widely the signal has strayed by chance. */
    default boolean overridesChance() {
        return false;
    }

    default int observable() {
        return 0;
    }

    /** As events and metrics name it. */
    default String name() {
        return nameOf(id());
    }

    static String nameOf(String id) {
        int dot = id.indexOf('.');
        return dot < 0 ? id : id.substring(0, dot);
    }
}

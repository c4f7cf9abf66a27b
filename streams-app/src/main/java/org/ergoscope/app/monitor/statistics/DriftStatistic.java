package org.ergoscope.app.monitor.statistics;

import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.Tolerances;

/** One number by which a window of signal differs from a reference. */
public abstract class DriftStatistic {
    /** When a statistic can be trusted. */
    public enum Kind {
        /** Of level or amplitude: always. */
        SIZE,
        /** Of the waveform: only between stretches of about the same RMS. */
        FORM,
        /** A distance between counts, which has no sign: likewise, and only in short windows. */
        COUNTS
    }

    private final String id;
    private final Kind kind;
    private final int observable;

    DriftStatistic(String id, Kind kind, int observable) {
        this.id = id;
        this.kind = kind;
        this.observable = observable;
    }

    /** Unique in its set, and the key of its stored calibration: a name for events and metrics, a dot, and anything. */
    public final String id() {
        return id;
    }

    public final Kind kind() {
        return kind;
    }

    public final int observable() {
        return observable;
    }

    /** Changes sign when the two are swapped, unless it is of counts. NaN where they cannot be compared. */
    public abstract double difference(Stretch window, Stretch reference);

    /** How many observations of a stretch it rests on, in any unit. */
    public abstract double weight(Stretch stretch);

    /** The smallest difference that is worth an alert, however steady the signal. */
    public abstract double leastStep();

    /** The difference from the baseline that is tolerated. */
    public double tolerance(Tolerances tolerances) {
        return Double.POSITIVE_INFINITY;
    }

    /** A difference on a scale on which chance has about the tails of a normal distribution. */
    public double size(double difference) {
        return difference;
    }

    /** Its usual spread over its spread while the signal has only this share of its usual power. */
    public double steadiness(double strength) {
        return kind() == Kind.SIZE ? 1 : Math.sqrt(strength);
    }

    /** A size that is a step however widely the signal has strayed. */
    public double certainStep(boolean upwards) {
        return Double.POSITIVE_INFINITY;
    }

    /** How many standard deviations of that size chance stays within, upwards or downwards. */
    public double margin(boolean upwards) {
        return DetectorTuning.MARGIN;
    }

    /** How far a window has drifted from the baseline: 1 is the tolerance. NaN where that cannot be told. */
    public double drift(Stretch window, Stretch baseline, Tolerances tolerances) {
        return Math.abs(difference(window, baseline)) / tolerance(tolerances);
    }

    /** The same, where 1 is so far that the regime has changed. */
    public double grossDrift(Stretch window, Stretch baseline, Tolerances tolerances) {
        return 0;
    }

    /** Whether its drift means something even when the RMS is far from the baseline's. */
    public boolean driftsAtAnySize() {
        return kind() == Kind.SIZE;
    }

    /** Whether it follows the temperature of a stand, so that a small trend in it is usual. */
    public boolean warms() {
        return false;
    }

    /** Whether a gross drift holds however widely the signal has strayed by chance. */
    public boolean overridesChance() {
        return false;
    }

    /** As events and metrics name it. */
    public final String name() {
        return nameOf(id());
    }

    public static String nameOf(String id) {
        int dot = id.indexOf('.');
        return dot < 0 ? id : id.substring(0, dot);
    }
}

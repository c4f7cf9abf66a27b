package org.ergoscope.app.monitor.detection;

import java.util.Map;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.spectrum.ModeChange;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.jspecify.annotations.Nullable;

/** Something that the end of a pane showed. */
public sealed interface Finding {
    /**
     * The signal has moved away from a reference.
     *
     * @param level of the window that found it
     * @param statistic the {@link DriftStatistic#id} that scored highest
     * @param difference that statistic's, with its sign
     * @param scores by id
     * @param onset the estimated sample at which the change began
     * @param left the reference
     * @param spectrum the reference's
     * @param mode the one that came or went, where that is what was found
     */
    record Departure(
            Cause cause,
            int level,
            String statistic,
            double difference,
            Map<String, Double> scores,
            long onset,
            Stretch.Snapshot left,
            @Nullable BandSpectrum spectrum,
            @Nullable ModeChange mode)
            implements Finding, StoredOnce {
        public static final String SPECTRUM = "spectrum";

        /** What the reference is, and how far the signal is from it. */
        public enum Cause {
            /** An abrupt change from the recent past. */
            STEP,
            /** Further from the baseline than is tolerated. */
            DRIFT,
            /** So far from the baseline that it is another regime. */
            GROSS
        }

        public double score() {
            return scores.getOrDefault(statistic, 0.0);
        }
    }

    /**
     * A spark or dropout.
     *
     * @param samples its length
     * @param peak its value furthest from {@code mean}
     */
    record Spark(int observable, long onset, long samples, double peak, double mean) implements Finding {}

    /** An observable is stuck at a value. */
    record Stuck(int observable, long onset, double value) implements Finding {}

    /** This share of an observable's samples lies on a rail. */
    record Clipped(int observable, long onset, double rail, double share) implements Finding {}

    /** The level has fallen to nothing. */
    record WentOff(long onset, double level) implements Finding {}

    /** What was learnt was the device being off, and now it runs. */
    record Ignited(double level) implements Finding {}
}

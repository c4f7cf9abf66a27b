package org.ergoscope.app.monitor.explaining;

import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.detection.Finding;
import org.jspecify.annotations.Nullable;

/** What is said of a sensor's faults. {@code subject} is how a sentence about the observable starts. */
public final class SensorSentences {
    public static final String UNSTUCK = "The signal varies again.";
    public static final String UNCLIPPED = "The signal is within the sensor's range again.";

    private SensorSentences() {}

    public static String stuck(String subject, double value, @Nullable String unit) {
        return "%s is stuck at %s: check the sensor and its cable."
                .formatted(subject, QuantityFormat.amount(value, unit));
    }

    public static String clipped(String subject, Finding.Clipped clipped, @Nullable String unit) {
        return "%s is clipped, with %s %% of its samples at %s: widen the acquisition's range."
                .formatted(subject, Math.round(100 * clipped.share()), QuantityFormat.amount(clipped.rail(), unit));
    }
}

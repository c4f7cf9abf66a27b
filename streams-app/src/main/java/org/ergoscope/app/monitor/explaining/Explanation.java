package org.ergoscope.app.monitor.explaining;

import java.util.List;
import org.ergoscope.app.event.Summary;
import org.jspecify.annotations.Nullable;

/**
 * What moved, as clauses of a sentence and as the fields of an alert.
 *
 * @param moved the aspects, the largest change first
 * @param observable whose figures these are; null where there is only one
 */
public record Explanation(
        String clauses,
        List<String> moved,
        @Nullable String observable,
        Summary before,
        Summary after,
        double wasserstein,
        Description present) {
    /** Whether nothing could be named, though a statistic had moved. */
    public boolean vague() {
        return clauses.equals(AlertExplainer.VAGUE);
    }

    /** The RMS after over the RMS before. */
    public double gain() {
        return after.rms() / before.rms();
    }
}

package org.ergoscope.app.monitor.alerting;

import java.util.Arrays;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.traits.Profile;
import org.jspecify.annotations.Nullable;

/** Tells what a new baseline is like, and what about it deserves doubt. */
final class Announcement {
    /** Below this, windows had to be made shorter than a signal's time scale asks for. */
    private static final int FEW_CYCLES = 100;

    private Announcement() {}

    static Event.Baseline of(OperatingPoint point, Regime regime, @Nullable String unit) {
        Baseline baseline = regime.baseline;
        Embedding embedding = baseline.embedding();
        double frequency = embedding.frequency(point.key().hertz());
        Summary summary = summary(point, baseline);
        String message = "Learnt regime '%s' from %s samples: mean %s, RMS %s, %s."
                .formatted(
                        regime.name,
                        QuantityFormat.count(baseline.samples()),
                        QuantityFormat.amount(summary.mean(), unit),
                        QuantityFormat.amount(summary.rms(), unit),
                        embedding.cyclic()
                                ? "oscillating at " + QuantityFormat.hertz(frequency)
                                : "with no clear oscillation");
        return new Event.Baseline(
                embedding.delay(),
                embedding.dimension(),
                frequency,
                embedding.window(),
                baseline.mesh().outside(),
                baseline.samples(),
                baseline.steady(),
                regime.name,
                point.key().setpoint(),
                summary,
                message + doubts(baseline));
    }

    static Summary summary(OperatingPoint point, Baseline baseline) {
        return baseline.profiles()[0]
                .traits()
                .summary(point.key().hertz() / baseline.embedding().decimation());
    }

    /** Sentences, each after a space; empty for a sound baseline. */
    static String doubts(Baseline baseline) {
        StringBuilder doubts = new StringBuilder();
        if (!baseline.steady()) {
            doubts.append(" The signal was changing while the baseline was learnt: relearn once it is steady.");
        }
        if (baseline.samples() < FEW_CYCLES * baseline.embedding().period()) {
            doubts.append(" The baseline is short for so slow a signal, so its thresholds are rough.");
        }
        if (Arrays.stream(baseline.profiles()).anyMatch(Profile::clipped)) {
            doubts.append(" The baseline looks clipped: check the acquisition's range.");
        }
        return doubts.toString();
    }
}

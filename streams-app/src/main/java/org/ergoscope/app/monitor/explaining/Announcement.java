package org.ergoscope.app.monitor.explaining;

import java.util.Arrays;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.traits.Profile;
import org.jspecify.annotations.Nullable;

/** Tells what a new baseline is like, and what about it deserves doubt. */
public final class Announcement {
    /** Below this, windows had to be made shorter than a signal's time scale asks for. */
    private static final int FEW_CYCLES = 100;

    private Announcement() {}

    public static Event.Baseline of(OperatingPoint point, Regime regime, @Nullable String unit) {
        Baseline baseline = regime.baseline;
        Embedding embedding = baseline.embedding();
        double frequency = embedding.frequency(point.key().hertz());
        Summary summary = summary(point, baseline);
        String message = "Learnt regime '%s' from %s samples: %s."
                .formatted(regime.name, QuantityFormat.count(baseline.samples()), figures(summary, unit));
        return new Event.Baseline(
                embedding.delay(),
                embedding.dimension(),
                frequency,
                embedding.window(),
                baseline.frame().mesh().outside(),
                baseline.samples(),
                baseline.steady(),
                regime.provisional(),
                regime.name,
                point.key().setpoint(),
                summary,
                message + doubts(regime));
    }

    public static String figures(Summary summary, @Nullable String unit) {
        return "mean %s, RMS %s, %s"
                .formatted(
                        QuantityFormat.amount(summary.mean(), unit),
                        QuantityFormat.amount(summary.rms(), unit),
                        summary.frequency() > 0
                                ? "oscillating at " + QuantityFormat.hertz(summary.frequency())
                                : "with no clear oscillation");
    }

    public static Summary summary(OperatingPoint point, Baseline baseline) {
        return baseline.traits()
                .summary(point.key().hertz() / baseline.embedding().decimation());
    }

    /** Sentences, each after a space; empty for a sound baseline. */
    public static String doubts(Regime regime) {
        Baseline baseline = regime.baseline;
        StringBuilder doubts = new StringBuilder();
        if (!baseline.steady()) {
            doubts.append(
                    regime.provisional()
                            ? " The signal was changing while the baseline was learnt, so it will be learnt again."
                            : " The signal was changing every time that the baseline was learnt, so its thresholds are wide.");
        } else if (regime.provisional()) {
            doubts.append(" The baseline will be learnt again once the warm-up has ended.");
        }
        if (baseline.samples() < FEW_CYCLES * baseline.embedding().period()) {
            doubts.append(" The baseline is short for so slow a signal, so its thresholds are rough.");
        }
        if (Arrays.stream(baseline.frame().profiles()).anyMatch(Profile::clipped)) {
            doubts.append(" The baseline looks clipped: check the acquisition's range.");
        }
        return doubts.toString();
    }
}

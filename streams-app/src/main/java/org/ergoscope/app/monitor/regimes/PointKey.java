package org.ergoscope.app.monitor.regimes;

import java.util.List;
import java.util.Objects;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * What samples must share to be compared with each other: counts made at another sample rate, of other observables
 * or under other embedding settings mean something else.
 *
 * @param singleSamples whether samples come one at a time, so that their rate is learnt from their times
 * @param rate in Hz; 0 until it is learnt
 * @param embedding the values of {@link MonitorSettings#embedding}
 */
public record PointKey(
        @Nullable String setpoint,
        List<String> observables,
        boolean singleSamples,
        double rate,
        List<Integer> embedding) {

    /** Stated rates within this ratio are one rate: the difference is below any change of frequency that alerts. */
    private static final double SAME_STATED_RATE = 1.003;

    /** The same for a learnt rate, which follows the jitter of a slow sensor's clock. */
    private static final double SAME_LEARNT_RATE = 1.5;

    public static PointKey of(Block block, double rate, MonitorSettings settings) {
        return new PointKey(
                block.setpoint(),
                List.copyOf(block.names()),
                block.rate() == Block.UNKNOWN_RATE,
                rate,
                settings.embedding());
    }

    public boolean matches(PointKey other) {
        double ratio = singleSamples ? SAME_LEARNT_RATE : SAME_STATED_RATE;
        return Objects.equals(setpoint, other.setpoint)
                && sameObservables(other)
                && singleSamples == other.singleSamples
                && (rate == 0 || other.rate == 0 || Math.max(rate, other.rate) < Math.min(rate, other.rate) * ratio)
                && embedding.equals(other.embedding);
    }

    /** In any order, which a JSON object does not keep. The name of a lone observable does not matter. */
    public boolean sameObservables(PointKey other) {
        return observables.size() == other.observables.size()
                && (observables.size() == 1 || observables.containsAll(other.observables));
    }

    /** For a key that it does not match. */
    public boolean differsOnlyInSampling(PointKey other) {
        return Objects.equals(setpoint, other.setpoint) && embedding.equals(other.embedding);
    }

    /** The start of a sentence on how it differs from the key before it. */
    public String changeFrom(PointKey last) {
        if (!Objects.equals(setpoint, last.setpoint)) {
            return setpoint == null ? "Blocks now name no setpoint" : "The setpoint is now '" + setpoint + "'";
        }
        if (!embedding.equals(last.embedding)) {
            return "The embedding settings changed";
        }
        if (!sameObservables(last)) {
            return "The observables are now " + String.join(", ", observables);
        }
        return rate > 0 ? "The sample rate is now " + QuantityFormat.hertz(rate) : "Samples now come one at a time";
    }

    public PointKey withRate(double newRate) {
        return new PointKey(setpoint, observables, singleSamples, newRate, embedding);
    }

    public PointKey withEmbedding(List<Integer> newEmbedding) {
        return new PointKey(setpoint, observables, singleSamples, rate, newEmbedding);
    }

    /** The rate, or 1 for samples whose times reveal none. */
    public double hertz() {
        return rate > 0 ? rate : 1;
    }

    /** The block's values, in this key's order of observables. */
    public double[][] values(Block block) {
        if (observables.size() == 1 || observables.equals(block.names())) {
            return block.values();
        }
        return observables.stream()
                .map(name -> block.values()[block.names().indexOf(name)])
                .toArray(double[][]::new);
    }

    /** How a sentence about an observable starts. */
    public String subject(int observable) {
        return observables.size() == 1 ? "The signal" : "Observable '" + observables.get(observable) + "'";
    }
}

package org.ergoscope.app.monitor.traits;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ergoscope.app.event.Summary;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.signal.Quantiles;
import org.ergoscope.numerics.signal.Scale;

/**
 * One observable over a stretch of signal, in the figures of an alert. They play no part in raising it.
 *
 * @param range between the quantiles 0.1 % and 99.9 %, so that it does not grow with the stretch's length
 * @param period of the dominant oscillation in slots; 0 without one
 * @param slices quantiles, in the signal's units
 */
public record Traits(Scale scale, double range, double period, double[] slices) {
    public static final int SLICES = 32;

    public static Traits of(double[] series) {
        Quantiles quantiles = Quantiles.of(series);
        Scale scale = quantiles.scale(series);
        Cycle cycle = Cycle.of(series);
        double range = Math.min(scale.high(), quantiles.at(0.999)) - Math.max(scale.low(), quantiles.at(0.001));
        return new Traits(scale, range, cycle.cyclic() ? cycle.period() : 0, quantiles.slices(SLICES));
    }

    /** The same waveform at another mean, {@code gain} times as large and {@code speed} times as fast. */
    public Traits moved(double mean, double gain, double speed) {
        DoubleUnaryOperator move = x -> mean + gain * (x - scale.mean());
        return new Traits(
                new Scale(mean, gain * scale.rms(), move.applyAsDouble(scale.low()), move.applyAsDouble(scale.high())),
                gain * range,
                period / speed,
                Arrays.stream(slices).map(move).toArray());
    }

    public Traits withPeriod(double newPeriod) {
        return new Traits(scale, range, newPeriod, slices);
    }

    /** Whether it stays on one side of zero, as a current does, so that its mean is a level and not just an offset. */
    public boolean oneSided() {
        double nearest = scale.mean() > 0 ? slices[0] : -slices[SLICES - 1];
        return Math.abs(scale.mean()) > scale.rms() / 4 && nearest > -0.1 * Math.abs(scale.mean());
    }

    /** For slots that come at this rate. */
    public Summary summary(double rate) {
        return Summary.of(scale.mean(), scale.rms(), range, period > 0 ? rate / period : 0);
    }
}

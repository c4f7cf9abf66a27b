package org.ergoscope.app.monitor.traits;

import java.util.Locale;
import org.ergoscope.numerics.internal.signal.Quantiles;

/** What can move when the dynamics change, and how much of a move is worth a mention. */
public enum Aspect {
    LEVEL(0.2),
    AMPLITUDE(0.12),
    FREQUENCY(0.012),
    SHAPE(0.12),
    NOISE(0.06),
    PHASE(0.2);

    private static final Aspect[] ALL = values();

    public final double least;

    Aspect(double least) {
        this.least = least;
    }

    /** The size of the move, with no unit. */
    public double change(Traits before, Traits after) {
        double larger = Math.max(before.scale().unit(), after.scale().unit());
        return switch (this) {
            case LEVEL -> Math.abs(after.scale().mean() - before.scale().mean()) / larger;
            case AMPLITUDE -> ratio(before.scale().unit(), after.scale().unit());
            // Capped, so that a new cycle's frequency does not outrank its amplitude.
            case FREQUENCY ->
                before.period() > 0 && after.period() > 0 ? Math.min(0.1, ratio(before.period(), after.period())) : 0;
            case SHAPE ->
                Math.hypot(
                                Quantiles.wasserstein(before.shape(), after.shape()),
                                0.3 * (after.asymmetry() - before.asymmetry()))
                        + ((before.period() > 0) == (after.period() > 0) ? 0 : 0.3);
            // Noise has not moved if it only kept in proportion with the signal.
            case NOISE ->
                Math.min(
                        Math.abs(after.noise() - before.noise()) / larger,
                        Math.abs(after.noise() / after.scale().unit()
                                - before.noise() / before.scale().unit()));
            case PHASE -> Math.hypot(after.inPhase() - before.inPhase(), after.quadrature() - before.quadrature());
        };
    }

    private static double ratio(double a, double b) {
        return Math.abs(Math.log(a) - Math.log(b));
    }

    public static Aspect at(int index) {
        return ALL[index];
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

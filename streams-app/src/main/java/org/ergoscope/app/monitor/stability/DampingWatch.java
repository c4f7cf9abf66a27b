package org.ergoscope.app.monitor.stability;

import static org.ergoscope.app.event.QuantityFormat.hertz;
import static org.ergoscope.app.event.QuantityFormat.number;
import static org.ergoscope.app.event.QuantityFormat.seconds;

import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.monitor.stability.GrowthHistory.GrowthTrend;
import org.ergoscope.numerics.modes.Mode;
import org.jspecify.annotations.Nullable;

/** Compares a mode's damping with what it first had, its <em>reference</em>, and decides on the warning. */
final class DampingWatch {
    /** The share of its damping that a mode has left when it is warned of. */
    private static final double WARNING_SHARE = 0.5;
    /** The share that it must regain for the warning to end. The distance keeps wander from raising it again. */
    private static final double RECOVERED_SHARE = 0.7;
    /** The share that counts as most of it, for the time at which a loss began. */
    private static final double INTACT_SHARE = 0.85;
    /** The share that the damping must surely be below as well, so that a rough figure alone warns of nothing. */
    private static final double SURE_SHARE = 2.0 / 3;
    /** The standard errors that make it sure. It is tested at every renewal, so the 90 % interval would not do. */
    private static final double SIGNIFICANCE = 3;
    /** How much new signal must bear a loss or a recovery out, as a share of what one measurement rests on. */
    private static final double CONFIRMATION = 0.25;
    /** The same share that must go by first, after signal that fitted no oscillator. */
    private static final double DOUBT = 1.5;
    /** A reference is final once its standard error is this share of it, or once it has all the signal it can get. */
    private static final double PRECISE = 0.06;
    /** How far a mode's frequency may move, as a share, before its reference is another mode's. */
    private static final double SAME_MODE = 0.25;

    record DampingSnapshot(
            @Nullable GrowthMeasurement reference,
            @Nullable Mode latest,
            GrowthHistory history,
            long intactSample,
            double intactTime,
            double confirmed,
            double doubt,
            @Nullable InstabilityWarning warning) {}

    private @Nullable GrowthMeasurement reference;
    /** The last measurement in this regime. */
    private @Nullable Mode latest;

    private GrowthHistory history = GrowthHistory.EMPTY;
    private long intactSample;
    private double intactTime;
    /** The novelty of the measurements that have followed the first to call for a change; -1 before that one. */
    private double confirmed = -1;
    /** The novelty that measurements must yet bring before a loss counts, after signal that fitted no oscillator. */
    private double doubt;

    private @Nullable InstabilityWarning warning;

    DampingWatch() {}

    DampingWatch(DampingSnapshot snapshot) {
        reference = snapshot.reference();
        latest = snapshot.latest();
        history = snapshot.history();
        intactSample = snapshot.intactSample();
        intactTime = snapshot.intactTime();
        confirmed = snapshot.confirmed();
        doubt = snapshot.doubt();
        warning = snapshot.warning();
    }

    DampingSnapshot snapshot() {
        return new DampingSnapshot(reference, latest, history, intactSample, intactTime, confirmed, doubt, warning);
    }

    void see(GrowthMeasurement now, long sample, double time) {
        latest = now.mode();
        history = history.plus(now);
        if (reference == null || (warning == null && replaces(now, reference))) {
            reference = now;
        }
        double first = reference.mode().growthRate();
        double present = now.mode().growthRate();
        if (first >= 0 || present < INTACT_SHARE * first) {
            intactSample = sample;
            intactTime = time;
        }
        boolean change =
                warning == null ? doubt == 0 && lost(now, reference) : present + now.error() < RECOVERED_SHARE * first;
        confirmed = !change ? -1 : confirmed < 0 ? 0 : confirmed + now.novelty();
        doubt = Math.max(0, doubt - now.novelty());
        if (confirmed >= CONFIRMATION) {
            warning = warning == null
                    ? new InstabilityWarning(sentence(now.mode(), first, time), intactSample, intactTime)
                    : null;
            confirmed = -1;
        }
    }

    private static boolean replaces(GrowthMeasurement now, GrowthMeasurement reference) {
        Mode first = reference.mode();
        boolean provisional = !reference.settled() && reference.error() > PRECISE * Math.abs(first.growthRate());
        boolean moved = Math.abs(now.mode().frequency() / first.frequency() - 1) > SAME_MODE;
        // A mode that began at or beyond its onset has no damping to lose, until it is first seen with some.
        boolean firstDamped = !damped(reference) && damped(now);
        return provisional || moved || firstDamped;
    }

    private static boolean damped(GrowthMeasurement measurement) {
        return measurement.mode().growthRate() + SIGNIFICANCE * measurement.error() < 0;
    }

    /**
     * A mode that is already a limit cycle is not near its onset but past it, which is a change of regime. One that has
     * not slowed down only looks saturated, as through a sensor that clips.
     */
    private static boolean lost(GrowthMeasurement now, GrowthMeasurement reference) {
        double first = reference.mode().growthRate();
        double present = now.mode().growthRate();
        return damped(reference)
                && now.mode().growthRateLow() < 0
                && present > WARNING_SHARE * first
                && now.decayRate() < SURE_SHARE * reference.decayRate()
                && present - SURE_SHARE * first
                        > SIGNIFICANCE * Math.hypot(now.error(), SURE_SHARE * reference.error());
    }

    /** Whether a growth rate is too far from the last for a gradual change: by twice both intervals' reach. */
    boolean jumpsTo(Mode mode) {
        if (latest == null) {
            return false;
        }
        Mode lower = mode.growthRate() < latest.growthRate() ? mode : latest;
        Mode higher = mode.growthRate() < latest.growthRate() ? latest : mode;
        return higher.growthRateLow() - lower.growthRateHigh() > (higher.growthRate() - lower.growthRate()) / 2;
    }

    /** The next measurement is of another regime. */
    void restart() {
        latest = null;
        confirmed = -1;
        doubt = 0;
    }

    /**
     * A renewal gave no growth rate. If that was not for lack of signal, something else is in the mode's band, and may
     * pass for a loss of damping in a shorter or luckier stretch.
     */
    void miss(boolean settled) {
        confirmed = -1;
        doubt = settled ? DOUBT : doubt;
    }

    /** Whether a growth rate, were it this mode's, would be a loss that has not yet been warned of. */
    boolean wouldAlarm(Mode mode) {
        return warning == null
                && reference != null
                && damped(reference)
                && mode.growthRate() > SURE_SHARE * reference.mode().growthRate();
    }

    boolean hasReference() {
        return reference != null;
    }

    @Nullable
    InstabilityWarning warning() {
        return warning;
    }

    ChannelStatus.Margin margin(Mode mode, double time) {
        GrowthTrend trend = history.trend();
        boolean heading = trend != null && trend.slope() > 0 && mode.growthRate() < 0;
        return new ChannelStatus.Margin(
                reference == null ? null : reference.mode().growthRate(),
                trend == null ? null : trend.slope(),
                trend != null && heading ? Math.max(0, trend.onset() - time) : null);
    }

    private String sentence(Mode mode, double first, double time) {
        long lost = Math.round(100 * (1 - mode.growthRate() / first));
        String sentence = "The " + hertz(mode.frequency()) + " mode has lost " + (lost < 100 ? lost + " %" : "all")
                + " of its damping: its growth rate rose from " + number(first) + " to " + number(mode.growthRate())
                + " a second (90 % interval " + number(mode.growthRateLow()) + " to " + number(mode.growthRateHigh())
                + "), and at 0 it oscillates by itself.";
        Double left = margin(mode, time).timeToOnset();
        return left != null && left > 0
                ? sentence + " At this pace, that is in about " + seconds(left) + "."
                : sentence;
    }
}

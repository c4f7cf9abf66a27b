package org.ergoscope.app.monitor.stability;

import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.ModeFollower;
import org.jspecify.annotations.Nullable;

/** One mode of a live signal. It decides when the growth rate is measured again, and from how much of the past. */
final class TrackedMode {
    /** The cycles of the past that are kept when a figure is renewed. A figure then rests on 4,000 or more. */
    private static final double MEMORY_CYCLES = 2000;
    /** The same in values of the envelope, if that is more, as it is for a sharp mode. */
    private static final double MEMORY_STEPS = 400;
    /** The cycles between renewals, at most. */
    private static final double RENEWAL_CYCLES = 2000;
    /** While the memory fills, a figure is renewed each time the signal has grown by this share. */
    private static final double EARLY_RENEWAL = 0.25;
    /** A slow or seldom recorded signal is renewed after this many seconds, */
    private static final double RENEWAL_SECONDS = 1;
    /** but never with fewer new cycles than this. */
    private static final double LEAST_CYCLES = 100;
    /** How far, as a share, a frequency may move unseen. The thruster's falls by 7 % as it starts to breathe. */
    private static final double STRAY = 0.1;
    /** A band that is narrower by this factor sees only a part of the peak. Bands differ by factors of about 2. */
    private static final double NARROWER = 1.5;

    /**
     * Lengths of signal are in seconds, without pauses.
     *
     * @param seen the signal that the follower has taken in this regime
     * @param weight that signal, as far as it has not faded
     * @param squaredWeight the same with each weight squared
     * @param centre the weighted mean time of that signal
     * @param renewed the time of the last renewal
     */
    record FadingWindow(double seen, double weight, double squaredWeight, double centre, double renewed) {
        FadingWindow plus(double length, double time) {
            double middle = weight == 0 ? time - length / 2 : (renewed + time) / 2;
            double moved = middle + (centre - middle) * weight / (weight + length);
            return new FadingWindow(seen + length, weight + length, squaredWeight + length, moved, time);
        }

        FadingWindow faded(double share) {
            return new FadingWindow(seen, share * weight, share * share * squaredWeight, centre, renewed);
        }

        /** The length of evenly weighted signal that would tell as much. */
        double effective() {
            return weight * weight / squaredWeight;
        }
    }

    record ModeSnapshot(
            ModeFollower.FollowerState follower,
            Mode mode,
            FadingWindow window,
            long fresh,

            DampingWatch.DampingSnapshot watch) {}

    private DampingWatch watch;
    private ModeFollower follower;
    private Mode mode;
    private FadingWindow window;
    /** Samples since the last renewal. */
    private long fresh;

    /** Starts from a survey's follower, which has taken {@code length} seconds of signal. */
    TrackedMode(ModeFollower follower, Mode mode, double length, long sample, double time) {
        watch = new DampingWatch();
        this.follower = follower;
        this.mode = mode;
        window = emptyWindow(time).plus(length, time);
        record(length, sample, time);
    }

    TrackedMode(ModeSnapshot snapshot) {
        follower = new ModeFollower(snapshot.follower());
        mode = snapshot.mode();
        window = snapshot.window();
        fresh = snapshot.fresh();

        watch = new DampingWatch(snapshot.watch());
    }

    ModeSnapshot snapshot() {
        return new ModeSnapshot(follower.saved(), mode, window, fresh, watch.snapshot());
    }

    private static FadingWindow emptyWindow(double time) {
        return new FadingWindow(0, 0, 0, time, time);
    }

    void add(double[] samples, int from, int to) {
        follower.add(samples, from, to);
        fresh += to - from;
    }

    void gap() {
        follower.gap();
    }

    /** Forgets the signal so far, and what was measured from it. */
    void restart() {
        follower.fade(0);
        follower.gap();
        mode = Mode.unmeasured(mode.frequency());
        window = emptyWindow(window.renewed());
        fresh = 0;
        watch.restart();
    }

    /** Takes over a survey's follower of this mode, if that rests on more signal or its own has no growth rate. */
    void offer(ModeFollower other, Mode found, double length, long sample, double time) {
        // A sharp peak on a broad one is another mode, unless the broad band itself shows that the damping has gone.
        boolean another = other.step() > NARROWER * follower.step() && watch.wouldAlarm(found);
        if (another && lost()) {
            watch = new DampingWatch();
        } else if (another) {
            return;
        }
        if (found.measured() && (!mode.measured() || length >= window.seen())) {
            double added = Math.max(0, length - window.seen());
            follower = other;
            mode = found;
            window = emptyWindow(time).plus(length, time);
            fresh = 0;
            record(added, sample, time);
        }
    }

    boolean renewIfDue(double rate, long sample, double time) {
        double length = fresh / rate;
        double cycles = length * mode.frequency();
        boolean due = cycles >= RENEWAL_CYCLES
                || (filling() && length >= EARLY_RENEWAL * window.seen())
                || time - window.renewed() >= RENEWAL_SECONDS;
        if (cycles < LEAST_CYCLES || !due) {
            return false;
        }
        mode = follower.mode();
        window = window.plus(length, time);
        if (mode.measured() && watch.jumpsTo(mode)) {
            // The window holds signal from both sides of a step, and such a mixture can look like a mode at its onset.
            restart();
            return true;
        }
        fresh = 0;
        record(length, sample, time);
        if (follower.retune()) {
            window = emptyWindow(time);
        } else if (!filling()) {
            double share = Math.min(1, memory() / window.weight());
            follower.fade(share);
            window = window.faded(share);
        }
        return true;
    }

    private double memory() {
        return Math.max(MEMORY_CYCLES / mode.frequency(), MEMORY_STEPS * follower.step());
    }

    private boolean filling() {
        return window.seen() < 2 * memory();
    }

    private void record(double length, long sample, double time) {
        if (mode.measured() && length > 0) {

            double novelty = Math.min(1, length / window.effective());
            watch.see(
                    new GrowthMeasurement(mode, follower.decayRate(), window.centre(), novelty, !filling()),
                    sample,
                    time);
        } else if (!mode.measured()) {
            watch.miss(!filling());
        }
    }

    /** The seconds of signal that it has taken in this regime. */
    double seen() {
        return window.seen();
    }

    Mode mode() {
        return mode;
    }

    /** Whether a mode that was found may be this one. Without a growth rate, its frequency may be out of date. */
    boolean matches(Mode found) {
        return mode.overlaps(found) || (!mode.measured() && Math.abs(found.frequency() / mode.frequency() - 1) < STRAY);
    }

    /** Whether it has had signal enough for a growth rate, and has none. */
    boolean lost() {
        return !mode.measured() && (window.seen() > memory() / 2 || !watch.hasReference());
    }

    @Nullable
    InstabilityWarning warning() {
        return watch.warning();
    }

    ChannelStatus.Margin margin() {
        return watch.margin(mode, window.renewed());
    }
}

package org.ergoscope.app.monitor.alerting;

import java.util.Objects;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.detection.LevelGauge;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.sampling.Decimator;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * A channel's state machine. It picks each block's operating point, gives the samples to whichever {@link ChannelState}
 * the channel is in, and moves on from the {@link Outcome}. Decisions fall at counts of samples, never at a block's end.
 */
public final class Supervisor {
    /** The cases of {@link ChannelState}. */
    public enum Phase {
        IDLE,
        OFF,
        LEARNING,
        WATCHING,
        HOLDING
    }

    /**
     * All but the regimes and the alerts.
     *
     * @param watch null while watching starts again from the regimes alone
     */
    public record Snapshot(
            Phase phase,
            @Nullable PointKey present,
            long settling,
            Curator.Snapshot curator,
            Firing.Snapshot firing,
            TransientReporter.Snapshot transients,
            Watch.@Nullable Snapshot watch) {
        public static final Snapshot EMPTY = of(Phase.IDLE, null, 0, Curator.Snapshot.EMPTY);

        public static Snapshot of(Phase phase, @Nullable PointKey present, long settling, Curator.Snapshot curator) {
            return new Snapshot(
                    phase, present, settling, curator, Firing.Snapshot.EMPTY, TransientReporter.Snapshot.EMPTY, null);
        }
    }

    final Curator curator;
    final Firing firing;
    final TransientReporter transients;
    private final MonitorSettings settings;
    private final AlertLedger ledger;
    private ChannelState state = new ChannelState.Idle();

    /** The operating point of the latest samples that were judged, or would have been; null before the first. */
    private @Nullable PointKey present;

    /** Samples that are still left unjudged after a new setpoint. */
    private long settling;

    public Supervisor(MonitorSettings settings, AlertLedger ledger, RegimeLibrary.Snapshot regimes, Snapshot saved) {
        this.settings = settings;
        this.ledger = ledger;
        firing = new Firing(settings, ledger, saved.firing());
        transients = new TransientReporter(ledger, saved.transients());
        curator = new Curator(settings, ledger, firing, transients, regimes, saved.curator());
        present = saved.present();
        settling = saved.settling();
        state = switch (saved.phase()) {
            case IDLE -> state;
            case OFF -> new ChannelState.Off();
            case LEARNING -> curator.learning(Objects.requireNonNull(present));
            case WATCHING -> restore(saved.watch());
            case HOLDING -> new ChannelState.Holding(restore(saved.watch()));
        };
    }

    private Watch restore(Watch.@Nullable Snapshot saved) {
        OperatingPoint point = Objects.requireNonNull(curator.library().find(Objects.requireNonNull(present)));
        return saved == null ? curator.returnTo(point, null) : new Watch(settings, ledger, transients, point, saved);
    }

    ChannelState state() {
        return state;
    }

    @Nullable
    PointKey present() {
        return present;
    }

    @Nullable
    Watch watch() {
        return state instanceof ChannelState.Holding holding
                ? holding.watch()
                : state instanceof Watch watch ? watch : null;
    }

    public Curator curator() {
        return curator;
    }

    /** Whether somebody has said that the signal is not to be judged. */
    public boolean announced() {
        return firing.announced();
    }

    /** Takes a block's samples from {@code from} on, which come at this rate, and are all finite if {@code whole}. */
    public void take(Block block, int from, double rate, boolean whole) {
        PointKey wanted = PointKey.of(block, rate, settings);
        label(Firing.OFF_SETPOINT.equalsIgnoreCase(block.setpoint()), wanted);
        for (int at = from; at < block.length(); ) {
            select(wanted);
            double[][] values =
                    present != null && present.sameObservables(wanted) ? present.values(block) : block.values();
            int end = whole ? block.length() : Decimator.firstMissing(values, at, block.length());
            // A new state may want the observables in another order, or the rest of the block at another point.
            for (ChannelState before = state; at < end && state.equals(before); ) {
                at = ledger.advance(block, at, fill(values, at, end));
                decide(wanted);
            }
            if (at == end && end < block.length()) {
                at = ledger.advance(block, at, at + 1);
                settling = Math.max(0, settling - 1);
                gap(0);
            }
        }
    }

    /** The next sample does not follow on from the last. {@code seconds} is 0 where it is not known. */
    public void gap(double seconds) {
        if (seconds >= DetectorTuning.COOLING_SECONDS && state instanceof Watch && (firing.paused || firing.resumed)) {
            // Nothing showed the shutdown that the pause announced, but the device has had time to cool.
            leave(new ChannelState.Off());
        } else if (state instanceof Watch watch && !firing.announced()) {
            watch.gap(seconds);
            decide(watch.point.key());
        } else if (state instanceof Learning learning) {
            learning.gap();
        }
    }

    private void label(boolean off, PointKey wanted) {
        if (off && !firing.labelledOff) {
            firing.labelledOff = true;
            ledger.clear(AlertKind.STOPPED, "The setpoint says that the device is off.");
            ledger.say(new Event.Regime(null, wanted.setpoint(), "The setpoint is now 'off', so nothing is judged."));
            stop(ledger.sample, 0);
        } else if (!off && firing.labelledOff) {
            firing.labelledOff = false;
            firing.restartGauge();
        }
        if (state instanceof ChannelState.Off && !firing.announced() && firing.offLevel() == 0) {
            ignite(Double.NaN, wanted);
        }
    }

    private int fill(double[][] values, int from, int to) {
        if (state instanceof ChannelState.Holding && !firing.announced()) {
            return to;
        }
        if (settling > 0) {
            int end = (int) Math.min(to, from + settling);
            settling -= end - from;
            return end;
        }
        if (state instanceof Watch watch && !firing.announced()) {
            return watch.fill(values, from, to);
        }
        int end = Math.min(to, from + firing.gauge.room());
        end = state instanceof Learning learning && !firing.announced() ? learning.fill(values, from, end) : end;
        firing.gauge.add(values[0], from, end);
        return end;
    }

    private void decide(PointKey wanted) {
        LevelGauge.Reading reading = firing.gauge.read(firing.offLevel());
        if (reading != null && follow(reading, wanted)) {
            return;
        }
        Outcome outcome = null;
        if (state instanceof Learning learning && !firing.announced()) {
            outcome = learning.decide(ledger);
        } else if (state instanceof Watch watch && watch.detector.tracker.full()) {
            outcome = watch.decide(firing.warming());
            firing.follow(watch);
            outcome = outcome == null ? curator.acceptable(watch) : outcome;
        }
        if (outcome instanceof Outcome.Collected collected) {
            state = curator.learn(state, collected.segment());
        } else if (outcome instanceof Outcome.Arrived arrived && state instanceof Watch watch) {
            state = curator.arrive(watch, arrived.regime());
        } else if (outcome instanceof Outcome.WentOff off) {
            transients.cancel();
            stop(off.onset(), off.level());
        } else if (outcome instanceof Outcome.Ignited ignited) {
            ignite(ignited.level(), wanted);
        }
    }

    /** Acts on the level alone, and tells whether that changed the state. */
    private boolean follow(LevelGauge.Reading reading, PointKey wanted) {
        boolean off = state instanceof ChannelState.Off;
        if (reading == LevelGauge.Reading.OFF && !off) {
            stop(ledger.sample - firing.gauge.age(), firing.gauge.level());
            return true;
        }
        boolean starting = off
                ? reading != LevelGauge.Reading.OFF
                : reading == LevelGauge.Reading.IGNITED
                        && state instanceof Learning
                        && (firing.startUp == 0 || !firing.running);
        if (starting && !firing.announced()) {
            ignite(firing.gauge.level(), wanted);
            return true;
        }
        firing.running |= !off && firing.offLevel() > 0;
        return false;
    }

    private void stop(long onset, double level) {
        if (state instanceof Learning learning) {
            curator.abandon(learning);
        }
        leave(new ChannelState.Off());
        firing.stop(onset, level, present == null ? null : present.setpoint());
    }

    private void ignite(double level, PointKey wanted) {
        String remark = "";
        if (state instanceof Watch watch) {
            transients.cancel();
            remark = " What was learnt before was the device being off, and is forgotten.";
            ledger.withdraw("The device has started, so this alert's baseline has ceased to apply.");
            curator.library().remove(watch.point);
        } else if (state instanceof Learning learning) {
            ledger.suspend("The device has started.");
            curator.abandon(learning);
        }
        leave(new ChannelState.Idle());
        firing.ignite(level, wanted.setpoint(), remark);
    }

    /** Ends any watch, whose regime keeps what it has learnt. */
    void leave(ChannelState next) {
        Watch watch = watch();
        if (watch != null) {
            transients.finish(watch.point);
            watch.end();
        }
        state = next;
        settling = 0;
    }

    /** For a command that has made a new watch. */
    void moveTo(ChannelState next) {
        state = next;
    }

    private void select(PointKey wanted) {
        if (firing.announced() || state instanceof ChannelState.Off) {
            return;
        }
        curator.arriving(wanted);
        PointKey last = present;
        Watch watch = watch();
        if (last != null && last.matches(wanted) && !(state instanceof ChannelState.Idle)) {
            state = watch == null ? state : watch;
            followRate(wanted);
            return;
        }
        if (state instanceof Learning || state instanceof Watch) {
            gap(0);
            watch = watch();
        }
        OperatingPoint known = curator.library().find(wanted);
        if (watch != null
                && known == null
                && ledger.raised(AlertKind.REGIME_CHANGE)
                && watch.point.key().differsOnlyInSampling(wanted)) {
            state = state instanceof ChannelState.Holding ? state : new ChannelState.Holding(watch);
            return;
        }
        leave(state);
        if (last != null && !last.matches(wanted)) {
            announce(last, wanted, known);
            OperatingPoint timed = known == null && watch != null ? watch.point : known;
            boolean throttled = timed != null && !Objects.equals(last.setpoint(), wanted.setpoint());
            settling = timed != null && throttled
                    ? DetectorTuning.THROTTLE_WINDOWS
                            * timed.active().baseline.embedding().window()
                    : 0;
        }
        if (known == null || firing.startUp > 0) {
            Learning learning = curator.learning(known == null ? wanted : known.key());
            firing.moveTo(known == null ? null : known.active().baseline);
            present = learning.key();
            state = learning;
        } else {
            present = known.key();
            state = curator.returnTo(known, null);
        }
        followRate(wanted);
    }

    private void followRate(PointKey wanted) {
        if (wanted.singleSamples() && wanted.rate() > 0 && state instanceof Learning learning) {
            learning.setRate(wanted.rate());
            present = learning.key();
        } else if (wanted.singleSamples() && wanted.rate() > 0 && state instanceof Watch watch) {
            watch.point.setRate(wanted.rate());
            present = watch.point.key();
        }
    }

    private void announce(PointKey last, PointKey wanted, @Nullable OperatingPoint known) {
        String change = wanted.changeFrom(last);
        ledger.withdraw(change + ", so this alert's baseline has ceased to apply.");
        curator.forgetName();
        String name = known == null ? null : known.active().name;
        ledger.say(new Event.Regime(
                name,
                wanted.setpoint(),
                change
                        + (name == null
                                ? ": learning a baseline for it."
                                : ": comparing with its regime '" + name + "'.")));
    }

    public Snapshot snapshot() {
        Watch watch = watch();
        Phase phase = watch != null
                ? (state instanceof Watch ? Phase.WATCHING : Phase.HOLDING)
                : state instanceof Learning
                        ? Phase.LEARNING
                        : state instanceof ChannelState.Off ? Phase.OFF : Phase.IDLE;
        return new Snapshot(
                phase,
                present,
                settling,
                curator.snapshot(),
                firing.snapshot(),
                transients.snapshot(),
                watch == null ? null : watch.snapshot());
    }
}

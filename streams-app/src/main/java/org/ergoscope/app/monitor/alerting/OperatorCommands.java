package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.jspecify.annotations.Nullable;

/** What an operator can tell a channel to do. Each answers with an event, or throws before it has changed anything. */
public final class OperatorCommands {
    private final Supervisor supervisor;
    private final Curator curator;
    private final AlertLedger ledger;

    public OperatorCommands(Supervisor supervisor, AlertLedger ledger) {
        this.supervisor = supervisor;
        this.ledger = ledger;
        curator = supervisor.curator;
    }

    /** An empty name asks for a generated one. */
    public void accept(String name) {
        if (supervisor.state() instanceof ChannelState.Holding) {
            restart("The present regime was accepted");
            curator.accept(name);
        } else if (supervisor.state() instanceof ChannelState.Off) {
            throw new InputException(
                    "The device is off, and that is no regime to accept. Pause the channel to clear 'stopped', or relearn if this level is normal.");
        } else if (!(supervisor.state() instanceof Watch watch)) {
            curator.accept(name);
            answer(
                    null,
                    "The baseline is still being learnt"
                            + (name.isEmpty() ? "." : ", and will be named '" + name + "'."));
        } else if (watch.departed()) {
            acceptNew(watch, name);
        } else {
            rename(watch.point, name);
        }
    }

    private void acceptNew(Watch watch, String name) {
        if (watch.point.regimes().size() == OperatingPoint.MOST_REGIMES && !watch.point.knows(name)) {
            throw new InputException(
                    "This setpoint has %d known regimes, which is the most. Accept under the name of one to replace it, or relearn."
                            .formatted(OperatingPoint.MOST_REGIMES));
        }
        curator.accept(name);
        SignalSegment segment = watch.refits.present(true);
        if (segment != null) {
            supervisor.moveTo(curator.learn(watch, segment));
        }
        if (curator.accepting()) {
            answer(null, "The present regime will be accepted once enough of it has been seen.");
        }
    }

    private void rename(OperatingPoint point, String name) {
        Regime regime = point.active();
        if (name.isEmpty() || name.equals(regime.name)) {
            answer(regime.name, "The present regime is already known, as '" + regime.name + "'.");
            return;
        }
        if (point.knows(name)) {
            throw new InputException(
                    "The channel is in regime '%s', and another is already named '%s'.".formatted(regime.name, name));
        }
        answer(name, "The present regime '%s' is now named '%s'.".formatted(regime.name, name));
        regime.name = name;
        regime.modelled = false;
        curator.publish();
    }

    public void relearn() {
        restart("The operator asked to relearn");
        curator.relearn(supervisor.present());
    }

    public void replace(RegimeLibrary.Snapshot imported) {
        leave("Baselines were imported");
        curator.replace(imported);
        answer(
                null,
                "Imported %d known regimes for %d operating points."
                        .formatted(imported.regimes(), imported.points().size()));
        curator.publish();
    }

    public void pause() {
        Firing firing = supervisor.firing;
        boolean already = firing.paused;
        supervisor.gap(0);
        firing.paused = true;
        if (!already) {
            firing.restartGauge();
            ledger.clear(AlertKind.STOPPED, "The operator paused the channel.");
        }
        answer(
                null,
                already
                        ? "The channel is already paused."
                        : "The operator paused the channel: nothing is judged until it is resumed.");
    }

    public void resume() {
        Firing firing = supervisor.firing;
        Watch watch = supervisor.watch();
        if (firing.paused) {
            firing.restartGauge();
            // The device may have been shut down while no samples came.
            firing.running = false;
            firing.resumed = true;
            if (watch != null) {
                watch.interrupt();
            }
        }
        answer(null, firing.paused ? "The operator resumed the channel." : "The channel is not paused.");
        firing.paused = false;
    }

    private void restart(String cause) {
        leave(cause);
        answer(null, cause + ": learning a new baseline.");
    }

    private void leave(String cause) {
        boolean labelledOff = supervisor.firing.labelledOff;
        supervisor.leave(labelledOff ? new ChannelState.Off() : new ChannelState.Idle());
        supervisor.firing.running = false;
        ledger.withdraw(cause + ".");
        ledger.clear(AlertKind.STOPPED, cause + ".");
        curator.forgetName();
    }

    private void answer(@Nullable String regime, String message) {
        PointKey present = supervisor.present();
        ledger.say(new Event.Regime(regime, present == null ? null : present.setpoint(), message));
    }
}

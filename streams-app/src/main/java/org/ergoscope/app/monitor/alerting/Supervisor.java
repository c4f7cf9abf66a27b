package org.ergoscope.app.monitor.alerting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Picks each block's operating point, gives its samples to that point's learning or watch, and keeps the regimes. */
public final class Supervisor {
    /** In shortest windows: how long the transient after a new setpoint is left unjudged. */
    private static final int SETTLING = 2;

    /** Unfinished baselines that are kept. Each holds its samples, which are far larger than a baseline. */
    private static final int MOST_LEARNING = 8;

    sealed interface State {}

    record Idle() implements State {}

    record Collecting(Learning learning) implements State {}

    record Watching(Watch watch) implements State {}

    private final MonitorSettings settings;
    private final AlertLedger ledger;
    private final List<Learning> unfinished = new ArrayList<>();
    private RegimeLibrary library;
    private Runnable publisher = () -> {};
    State state = new Idle();
    private @Nullable PointKey present;
    private boolean relearnNext;
    private long settling;
    boolean holding;
    private String nextName = "";

    /** All but the regimes. */
    public record Snapshot(
            @Nullable PointKey present,
            boolean relearnNext,
            long settling,
            boolean holding,
            String nextName,
            List<Learning.Snapshot> unfinished,
            boolean collecting,
            Watch.@Nullable Snapshot watch) {
        public static final Snapshot EMPTY = new Snapshot(null, false, 0, false, "", List.of(), false, null);
    }

    public Supervisor(MonitorSettings settings, AlertLedger ledger, RegimeLibrary.Snapshot regimes, Snapshot saved) {
        this.settings = settings;
        this.ledger = ledger;
        library = new RegimeLibrary(regimes);
        present = saved.present();
        relearnNext = saved.relearnNext();
        settling = saved.settling();
        holding = saved.holding();
        nextName = saved.nextName();
        saved.unfinished().forEach(learning -> unfinished.add(new Learning(settings, learning)));
        if (saved.watch() != null) {
            state = new Watching(new Watch(
                    settings, Objects.requireNonNull(library.find(saved.watch().key())), saved.watch()));
        } else if (saved.collecting()) {
            state = new Collecting(unfinished.get(unfinished.size() - 1));
        }
    }

    public Snapshot snapshot() {
        return new Snapshot(
                present,
                relearnNext,
                settling,
                holding,
                nextName,
                unfinished.stream().map(Learning::snapshot).toList(),
                state instanceof Collecting,
                state instanceof Watching watching ? watching.watch().snapshot() : null);
    }

    public RegimeLibrary library() {
        return library;
    }

    public void onNewRegimes(Runnable action) {
        publisher = action;
    }

    public long samplesToLearn() {
        return state instanceof Collecting c
                ? Math.max(
                        c.learning().collector().needed(),
                        c.learning().collector().estimate())
                : 0;
    }

    @Nullable
    PointKey key() {
        return state instanceof Watching w
                ? w.watch().point.key()
                : state instanceof Collecting c ? c.learning().key : null;
    }

    /** Takes a block's samples from {@code from} on, which come at this rate. */
    public void take(Block block, int from, double rate) {
        select(PointKey.of(block, rate, settings));
        int at = from;
        int skipped = (int) Math.min(holding ? Long.MAX_VALUE : settling, block.length() - at);
        if (skipped > 0) {
            settling = Math.max(0, settling - skipped);
            at = ledger.advance(block, at, at + skipped);
        }
        double[][] values =
                holding ? block.values() : Objects.requireNonNull(key()).values(block);
        while (at < block.length()) {
            at = ledger.advance(
                    block,
                    at,
                    state instanceof Watching w
                            ? w.watch().fill(values, at, block.length())
                            : ((Collecting) state).learning().fill(values, at, block.length()));
            decide();
        }
    }

    public void gap() {
        if (state instanceof Watching w) {
            w.watch().gap();
        } else if (state instanceof Collecting c) {
            c.learning().gap();
        }
        decide();
    }

    private void decide() {
        SignalSegment segment = state instanceof Watching w
                ? w.watch().decide(ledger)
                : state instanceof Collecting c ? c.learning().decide(ledger) : null;
        if (segment != null) {
            learn(segment);
        }
    }

    private void select(PointKey wanted) {
        if (relearnNext) {
            relearnNext = false;
            forget(wanted.setpoint());
        }
        PointKey last = key();
        if (last == null || !last.matches(wanted)) {
            gap();
            OperatingPoint known = library.find(wanted);
            boolean sameSetpoint = last != null && Objects.equals(last.setpoint(), wanted.setpoint());
            if (last != null
                    && known == null
                    && sameSetpoint
                    && last.embedding().equals(wanted.embedding())
                    && ledger.raised(AlertKind.REGIME_CHANGE)) {
                holding = true;
                return;
            }
            enter(last, wanted, known, sameSetpoint);
        }
        holding = false;
        if (wanted.singleSamples() && wanted.rate() > 0) {
            if (state instanceof Watching w) {
                w.watch().point.setRate(wanted.rate());
            } else if (state instanceof Collecting c) {
                if (c.learning().key.rate() == 0) {
                    c.learning().collector().aim(wanted.rate());
                }
                c.learning().key = c.learning().key.withRate(wanted.rate());
            }
        }
        present = key();
    }

    private void enter(@Nullable PointKey last, PointKey wanted, @Nullable OperatingPoint known, boolean sameSetpoint) {
        settling = 0;
        if (last != null) {
            String change = describe(last, wanted, sameSetpoint);
            ledger.withdraw(change + ", so this alert's baseline has ceased to apply.");
            nextName = "";
            OperatingPoint timed = known == null && state instanceof Watching w ? w.watch().point : known;
            if (!sameSetpoint && timed != null) {
                settling = SETTLING * timed.active().baseline.embedding().window();
            }
            String name = known == null ? null : known.active().name;
            String plan = name == null ? "learning a baseline for it." : "comparing with its regime '" + name + "'.";
            ledger.say(new Event.Regime(name, wanted.setpoint(), change + ": " + plan));
        }
        if (known != null) {
            library.use(known);
            state = new Watching(Watch.start(settings, known, ledger.sample + settling, false));
            return;
        }
        Learning learning = unfinished.stream()
                .filter(begun -> begun.key.matches(wanted))
                .findFirst()
                .orElseGet(() -> new Learning(settings, wanted));
        unfinished.remove(learning);
        unfinished.add(learning);
        if (unfinished.size() > MOST_LEARNING) {
            unfinished.remove(0);
        }
        state = new Collecting(learning);
    }

    private static String describe(PointKey last, PointKey next, boolean sameSetpoint) {
        if (!sameSetpoint) {
            return next.setpoint() == null
                    ? "Blocks now name no setpoint"
                    : "The setpoint is now '" + next.setpoint() + "'";
        }
        if (!last.embedding().equals(next.embedding())) {
            return "The embedding settings changed";
        }
        if (!last.sameObservables(next)) {
            return "The observables are now " + String.join(", ", next.observables());
        }
        return next.rate() > 0
                ? "The sample rate is now " + QuantityFormat.hertz(next.rate())
                : "Samples now come one at a time";
    }

    private void learn(SignalSegment segment) {
        Baseline baseline = Baseline.learn(segment, settings.cells);
        if (baseline == null) {
            if (state instanceof Collecting c) {
                c.learning().retry();
            } else if (state instanceof Watching w) {
                w.watch().retry(ledger.sample);
            }
            return;
        }
        OperatingPoint here;
        if (state instanceof Watching w) {
            here = w.watch().point;
            here.add(new Regime(nextName.isEmpty() ? here.unusedName() : nextName, baseline, settings.refit));
        } else {
            Learning learning = ((Collecting) state).learning();
            unfinished.remove(learning);
            here = new OperatingPoint(
                    learning.key, new Regime(nextName.isEmpty() ? "baseline" : nextName, baseline, settings.refit));
        }
        Regime regime = here.active();
        nextName = "";
        library.use(here);
        state = new Watching(Watch.start(settings, here, ledger.sample, true));
        ledger.alert(Watch.cleared(regime.name, "The present regime was accepted as '" + regime.name + "'."));
        ledger.say(Announcement.of(here, regime, ledger.unit));
        publisher.run();
        if (settings.refit) {
            ledger.fit(FitRequest.Cause.BASELINE, here, segment);
        }
    }

    public void accept(String name) {
        if (holding) {
            restart("The present regime was accepted");
            nextName = name;
        } else if (!(state instanceof Watching w)) {
            nextName = name;
            news(
                    null,
                    "The baseline is still being learnt"
                            + (name.isEmpty() ? "." : ", and will be named '" + name + "'."));
        } else if (w.watch().searching()) {
            OperatingPoint here = w.watch().point;
            if (here.regimes().size() == OperatingPoint.MOST_REGIMES && !here.knows(name)) {
                throw new InputException(("This setpoint has %d known regimes, which is the most. Accept under the name"
                                + " of one to replace it, or relearn.")
                        .formatted(OperatingPoint.MOST_REGIMES));
            }
            nextName = name;
            SignalSegment segment = w.watch().accept();
            if (segment == null) {
                news(null, "The present regime will be accepted once enough of it has been seen.");
            } else {
                learn(segment);
            }
        } else {
            rename(w.watch().point, name);
        }
    }

    private void rename(OperatingPoint here, String name) {
        Regime regime = here.active();
        if (name.isEmpty() || name.equals(regime.name)) {
            news(regime.name, "The present regime is already known, as '" + regime.name + "'.");
            return;
        }
        if (here.knows(name)) {
            throw new InputException(
                    "The channel is in regime '%s', and another is already named '%s'.".formatted(regime.name, name));
        }
        news(name, "The present regime '%s' is now named '%s'.".formatted(regime.name, name));
        regime.name = name;
        regime.modelled = false;
        publisher.run();
    }

    public void relearn() {
        restart("The operator asked to relearn");
        relearnNext = present == null;
        if (present != null) {
            forget(present.setpoint());
        }
    }

    private void forget(@Nullable String setpoint) {
        library.forget(setpoint);
        unfinished.removeIf(learning -> Objects.equals(learning.key.setpoint(), setpoint));
        publisher.run();
    }

    public void replace(RegimeLibrary.Snapshot imported) {
        library = new RegimeLibrary(imported);
        library.adopt(settings.embedding());
        unfinished.clear();
        relearnNext = false;
        leave("Baselines were imported");
        news(
                null,
                "Imported %d known regimes for %d operating points."
                        .formatted(imported.regimes(), imported.points().size()));
        publisher.run();
    }

    private void restart(String cause) {
        PointKey key = key();
        leave(cause);
        ledger.say(new Event.Regime(null, key == null ? null : key.setpoint(), cause + ": learning a new baseline."));
    }

    private void leave(String cause) {
        ledger.withdraw(cause + ".");
        state = new Idle();
        holding = false;
        settling = 0;
        nextName = "";
    }

    private void news(@Nullable String name, String message) {
        PointKey key = key();
        ledger.say(new Event.Regime(name, key == null ? null : key.setpoint(), message));
    }
}

package org.ergoscope.app.monitor;

import java.util.Objects;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.monitor.sampling.Excerpt;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.scoring.Baseline;
import org.ergoscope.app.monitor.scoring.Regime;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Picks each block's operating point, gives its samples to that point's stage, and keeps the known regimes. */
final class Supervisor {
    /** In shortest windows: how long the transient after a new setpoint is left unjudged. */
    private static final int SETTLING = 2;

    private final MonitorSettings settings;
    private final Reporter reporter;
    private Library library = new Library();
    private @Nullable OperatingPoint point;
    private @Nullable Watch watch;
    private long settling;
    /** Whether the sampling changed during an alert. Learning then would make the fault normal, so it waits. */
    private boolean holding;
    /** The operator's name for the regime that is being learnt, or empty. */
    private String nextName = "";

    Supervisor(MonitorSettings settings, Reporter reporter) {
        this.settings = settings;
        this.reporter = reporter;
    }

    @Nullable
    OperatingPoint point() {
        return point;
    }

    @Nullable
    Stage stage() {
        return watch != null || point == null ? watch : point.learning;
    }

    boolean holding() {
        return holding;
    }

    /** Takes a block's samples from {@code from} on, which come at this rate. */
    void take(Block block, int from, double rate) {
        OperatingPoint here = select(block, rate);
        int at = from;
        int skipped = (int) Math.min(here == null ? Long.MAX_VALUE : settling, block.length() - at);
        if (skipped > 0) {
            settling = Math.max(0, settling - skipped);
            at = advance(block, at, at + skipped);
        }
        double[][] values = here == null ? block.values() : here.values(block);
        while (at < block.length()) {
            at = advance(block, at, Objects.requireNonNull(stage()).fill(values, at, block.length()));
            decide();
        }
    }

    void gap() {
        Stage stage = stage();
        if (stage != null) {
            stage.gap();
            decide();
        }
    }

    private int advance(Block block, int from, int to) {
        reporter.sample += to - from;
        reporter.nanos = block.timeAt(to - 1);
        return to;
    }

    private void decide() {
        Excerpt excerpt = Objects.requireNonNull(stage()).decide(reporter);
        if (excerpt != null) {
            learn(Objects.requireNonNull(point), excerpt);
        }
    }

    /** Null while holding. */
    private @Nullable OperatingPoint select(Block block, double rate) {
        OperatingPoint here = point;
        if (here == null || !here.holds(block, rate)) {
            gap();
            here = library.find(block, rate);
            boolean sameSetpoint = point != null && Objects.equals(point.setpoint, block.setpoint());
            if (here == null && sameSetpoint && reporter.raised(AlertKind.REGIME_CHANGE)) {
                holding = true;
                return null;
            }
            if (here == null) {
                here = new OperatingPoint(block.setpoint(), block.names(), block.rate() == Block.UNKNOWN_RATE, rate);
                here.learning = new Learning(settings, block.names().size(), rate);
            }
            enter(here, sameSetpoint);
        }
        holding = false;
        if (here.slow && rate > 0) {
            if (here.rate == 0 && here.learning != null) {
                here.learning.sampler().aim(rate);
            }
            here.rate = rate;
        }
        return here;
    }

    private void enter(OperatingPoint next, boolean sameSetpoint) {
        OperatingPoint last = point;
        library.use(next);
        point = next;
        watch = null;
        settling = 0;
        if (last != null) {
            String change = describe(last, next, sameSetpoint);
            reporter.withdraw(change + ", so this alert's baseline has ceased to apply.");
            nextName = "";
            OperatingPoint timed = next.regimes.isEmpty() ? last : next;
            if (!sameSetpoint && !timed.regimes.isEmpty()) {
                settling = SETTLING * timed.active().baseline.embedding().window();
            }
            String name = next.regimes.isEmpty() ? null : next.active().name;
            String plan = name == null ? "learning a baseline for it." : "comparing with its regime '" + name + "'.";
            reporter.say(new Event.Regime(name, next.setpoint, change + ": " + plan));
        }
        if (!next.regimes.isEmpty()) {
            watch = Watch.start(settings, next, reporter.sample + settling, false);
        }
    }

    private static String describe(OperatingPoint last, OperatingPoint next, boolean sameSetpoint) {
        if (!sameSetpoint) {
            return next.setpoint == null
                    ? "Blocks now name no setpoint"
                    : "The setpoint is now '" + next.setpoint + "'";
        }
        if (last.observables.size() != next.observables.size()
                || (next.observables.size() > 1 && !last.observables.containsAll(next.observables))) {
            return "The observables are now " + String.join(", ", next.observables);
        }
        return next.rate > 0
                ? "The sample rate is now " + QuantityFormat.hertz(next.rate)
                : "Samples now come one at a time";
    }

    private void learn(OperatingPoint here, Excerpt excerpt) {
        Baseline baseline = Baseline.learn(excerpt, settings.cells);
        if (baseline == null) {
            if (here.learning != null) {
                here.learning.retry();
            } else {
                Objects.requireNonNull(watch).retry(reporter.sample);
            }
            return;
        }
        Regime regime = new Regime(nextName.isEmpty() ? here.unusedName() : nextName, baseline, settings.refit);
        nextName = "";
        here.add(regime);
        library.use(here);
        watch = Watch.start(settings, here, reporter.sample, true);
        reporter.alert(Watch.cleared(regime.name, "The present regime was accepted as '" + regime.name + "'."));
        reporter.say(Announcement.of(here, regime, reporter.unit));
        publishLibrary();
        if (settings.refit) {
            reporter.fit(FitRequest.Cause.BASELINE, here, regime, excerpt);
        }
    }

    void accept(String name) {
        OperatingPoint here = point;
        Watch watching = watch;
        if (holding) {
            restart("The present regime was accepted");
            nextName = name;
        } else if (here == null || watching == null) {
            nextName = name;
            news(
                    null,
                    "The baseline is still being learnt"
                            + (name.isEmpty() ? "." : ", and will be named '" + name + "'."));
        } else if (watching.searching()) {
            if (here.regimes.size() == OperatingPoint.MOST_REGIMES && !here.knows(name)) {
                throw new InputException(("This setpoint has %d known regimes, which is the most. Accept under the name"
                                + " of one to replace it, or relearn.")
                        .formatted(OperatingPoint.MOST_REGIMES));
            }
            nextName = name;
            Excerpt excerpt = watching.accept();
            if (excerpt == null) {
                news(null, "The present regime will be accepted once enough of it has been seen.");
            } else {
                learn(here, excerpt);
            }
        } else {
            rename(here, name);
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
        publishLibrary();
    }

    void relearn() {
        if (point == null) {
            library = new Library();
        } else {
            library.forget(point.setpoint);
        }
        restart("The operator asked to relearn");
        publishLibrary();
    }

    void replace(Library imported) {
        library = imported;
        leave("Baselines were imported");
        news(
                null,
                "Imported %d known regimes for %d operating points."
                        .formatted(imported.regimes(), imported.points().size()));
        publishLibrary();
    }

    /** Forgets everything that was learnt, and says why. */
    void reset(String cause) {
        library = new Library();
        restart(cause);
        publishLibrary();
    }

    private void restart(String cause) {
        String setpoint = point == null ? null : point.setpoint;
        leave(cause);
        reporter.say(new Event.Regime(null, setpoint, cause + ": learning a new baseline."));
    }

    private void leave(String cause) {
        reporter.withdraw(cause + ".");
        point = null;
        watch = null;
        holding = false;
        settling = 0;
        nextName = "";
    }

    private void news(@Nullable String name, String message) {
        reporter.say(new Event.Regime(name, point == null ? null : point.setpoint, message));
    }

    private void publishLibrary() {
        reporter.listener.library(LibraryFile.write(reporter.channel, library));
    }

    void save(Parts parts, StateSink sink) {
        library.save(parts, sink);
        parts.head().whole(settling).flag(holding).text(nextName);
        parts.head().whole(library.points().indexOf(point) + 1L).flag(watch != null);
        if (watch != null) {
            watch.save(parts, sink);
        }
    }

    void restore(Parts.Saved saved) {
        library.restore(settings, saved);
        In in = saved.head();
        settling = in.whole();
        holding = in.flag();
        nextName = in.text();
        int number = in.within(0, library.points().size());
        point = number == 0 ? null : library.points().get(number - 1);
        if (in.flag()) {
            watch = Watch.restore(settings, Objects.requireNonNull(point), saved);
        }
    }
}

package org.ergoscope.app.monitor.alerting;

import java.util.List;
import java.util.Map;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.detection.Allowance;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.Finding;
import org.ergoscope.app.monitor.detection.RecentPast;
import org.ergoscope.app.monitor.explaining.Description;
import org.ergoscope.app.monitor.explaining.Explanation;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** Raises, updates and clears {@code regime_change}, by moving between the cases of {@link Standing}. */
public final class RegimePolicy {
    /**
     * Its fields. With no departure the signal is in its regime, and with {@code updates} it is away.
     *
     * @param stay panes since the signal was last found to be in the regime
     */
    public record Snapshot(
            Alternation alternation,
            long stay,
            Finding.@Nullable Departure departure,
            ReturnCheck.@Nullable Snapshot check,
            List<RegimeMatcher.Snapshot> others,
            @Nullable Explanation why,
            UpdateCheck.@Nullable Snapshot updates) {
        static final Snapshot IN_REGIME = new Snapshot(Alternation.NONE, 0, null, null, List.of(), null, null);
    }

    private final MonitorSettings settings;
    private final AlertLedger ledger;
    private final OperatingPoint point;
    private final DriftDetector detector;
    private final Witness witness;
    private final Runnable onChange;
    private Standing standing = new Standing.InRegime();
    private Alternation alternation;
    private long stay;

    /** {@code onChange} is run whenever the signal has become something else. */
    RegimePolicy(
            MonitorSettings settings,
            AlertLedger ledger,
            OperatingPoint point,
            DriftDetector detector,
            Witness witness,
            Runnable onChange,
            Snapshot saved) {
        this.settings = settings;
        this.ledger = ledger;
        this.point = point;
        this.detector = detector;
        this.witness = witness;
        this.onChange = onChange;
        alternation = saved.alternation();
        stay = saved.stay();
        if (saved.departure() != null && saved.check() != null) {
            ReturnCheck check = new ReturnCheck(detector, saved.departure(), saved.check());
            RegimeMatcher matcher = new RegimeMatcher(settings, point, check.level, saved.others());
            standing = saved.updates() == null
                    ? new Standing.Leaving(check, matcher, saved.why())
                    : new Standing.Away(check, matcher, new UpdateCheck(detector, saved.updates()));
        }
    }

    /** Takes over an alert that was raised before watching was interrupted. */
    void inherit(boolean wandered) {
        Regime regime = point.active();
        Finding.Departure departure = new Finding.Departure(
                Finding.Departure.Cause.GROSS,
                DetectorTuning.GROSS_LEVEL,
                "",
                0,
                Map.of(),
                ledger.sample,
                regime.lastSeen(),
                regime.lastSpectrum(),
                null);
        ReturnCheck check = new ReturnCheck(detector, departure, ReturnCheck.Snapshot.start(wandered, null));
        standing = new Standing.Away(
                check,
                new RegimeMatcher(settings, point, check.level, List.of()),
                new UpdateCheck(
                        detector,
                        UpdateCheck.Snapshot.start(Description.of(regime.baseline), detector.tracker, departure)));
    }

    boolean inRegime() {
        return standing instanceof Standing.InRegime;
    }

    boolean wantsEvidence() {
        return standing instanceof Standing.Away away
                ? away.updates().wantsEvidence()
                : standing instanceof Standing.Leaving || detector.suspicious();
    }

    @Nullable
    ReturnCheck check() {
        return standing instanceof Standing.Away away
                ? away.check()
                : standing instanceof Standing.Leaving leaving ? leaving.check() : null;
    }

    /** Null in the regime, where no other one is followed. */
    @Nullable
    RegimeMatcher matcher() {
        return standing instanceof Standing.Away away
                ? away.matcher()
                : standing instanceof Standing.Leaving leaving ? leaving.matcher() : null;
    }

    /** Takes a step or a gross drift. */
    void take(Finding.Departure departure) {
        if (standing instanceof Standing.InRegime) {
            boolean gross = departure.cause() == Finding.Departure.Cause.GROSS;
            ReturnCheck check =
                    new ReturnCheck(detector, departure, ReturnCheck.Snapshot.start(gross, departure.mode()));
            standing = new Standing.Leaving(check, new RegimeMatcher(settings, point, check.level, List.of()), null);
            startAgain();
        } else if (standing instanceof Standing.Leaving leaving && departure.cause() == Finding.Departure.Cause.STEP) {
            leaving.check().step(departure);
        } else if (standing instanceof Standing.Away away) {
            if (departure.cause() == Finding.Departure.Cause.STEP) {
                away.check().step(departure);
            }
            if (away.updates().take(departure)) {
                startAgain();
            }
        }
    }

    /** The recent past of a new state starts with it. */
    private void startAgain() {
        detector.restart(null, false);
        detector.modes.restart(null);
        onChange.run();
    }

    /** Called at the end of each pane. Returns another known regime, if the signal has arrived in one. */
    @Nullable
    Regime closePane() {
        ReturnCheck check = check();
        RegimeMatcher matcher = matcher();
        if (check == null || matcher == null) {
            stay++;
            if (ledger.raised(AlertKind.REGIME_CHANGE) && alternation.endedBy(stay)) {
                ledger.clearChange(
                        name(),
                        "The dynamics have stayed in regime '%s', after leaving it %s times."
                                .formatted(name(), QuantityFormat.count(alternation.departures())));
                alternation = Alternation.NONE;
            }
            return null;
        }
        boolean back = check.back();
        if (standing instanceof Standing.Away away && back) {
            comeBack(away.check());
            return null;
        }
        Regime other = matcher.match(check::plainDistance, detector.modes.latest());
        if (other == null && standing instanceof Standing.Leaving leaving) {
            leave(leaving);
        } else if (other == null && standing instanceof Standing.Away away) {
            update(away);
        }
        return other;
    }

    private void leave(Standing.Leaving leaving) {
        ReturnCheck check = leaving.check();
        Finding.Departure departure = check.departure;
        if (!witness.ready(departure)) {
            return;
        }
        // The figures are taken at once, since the signal may be back before the alert is raised.
        Description baseline = Description.of(point.active().baseline);
        Explanation why = leaving.why() != null ? leaving.why() : witness.explain(baseline, departure);
        boolean firing = detector.firing.claimed()
                || (detector.firing.heading() && check.scores().getOrDefault("level.0", 0.0) >= 1);
        boolean undecided = !leaving.matcher().exhausted() && check.panes() < check.windows(DetectorTuning.PATIENCE);
        if (undecided || (firing && check.panes() < DetectorTuning.FIRING_PATIENCE)) {
            standing = new Standing.Leaving(check, leaving.matcher(), why);
            return;
        }
        alternation = alternation.left(stay, ledger.seconds(), ledger.raised(AlertKind.REGIME_CHANGE));
        String form = departure.cause() == Finding.Departure.Cause.GROSS
                ? "The dynamics had moved far from regime '%s' by sample %s: %s."
                : "The dynamics left regime '%s' near sample %s: %s.";
        boolean worse = ledger.raised(AlertKind.REGIME_CHANGE)
                && why.after().rms() >= DetectorTuning.MARKED * alternation.largestRms();
        ledger.raise(
                AlertKind.REGIME_CHANGE,
                name(),
                departure,
                why,
                form.formatted(name(), QuantityFormat.count(departure.onset()), why.clauses()));
        if (alternation.alternating() && (alternation.newsworthy() || worse)) {
            ledger.update(
                    AlertKind.REGIME_CHANGE,
                    name(),
                    departure.onset(),
                    why,
                    alternation.departures(),
                    "The dynamics keep alternating, and have left regime '%s' %s times in %s. This time %s."
                            .formatted(
                                    name(),
                                    QuantityFormat.count(alternation.departures()),
                                    QuantityFormat.seconds(ledger.seconds() - alternation.firstSeconds()),
                                    why.clauses()));
        }
        alternation = alternation.told(
                alternation.alternating() && !alternation.newsworthy() && !worse
                        ? 0
                        : Math.max(why.before().rms(), why.after().rms()));
        standing = new Standing.Away(
                check,
                leaving.matcher(),
                new UpdateCheck(detector, UpdateCheck.Snapshot.start(why.present(), detector.tracker, departure)));
    }

    private void update(Standing.Away away) {
        UpdateCheck updates = away.updates();
        updates.closePane(ledger.sample);
        Finding.Departure pending = updates.pending();
        if (pending == null || !witness.ready(pending) || detector.firing.claimed()) {
            return;
        }
        Explanation why = witness.explain(updates.told(), pending);
        // A window's RMS can pass a threshold by chance, which the evidence then does not bear out.
        boolean slight = why.moved().equals(List.of("amplitude"))
                && why.gain() < DetectorTuning.COMPARABLE_RMS
                && why.gain() > 1 / DetectorTuning.MARKED;
        if (away.check().nearing() || why.vague() || slight) {
            updates.drop();
            return;
        }
        String lead = why.moved().contains("amplitude") && why.gain() >= DetectorTuning.COMPARABLE_RMS
                ? "It is getting worse"
                : "The dynamics changed again";
        Long count = updates.steps() >= DetectorTuning.ALTERNATIONS ? Long.valueOf(updates.steps() + 1) : null;
        String restless = count == null
                ? ""
                : " They keep changing: %s times since the last update.".formatted(QuantityFormat.count(count));
        ledger.update(
                AlertKind.REGIME_CHANGE,
                name(),
                pending.onset(),
                why,
                count,
                "%s near sample %s: %s.%s"
                        .formatted(lead, QuantityFormat.count(pending.onset()), why.clauses(), restless));
        updates.tell(why.present());
        startAgain();
    }

    /** What was left is the recent past again, so a change that only seemed to end is found anew. */
    private void comeBack(ReturnCheck check) {
        detector.restart(new RecentPast.Seed(check.departure.left(), check.allowance() == Allowance.WANDER), false);
        detector.modes.restart(check.allowance() == Allowance.WANDER ? null : check.departure.spectrum());
        standing = new Standing.InRegime();
        stay = 0;
        alternation = alternation.returned(ledger.seconds());
        if (!alternation.alternating()) {
            ledger.clearChange(name(), "The dynamics are back in regime '" + name() + "'.");
        }
        onChange.run();
    }

    /** A sentence for the status. */
    String describe() {
        String regime = "regime '" + name() + "'";
        if (alternation.alternating() && ledger.raised(AlertKind.REGIME_CHANGE)) {
            return "The dynamics keep alternating, and have left %s %s times."
                    .formatted(regime, QuantityFormat.count(alternation.departures()));
        }
        if (standing instanceof Standing.Leaving) {
            return "The dynamics have left " + regime + ": checking where they have gone.";
        }
        return inRegime() ? "" : "The dynamics have left " + regime + ".";
    }

    private String name() {
        return point.active().name;
    }

    Snapshot snapshot() {
        ReturnCheck check = check();
        RegimeMatcher matcher = matcher();
        return new Snapshot(
                alternation,
                stay,
                check == null ? null : check.departure,
                check == null ? null : check.snapshot(),
                matcher == null ? List.of() : matcher.snapshot(),
                standing instanceof Standing.Leaving leaving ? leaving.why() : null,
                standing instanceof Standing.Away away ? away.updates().snapshot() : null);
    }
}

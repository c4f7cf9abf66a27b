package org.ergoscope.app.monitor.alerting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.AlertState;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.scoring.Departure;
import org.ergoscope.app.monitor.scoring.Statistic;
import org.ergoscope.app.monitor.scoring.Window;
import org.ergoscope.app.monitor.traits.Aspect;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.numerics.internal.signal.Quantiles;
import org.jspecify.annotations.Nullable;

/** Says what moved, in a sentence and in fields, once the counts have shown that something did. */
final class Explanation {
    /** A move is mentioned when it is this many times what the baseline's own windows showed. */
    private static final double OVER_WANDER = 3;

    private static final int MOST_CLAUSES = 3;

    private record Move(int observable, Aspect aspect, double size) {}

    private final OperatingPoint point;
    private final Regime regime;
    private final Profile[] before;
    private final Traits[] after;
    private final double slotRate;
    private final @Nullable String unit;

    private Explanation(OperatingPoint point, Regime regime, double[][] evidence, @Nullable String unit) {
        this.point = point;
        this.regime = regime;
        this.unit = unit;
        before = regime.baseline.profiles();
        after = Traits.of(evidence, regime.baseline.embedding().step());
        slotRate = point.key().hertz() / regime.baseline.embedding().decimation();
    }

    static Event.Alert of(
            OperatingPoint point, Regime regime, Departure departure, Evidence evidence, AlertLedger ledger) {
        // No more than is sure to have come after the change.
        int panes = departure.escaped() ? 2 : Math.max(Window.PANES, Window.panes(departure.level()) / 2);
        int slots = panes * regime.baseline.embedding().pane();
        return new Explanation(point, regime, evidence.latest(slots), ledger.unit).alert(departure);
    }

    private Event.Alert alert(Departure departure) {
        List<Move> moves = moves(departure);
        int o = moves.get(0).observable();
        String clauses = moves.stream().limit(MOST_CLAUSES).map(this::clause).collect(Collectors.joining(", and "));
        return new Event.Alert(
                AlertKind.REGIME_CHANGE,
                AlertState.RAISED,
                "The dynamics left regime '%s' near sample %s: %s."
                        .formatted(regime.name, QuantityFormat.count(departure.onset()), clauses),
                regime.name,
                departure.score(),
                Statistic.name(departure.statistic()),
                moves.stream().map(move -> move.aspect().word()).distinct().toList(),
                before.length > 1 ? point.key().observables().get(o) : null,
                before[o].traits().summary(slotRate),
                after[o].summary(slotRate),
                Quantiles.wasserstein(before[o].traits().slices(), after[o].slices()),
                unit,
                departure.onset());
    }

    /** The moves worth a mention, largest first. There is always one, since the counts did move. */
    private List<Move> moves(Departure departure) {
        List<Move> clear = new ArrayList<>();
        Move likeliest = new Move(0, Aspect.SHAPE, 0.6);
        double overWander = OVER_WANDER / (1 + 0.5 * departure.level());
        for (int o = 0; o < before.length; o++) {
            for (int a = 0; a < before[o].wander().length; a++) {
                Aspect aspect = Aspect.at(a);
                double change = aspect.change(before[o].traits(), after[o]);
                double clarity =
                        change / Math.max(aspect.least, overWander * before[o].wander()[a]);
                boolean measured = aspect == Aspect.FREQUENCY && departure.statistic() == Statistic.FREQUENCY;
                if (clarity >= 1 || (measured && change >= aspect.least)) {
                    clear.add(new Move(o, aspect, change / aspect.least));
                } else if (clarity > likeliest.size()) {
                    likeliest = new Move(o, aspect, clarity);
                }
            }
        }
        clear.sort(Comparator.comparingDouble(move -> -move.size()));
        return clear.isEmpty() ? List.of(likeliest) : clear;
    }

    private String clause(Move move) {
        Traits was = before[move.observable()].traits();
        Traits is = after[move.observable()];
        String of = before.length > 1 ? " of '" + point.key().observables().get(move.observable()) + "'" : "";
        return switch (move.aspect()) {
            case LEVEL -> "the mean" + of + went(was.scale().mean(), is.scale().mean());
            case AMPLITUDE ->
                "the RMS amplitude" + of + went(was.scale().rms(), is.scale().rms());
            case FREQUENCY ->
                "the frequency" + of + (is.period() < was.period() ? " rose " : " fell ")
                        + QuantityFormat.hertzFromTo(slotRate / was.period(), slotRate / is.period());
            case SHAPE -> shape(was, is, of);
            case NOISE -> "the noise" + of + went(was.noise(), is.noise());
            case PHASE ->
                "the phase%s relative to '%s' changed"
                        .formatted(of, point.key().observables().get(0));
        };
    }

    private String shape(Traits was, Traits is, String of) {
        if (was.period() == 0 && is.period() > 0) {
            return "an oscillation" + of + " began at " + QuantityFormat.hertz(slotRate / is.period());
        }
        if (was.period() > 0 && is.period() == 0) {
            return "the oscillation" + of + " at " + QuantityFormat.hertz(slotRate / was.period()) + " faded";
        }
        return "the waveform" + of + " changed shape";
    }

    private String went(double from, double to) {
        return (to > from ? " rose " : " fell ") + QuantityFormat.fromTo(from, to, unit);
    }
}

package org.ergoscope.app.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.scoring.Regime;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * The known regimes of one setpoint, sampled in one way. Counts made at another sample rate, or of other observables,
 * cannot be compared with them, so each of those has a point of its own.
 */
final class OperatingPoint {
    static final int MOST_REGIMES = 8;
    static final int MOST_OBSERVABLES = 16;

    /** Stated rates that differ by less are one rate: the difference is below any change of frequency that alerts. */
    private static final double SAME_STATED_RATE = 1.003;

    private static final double SAME_LEARNT_RATE = 1.5;

    final @Nullable String setpoint;
    final List<String> observables;
    /** Whether it is for single samples, whose rate is learnt. */
    final boolean slow;

    final List<Regime> regimes = new ArrayList<>();
    /** In Hz; 0 until it is learnt. */
    double rate;
    /** Present until there is a regime. It outlasts visits to other points, so short visits add up. */
    @Nullable
    Learning learning;

    private int active;

    OperatingPoint(@Nullable String setpoint, List<String> observables, boolean slow, double rate) {
        this.setpoint = setpoint;
        this.observables = List.copyOf(observables);
        this.slow = slow;
        this.rate = rate;
    }

    boolean holds(Block block, double blockRate) {
        return Objects.equals(setpoint, block.setpoint())
                && observables.size() == block.names().size()
                && (observables.size() == 1 || observables.containsAll(block.names()))
                && slow == (block.rate() == Block.UNKNOWN_RATE)
                && (rate == 0
                        || blockRate == 0
                        || Math.max(rate, blockRate)
                                < Math.min(rate, blockRate) * (slow ? SAME_LEARNT_RATE : SAME_STATED_RATE));
    }

    /** The block's values in this point's order of observables, which a JSON object does not keep. */
    double[][] values(Block block) {
        if (observables.size() == 1 || observables.equals(block.names())) {
            return block.values();
        }
        return observables.stream()
                .map(name -> block.values()[block.names().indexOf(name)])
                .toArray(double[][]::new);
    }

    /** The rate, or 1 for samples whose times reveal none. */
    double hertz() {
        return rate > 0 ? rate : 1;
    }

    Regime active() {
        return regimes.get(active);
    }

    void activate(Regime regime) {
        active = regimes.indexOf(regime);
    }

    boolean knows(String name) {
        return regimes.stream().anyMatch(regime -> regime.name.equals(name));
    }

    /** Makes it the active regime, in place of any other of its name. */
    void add(Regime regime) {
        regimes.removeIf(known -> known.name.equals(regime.name));
        regimes.add(regime);
        activate(regime);
        learning = null;
    }

    String unusedName() {
        String name = "baseline";
        for (int number = regimes.size() + 1;
                knows(name) || (!regimes.isEmpty() && name.equals("baseline"));
                number++) {
            name = "regime-" + number;
        }
        return name;
    }

    /** A regime's name that no other setpoint's regime has. */
    String qualified(Regime regime) {
        return setpoint == null ? regime.name : regime.name + " at " + setpoint;
    }

    /** How a sentence about an observable starts. */
    String subject(int observable) {
        return observables.size() == 1 ? "The signal" : "Observable '" + observables.get(observable) + "'";
    }

    void save(Parts parts, StateSink sink) {
        Out out = parts.head().optionalText(setpoint).whole(observables.size());
        observables.forEach(out::text);
        out.flag(slow).real(rate).whole(regimes.size()).whole(active);
        regimes.forEach(regime -> regime.save(parts, sink));
        out.flag(learning != null);
        if (learning != null) {
            learning.save(parts, sink);
        }
    }

    static OperatingPoint restore(MonitorSettings settings, Parts.Saved saved) {
        In in = saved.head();
        String setpoint = in.optionalText();
        List<String> observables = new ArrayList<>();
        for (int count = in.within(1, MOST_OBSERVABLES); count > 0; count--) {
            observables.add(in.text());
        }
        OperatingPoint point = new OperatingPoint(setpoint, observables, in.flag(), in.finite());
        int count = in.within(0, MOST_REGIMES);
        point.active = in.within(0, Math.max(0, count - 1));
        while (point.regimes.size() < count) {
            point.regimes.add(Regime.restore(observables.size(), saved));
        }
        if (in.flag()) {
            point.learning = new Learning(settings, observables.size(), point.rate);
            point.learning.restore(saved);
        }
        return point;
    }
}

package org.ergoscope.app.monitor.regimes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** The known regimes of one setpoint, sampled in one way. It has at least one, and one of them is active. */
public final class OperatingPoint {
    public static final int MOST_REGIMES = 8;

    private final List<Regime> regimes = new ArrayList<>();
    private PointKey key;
    private int active;

    /** Its fields. */
    public record Snapshot(PointKey key, List<Regime.Snapshot> regimes, int active) {}

    public OperatingPoint(PointKey key, Regime first) {
        this.key = key;
        regimes.add(first);
    }

    OperatingPoint(Snapshot saved) {
        key = saved.key();
        saved.regimes().forEach(regime -> regimes.add(new Regime(regime)));
        active = Objects.checkIndex(saved.active(), regimes.size());
    }

    public PointKey key() {
        return key;
    }

    /** Follows the rate of single samples, as it is learnt. */
    public void setRate(double rate) {
        key = key.withRate(rate);
    }

    public List<Regime> regimes() {
        return Collections.unmodifiableList(regimes);
    }

    public Regime active() {
        return regimes.get(active);
    }

    public void activate(Regime regime) {
        active = regimes.indexOf(regime);
    }

    public boolean knows(String name) {
        return regimes.stream().anyMatch(regime -> regime.name.equals(name));
    }

    /** Makes it the active regime, in place of any other of its name. */
    public void add(Regime regime) {
        regimes.removeIf(known -> known.name.equals(regime.name));
        regimes.add(regime);
        activate(regime);
    }

    /** A name for a further regime. */
    public String unusedName() {
        int number = regimes.size() + 1;
        while (knows("regime-" + number)) {
            number++;
        }
        return "regime-" + number;
    }

    /** A name for the active regime that no other setpoint's regime has. */
    public String qualifiedName() {
        return key.setpoint() == null ? active().name : active().name + " at " + key.setpoint();
    }

    Snapshot snapshot() {
        return new Snapshot(key, regimes.stream().map(Regime::snapshot).toList(), active);
    }
}

package org.ergoscope.app.monitor.regimes;

import org.ergoscope.app.monitor.scoring.Baseline;

/** A baseline that is known by name. */
public final class Regime {
    public final Baseline baseline;
    public String name;

    /** False until a fit was asked for, which an imported baseline cannot do from its own samples. */
    public boolean modelled;

    /** Its fields. */
    public record Snapshot(String name, boolean modelled, Baseline baseline) {}

    public Regime(String name, Baseline baseline, boolean modelled) {
        this.name = name;
        this.baseline = baseline;
        this.modelled = modelled;
    }

    Regime(Snapshot saved) {
        this(saved.name(), saved.baseline(), saved.modelled());
    }

    Snapshot snapshot() {
        return new Snapshot(name, modelled, baseline);
    }
}

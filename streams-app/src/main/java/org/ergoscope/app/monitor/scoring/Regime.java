package org.ergoscope.app.monitor.scoring;

import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;

/** A baseline that is known by name. */
public final class Regime {
    public final Baseline baseline;
    public String name;
    /** False until a fit was asked for, which an imported baseline cannot do from its own samples. */
    public boolean modelled;

    private int owner = Parts.UNSAVED;

    public Regime(String name, Baseline baseline, boolean modelled) {
        this.name = name;
        this.baseline = baseline;
        this.modelled = modelled;
    }

    public void save(Parts parts, StateSink sink) {
        boolean unsaved = owner == Parts.UNSAVED;
        owner = parts.claim(owner);
        parts.head().text(name).flag(modelled);
        if (unsaved) {
            baseline.write(parts.part());
            parts.put(owner, 0, sink);
        }
    }

    public static Regime restore(int observables, Parts.Saved saved) {
        In in = saved.head();
        int owner = in.count();
        Regime regime = new Regime(in.text(), Baseline.read(saved.part(owner, 0), observables), in.flag());
        regime.owner = owner;
        return regime;
    }
}

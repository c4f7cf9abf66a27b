package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.sampling.SignalSegment;

/** What a {@link Watch} or a {@link Learning} hands back to the {@link Supervisor}, because it ends or changes it. */
sealed interface Outcome {
    /** A segment is complete, and a baseline may be learnt from it. */
    record Collected(SignalSegment segment) implements Outcome {}

    /** The signal is in another known regime. */
    record Arrived(Regime regime) implements Outcome {}

    record WentOff(long onset, double level) implements Outcome {}

    record Ignited(double level) implements Outcome {}
}

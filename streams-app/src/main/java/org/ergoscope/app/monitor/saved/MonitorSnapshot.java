package org.ergoscope.app.monitor.saved;

import org.ergoscope.app.monitor.alerting.AlertLedger;
import org.ergoscope.app.monitor.alerting.Supervisor;
import org.ergoscope.app.monitor.intake.IntakeSnapshot;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.jspecify.annotations.Nullable;

/** All that a channel's monitor remembers. */
public record MonitorSnapshot(
        AlertLedger.Snapshot ledger,
        RegimeLibrary.Snapshot regimes,
        @Nullable IntakeSnapshot intake,
        Supervisor.Snapshot supervisor) {
    public static final MonitorSnapshot EMPTY = of(AlertLedger.Snapshot.EMPTY, RegimeLibrary.Snapshot.EMPTY);

    /** A monitor that knows its alerts and regimes, and nothing of the recent signal. */
    static MonitorSnapshot of(AlertLedger.Snapshot ledger, RegimeLibrary.Snapshot regimes) {
        return new MonitorSnapshot(ledger, regimes, null, Supervisor.Snapshot.EMPTY);
    }
}

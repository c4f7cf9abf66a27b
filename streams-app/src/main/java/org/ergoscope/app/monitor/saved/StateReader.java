package org.ergoscope.app.monitor.saved;

/** Reads one version of the saved state, in two steps. Each throws if what it needs is damaged. */
interface StateReader {
    /** The regimes and the raised alerts, on which a monitor falls back. */
    MonitorSnapshot essentials();

    MonitorSnapshot whole(MonitorSnapshot essentials);
}

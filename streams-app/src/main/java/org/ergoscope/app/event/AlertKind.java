package org.ergoscope.app.event;

/** What an alert is about. */
public enum AlertKind {
    /** The dynamics changed abruptly, or have moved grossly from the baseline. */
    REGIME_CHANGE(Severity.CRITICAL),
    /** The sensor is stuck at one value. */
    FLATLINE(Severity.CRITICAL),
    /** The signal is cut off at the end of the sensor's range. */
    CLIPPING(Severity.WARNING),
    /** No samples arrive. */
    SILENCE(Severity.CRITICAL),
    /** The dynamics have slowly moved further from the baseline than is tolerated. */
    DRIFT(Severity.WARNING),
    /** A mode is losing its damping. */
    INSTABILITY(Severity.WARNING),
    /** The device went off, and nobody said that it would. */
    STOPPED(Severity.CRITICAL),
    /** Records arrive, but their samples are being dropped, rejected or lost. */
    INPUT(Severity.WARNING);

    private final Severity severity;

    AlertKind(Severity severity) {
        this.severity = severity;
    }

    public Severity severity() {
        return severity;
    }
}

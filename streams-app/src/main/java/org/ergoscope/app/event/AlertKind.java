package org.ergoscope.app.event;

/** What an alert is about: the dynamics, or one of three kinds of sensor trouble. */
public enum AlertKind {
    REGIME_CHANGE,
    FLATLINE,
    CLIPPING,
    SILENCE
}

package org.ergoscope.app.event;

/** Each alert is raised once and cleared once. */
public enum AlertState {
    RAISED,
    CLEARED
}

package org.ergoscope.app.event;

/** How urgent an alert is, in rising order. */
public enum Severity {
    WARNING,
    CRITICAL
}

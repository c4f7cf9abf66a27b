package org.ergoscope.app.monitor;

import org.ergoscope.app.monitor.alerting.EventSink;

/** Takes a monitor's output, on the thread that feeds the monitor. */
public interface MonitorListener extends EventSink {
    /** The known regimes changed: {@code export} is their text, as {@code baseline import} reads it. Never empty. */
    default void library(String export) {}
}

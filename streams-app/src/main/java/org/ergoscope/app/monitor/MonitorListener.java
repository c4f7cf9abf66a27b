package org.ergoscope.app.monitor;

import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;

/** Takes a monitor's output, on the thread that feeds the monitor. */
public interface MonitorListener {
    void event(Event event);

    default void fit(FitRequest request) {}

    /** The known regimes changed: {@code export} is their text, as {@code baseline import} reads it. */
    default void library(String export) {}
}

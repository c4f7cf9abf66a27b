package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;

/** Takes what the alert policy decides, in order. */
public interface EventSink {
    void event(Event event);

    default void fit(FitRequest request) {}
}

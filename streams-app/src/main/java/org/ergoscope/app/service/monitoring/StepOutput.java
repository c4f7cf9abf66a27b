package org.ergoscope.app.service.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.monitor.MonitorListener;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.topology.FitRequests;
import org.ergoscope.app.service.topology.Outbox;
import org.jspecify.annotations.Nullable;

/** Holds what a monitor decides in one step, until the step has succeeded. */
final class StepOutput implements MonitorListener {
    final List<Event> events = new ArrayList<>(0);
    private final List<FitRequest> requests = new ArrayList<>(0);
    private @Nullable String library;

    @Override
    public void event(Event event) {
        events.add(event);
    }

    @Override
    public void fit(FitRequest request) {
        requests.add(request);
    }

    @Override
    public void library(String export) {
        library = export;
    }

    boolean isEmpty() {
        return events.isEmpty() && requests.isEmpty() && library == null;
    }

    void publish(String channel, Outbox outbox) {
        events.forEach(outbox::event);
        requests.forEach(request -> outbox.send(Topic.FIT_REQUESTS, channel, FitRequests.encode(request)));
        if (library != null) {
            outbox.send(Topic.LIBRARY, channel, library.getBytes(UTF_8));
        }
    }
}

package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The statuses that a report keeps whole, each with the models of its time: some evenly spread over the samples, the first after each of
 * the earliest events, and the last.
 */
final class ReportMoments {
    static final int MAX_SPREAD = 40;
    static final int MAX_MARKED = 30;

    private final List<Moment> kept = new ArrayList<>();
    private @Nullable Moment last;
    private Models models = Models.NONE;
    private long stride = 1;
    private int marks;
    private boolean markNext;

    private record Moment(long sample, boolean marked, RawValue status, Models models) {}

    /** Keeps the next status. */
    void mark() {
        markNext = marks < MAX_MARKED;
    }

    void model(Message event) {
        models = models.with(event);
    }

    void status(Message status) {
        if (last != null) {
            kept.add(last);
        }
        while (status.sample() / stride >= MAX_SPREAD) {
            stride *= 2;
        }
        Set<Long> stretches = new HashSet<>();
        kept.removeIf(moment -> !stretches.add(moment.sample() / stride) && !moment.marked());
        last = new Moment(status.sample(), markNext, status.text(), models);
        marks += markNext ? 1 : 0;
        markNext = false;
    }

    /** Writes each model once, and each moment with its models' indices or -1. */
    void writeTo(ObjectNode channel) {
        List<Moment> all = new ArrayList<>(kept);
        if (last != null) {
            all.add(new Moment(last.sample(), last.marked(), last.status(), models));
        }
        ArrayNode moments = channel.putArray("moments");
        List<RawValue> written = new ArrayList<>();
        for (Moment moment : all) {
            moments.addObject()
                    .putRawValue("status", moment.status())
                    .put("model", indexIn(written, moment.models().latest()))
                    .put("baseline_model", indexIn(written, moment.models().baseline()));
        }
        written.forEach(channel.putArray("models")::addRawValue);
    }

    private static int indexIn(List<RawValue> written, @Nullable RawValue model) {
        if (model != null && !written.contains(model)) {
            written.add(model);
        }
        return written.indexOf(model);
    }
}

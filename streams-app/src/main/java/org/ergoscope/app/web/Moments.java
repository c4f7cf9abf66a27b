package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statuses that a report keeps whole, each with the model of its time: some evenly spread, the first after each of
 * the earliest events, and the last.
 */
final class Moments {
    static final int MAX_SPREAD = 40;
    static final int MAX_MARKED = 30;

    private final List<Moment> kept = new ArrayList<>();
    private @Nullable Moment last;
    private @Nullable RawValue model;
    private long seen;
    private long stride = 1;
    private int marks;
    private boolean markNext;

    private record Moment(
            long number,
            boolean marked,
            RawValue status,
            @Nullable RawValue model) {}

    /** Keeps the next status. */
    void mark() {
        markNext = marks < MAX_MARKED;
    }

    void model(Message event) {
        model = event.modelText();
    }

    void status(Message status) {
        if (last != null && wanted(last)) {
            kept.add(last);
        }
        if (seen == MAX_SPREAD * stride) {
            stride *= 2;
            kept.removeIf(moment -> !wanted(moment));
        }
        last = new Moment(seen++, markNext, status.text(), model);
        marks += markNext ? 1 : 0;
        markNext = false;
    }

    /** Writes each model once, and each moment with its model's index or -1. */
    void writeTo(ObjectNode channel) {
        List<Moment> all = new ArrayList<>(kept);
        if (last != null) {
            all.add(new Moment(last.number(), last.marked(), last.status(), model));
        }
        ArrayNode moments = channel.putArray("moments");
        ArrayNode models = channel.putArray("models");
        RawValue written = null;
        for (Moment moment : all) {
            RawValue own = moment.model();
            if (own != null && !own.equals(written)) {
                models.addRawValue(own);
                written = own;
            }
            moments.addObject().putRawValue("status", moment.status()).put("model", models.size() - 1);
        }
    }

    private boolean wanted(Moment moment) {
        return moment.marked() || moment.number() % stride == 0;
    }
}

package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import org.jspecify.annotations.Nullable;

/** The two model events whose flows are drawn: the latest, and the latest that was fitted to a baseline. */
record Models(@Nullable RawValue latest, @Nullable RawValue baseline) {
    static final Models NONE = new Models(null, null);

    /** Keeps the picture of the model's flow in place of the model, which may have thousands of weights. */
    Models with(Message event) {
        ObjectNode fields = event.fields();
        JsonNode flow = fields.path("model").path("picture");
        fields.remove("model");
        if (flow.isObject()) {
            fields.set("flow", flow);
        }
        RawValue text = event.text();
        return new Models(text, fields.path("cause").asText().equals("baseline") ? text : baseline);
    }
}

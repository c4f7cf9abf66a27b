package org.ergoscope.app.history;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The figures of a status that are worth following over time. */
public final class StatusFigures {
    private StatusFigures() {}

    /**
     * Those that are known, by name: {@code score}, {@code mean}, {@code rms}, {@code frequency}, the first mode's {@code
     * growth_rate} with {@code _low} and {@code _high}, {@code score_STATISTIC} and {@code drift_QUANTITY}.
     */
    public static Map<String, Double> of(JsonNode status) {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (String name : List.of("mean", "rms", "frequency")) {
            put(figures, name, status.path("present").path(name));
        }
        for (String name : List.of("growth_rate", "growth_rate_low", "growth_rate_high")) {
            put(figures, name, status.path("modes").path(0).path(name));
        }
        if (status.has("baseline") && !status.path("state").asText().matches("learning|off|paused")) {
            put(figures, "score", status.path("score"));
            status.path("scores").properties().forEach(each -> put(figures, "score_" + each.getKey(), each.getValue()));
            status.path("drift").properties().forEach(each -> put(figures, "drift_" + each.getKey(), each.getValue()));
        }
        return figures;
    }

    private static void put(Map<String, Double> figures, String name, JsonNode value) {
        if (value.isNumber() && Float.isFinite(value.floatValue())) {
            figures.put(name, value.doubleValue());
        }
    }
}

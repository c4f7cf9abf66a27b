package org.ergoscope.app.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The extremes of each figure over a stretch of time. Merging points never loses an excursion, and merging one twice
 * changes nothing.
 *
 * @param time in seconds since the epoch
 */
public record TrendPoint(double time, Map<String, Extremes> figures) {
    public record Extremes(float low, float high) {
        Extremes with(Extremes other) {
            return new Extremes(Math.min(low, other.low), Math.max(high, other.high));
        }
    }

    public static TrendPoint of(double time, Map<String, Double> values) {
        Map<String, Extremes> figures = new LinkedHashMap<>();
        values.forEach((name, value) -> figures.put(name, new Extremes(value.floatValue(), value.floatValue())));
        return new TrendPoint(time, figures);
    }

    /** Both points as one, at this one's time. */
    public TrendPoint with(TrendPoint other) {
        Map<String, Extremes> both = new LinkedHashMap<>(figures);
        other.figures.forEach((name, extremes) -> both.merge(name, extremes, Extremes::with));
        return new TrendPoint(time, both);
    }

    /** {@code {"time": [...], "figures": {NAME: {"low": [...], "high": [...]}}}}, with null where one was not known. */
    public static ObjectNode json(List<TrendPoint> points) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode times = json.putArray("time");
        Set<String> names = new LinkedHashSet<>();
        for (TrendPoint point : points) {
            times.add(point.time);
            names.addAll(point.figures.keySet());
        }
        ObjectNode figures = json.putObject("figures");
        for (String name : names) {
            ObjectNode figure = figures.putObject(name);
            ArrayNode low = figure.putArray("low");
            ArrayNode high = figure.putArray("high");
            for (TrendPoint point : points) {
                Extremes extremes = point.figures.get(name);
                low.add(extremes == null ? null : Float.valueOf(extremes.low));
                high.add(extremes == null ? null : Float.valueOf(extremes.high));
            }
        }
        return json;
    }
}

package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.app.event.ChannelStatus;

/** The figures of a channel's statuses over time, in a bounded number of points. Not thread-safe. */
final class History {
    private static final List<String> SIGNAL = List.of("mean", "rms", "frequency");
    private static final List<String> COLUMNS = Stream.of(
                    List.of("time", "sample", "score"),
                    ChannelStatus.STATISTICS,
                    SIGNAL.stream().map(name -> "signal_" + name).toList())
            .flatMap(List::stream)
            .toList();
    private static final int TIME = COLUMNS.indexOf("time");
    private static final int SAMPLE = COLUMNS.indexOf("sample");
    private static final int SCORE = COLUMNS.indexOf("score");

    private final List<double[]> points = new ArrayList<>();
    private final int capacity;
    private final boolean whole;
    private int stride = 1;
    private int inLast;

    private History(int capacity, boolean whole) {
        this.capacity = capacity;
        this.whole = whole;
    }

    /** Drops the oldest point when it is full. */
    static History latest(int capacity) {
        return new History(capacity, false);
    }

    /** Halves its resolution when it is full. A point is the highest score of its stretch, so no excursion is lost. */
    static History whole(int capacity) {
        return new History(capacity, true);
    }

    void add(Message status) {
        // A status that is repeated replaces its point, and a clock that was set back replaces the points after it.
        while (!points.isEmpty() && last()[TIME] >= status.time()) {
            points.remove(points.size() - 1);
            inLast = stride;
        }
        double[] point = point(status);
        if (!points.isEmpty() && inLast < stride) {
            points.set(points.size() - 1, higher(last(), point));
            inLast++;
            return;
        }
        if (points.size() == capacity) {
            makeRoom();
        }
        points.add(point);
        inLast = 1;
    }

    /** The sample of the latest point, or -1. */
    long sample() {
        return points.isEmpty() ? -1 : (long) last()[SAMPLE];
    }

    /** An array for each figure, with null where it was not known. */
    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        for (int column = 0; column < COLUMNS.size(); column++) {
            ArrayNode values = json.putArray(COLUMNS.get(column));
            for (double[] point : points) {
                values.add(Double.isFinite(point[column]) ? Double.valueOf(point[column]) : null);
            }
        }
        return json;
    }

    private void makeRoom() {
        if (!whole) {
            points.remove(0);
            return;
        }
        for (int i = 0; i + 1 < points.size(); i++) {
            points.set(i, higher(points.get(i), points.remove(i + 1)));
        }
        stride *= 2;
    }

    private double[] last() {
        return points.get(points.size() - 1);
    }

    private static double[] higher(double[] earlier, double[] later) {
        return earlier[SCORE] > later[SCORE] ? earlier : later;
    }

    private static double[] point(Message status) {
        JsonNode fields = status.fields();
        boolean scored = !fields.path("state").asText().equals("learning") && fields.has("baseline");
        double[] point = new double[COLUMNS.size()];
        point[TIME] = status.time();
        point[SAMPLE] = (double) status.sample();
        point[SCORE] = scored ? fields.path("score").asDouble(Double.NaN) : Double.NaN;
        int column = SCORE + 1;
        for (String name : ChannelStatus.STATISTICS) {
            point[column++] = scored ? fields.path("scores").path(name).asDouble(Double.NaN) : Double.NaN;
        }
        for (String name : SIGNAL) {
            point[column++] = fields.path("present").path(name).asDouble(Double.NaN);
        }
        return point;
    }
}

package org.ergoscope.app.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.ergoscope.app.history.StatusFigures;
import org.ergoscope.app.history.TrendPoint;

/** The figures of a recording's statuses in a bounded number of points, thinned with their extremes kept. */
final class RecordingTrend {
    private final List<TrendPoint> points = new ArrayList<>();
    private final int capacity;
    private int stride = 1;
    private int inLast;

    RecordingTrend(int capacity) {
        this.capacity = capacity;
    }

    void add(Message status) {
        TrendPoint point = TrendPoint.of(status.time(), StatusFigures.of(status.fields()));
        int last = points.size() - 1;
        if (last >= 0 && (inLast < stride || point.time() <= points.get(last).time())) {
            points.set(last, points.get(last).with(point));
            inLast++;
            return;
        }
        if (points.size() == capacity) {
            for (int i = 0; i + 1 < points.size(); i++) {
                points.set(i, points.get(i).with(points.remove(i + 1)));
            }
            stride *= 2;
        }
        points.add(point);
        inLast = 1;
    }

    ObjectNode json() {
        return TrendPoint.json(points);
    }
}

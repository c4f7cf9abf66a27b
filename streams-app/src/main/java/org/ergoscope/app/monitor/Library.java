package org.ergoscope.app.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** A channel's operating points, the most recently used last. When it is full, the longest unused is forgotten. */
final class Library {
    static final int MOST_POINTS = 64;
    static final int MOST_REGIMES = 96;

    /** Each holds a tape, which is far larger than a baseline. */
    private static final int MOST_LEARNING = 8;

    private final List<OperatingPoint> points = new ArrayList<>();

    List<OperatingPoint> points() {
        return points;
    }

    @Nullable
    OperatingPoint find(Block block, double rate) {
        for (int i = points.size() - 1; i >= 0; i--) {
            if (points.get(i).holds(block, rate)) {
                return points.get(i);
            }
        }
        return null;
    }

    /** Adds the point, or marks it as the most recently used, and makes room. */
    void use(OperatingPoint point) {
        points.remove(point);
        points.add(point);
        List<OperatingPoint> learning =
                points.stream().filter(known -> known.regimes.isEmpty()).toList();
        if (!learning.isEmpty() && learning.size() > (points.size() > MOST_POINTS ? 1 : MOST_LEARNING)) {
            points.remove(learning.get(0));
        }
        while (points.size() > MOST_POINTS || regimes() > MOST_REGIMES) {
            points.remove(0);
        }
    }

    int regimes() {
        return points.stream().mapToInt(point -> point.regimes.size()).sum();
    }

    void forget(@Nullable String setpoint) {
        points.removeIf(point -> Objects.equals(point.setpoint, setpoint));
    }

    void save(Parts parts, StateSink sink) {
        parts.head().whole(points.size());
        points.forEach(point -> point.save(parts, sink));
    }

    void restore(MonitorSettings settings, Parts.Saved saved) {
        for (int count = saved.head().within(0, MOST_POINTS); count > 0; count--) {
            points.add(OperatingPoint.restore(settings, saved));
        }
    }
}

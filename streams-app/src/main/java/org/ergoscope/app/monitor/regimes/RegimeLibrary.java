package org.ergoscope.app.monitor.regimes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A channel's operating points, the most recently used last. When it is full, the longest unused is forgotten. */
public final class RegimeLibrary {
    public static final int MOST_POINTS = 64;
    public static final int MOST_REGIMES = 96;

    private final List<OperatingPoint> points = new ArrayList<>();

    /** All that a channel has learnt. */
    public record Snapshot(List<OperatingPoint.Snapshot> points) {
        public static final Snapshot EMPTY = new Snapshot(List.of());

        public int regimes() {
            return points.stream().mapToInt(point -> point.regimes().size()).sum();
        }
    }

    public RegimeLibrary(Snapshot saved) {
        saved.points().forEach(point -> points.add(new OperatingPoint(point)));
    }

    public boolean empty() {
        return points.isEmpty();
    }

    public @Nullable OperatingPoint find(PointKey key) {
        for (int i = points.size() - 1; i >= 0; i--) {
            if (points.get(i).key().matches(key)) {
                return points.get(i);
            }
        }
        return null;
    }

    /** Adds the point, or marks it as the most recently used, and makes room. */
    public void use(OperatingPoint point) {
        points.remove(point);
        points.add(point);
        while (points.size() > MOST_POINTS || snapshot().regimes() > MOST_REGIMES) {
            points.remove(0);
        }
    }

    /** Makes imported regimes serve under these embedding settings, wherever none were learnt under them. */
    public void adopt(List<Integer> embedding) {
        for (int i = points.size() - 1; i >= 0; i--) {
            OperatingPoint.Snapshot point = points.get(i).snapshot();
            PointKey key = point.key().withEmbedding(embedding);
            if (find(key) == null) {
                points.set(i, new OperatingPoint(new OperatingPoint.Snapshot(key, point.regimes(), point.active())));
            }
        }
    }

    public void remove(OperatingPoint point) {
        points.remove(point);
    }

    public void forget(@Nullable String setpoint) {
        points.removeIf(point -> Objects.equals(point.key().setpoint(), setpoint));
    }

    public Snapshot snapshot() {
        return new Snapshot(points.stream().map(OperatingPoint::snapshot).toList());
    }
}

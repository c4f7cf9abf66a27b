package org.ergoscope.app.monitor.stability;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mode's past growth rates, and their trend. Older ones are merged ever more coarsely, so a few points span both a
 * ramp of seconds and a creep of days.
 *
 * @param points oldest first
 */
record GrowthHistory(List<GrowthPoint> points) {
    static final GrowthHistory EMPTY = new GrowthHistory(List.of());

    private static final int MOST_POINTS = 12;
    /** The standard errors by which a slope must differ from none. It is tried at every renewal, hence so many. */
    private static final double SIGNIFICANCE = 4;
    /** The mean squared residual, in variances, beyond which the points are not on one line. */
    private static final double BENT = 3;

    /**
     * @param time in seconds
     * @param weight the inverse of the growth rate's variance
     * @param novelty how many independent measurements it is worth
     */
    record GrowthPoint(double time, double growthRate, double weight, double novelty) {
        GrowthPoint merged(GrowthPoint later) {
            double share = later.weight / (weight + later.weight);
            return new GrowthPoint(
                    time + share * (later.time - time),
                    growthRate + share * (later.growthRate - growthRate),
                    weight + later.weight,
                    novelty + later.novelty);
        }
    }

    /** A straight line through a time and its growth rate, with a slope in 1/s each second. */
    record GrowthTrend(double time, double growthRate, double slope) {
        /** The time at which it passes 0. */
        double onset() {
            return time - growthRate / slope;
        }
    }

    GrowthHistory plus(GrowthMeasurement measurement) {
        double weight = measurement.novelty() / Math.pow(measurement.error(), 2);
        GrowthPoint point =
                new GrowthPoint(measurement.time(), measurement.mode().growthRate(), weight, measurement.novelty());
        List<GrowthPoint> next = new ArrayList<>(points);
        next.add(point);
        int last = next.size() - 1;
        // Measurements that mostly overlap make one point, so that points scatter as independent ones do.
        if (last > 0 && next.get(last - 1).novelty() < 0.25) {
            merge(next, last - 1);
        } else if (next.size() > MOST_POINTS) {
            int closest = 0;
            for (int i = 1; i < last - 1; i++) {
                closest = spacing(next, i) < spacing(next, closest) ? i : closest;
            }
            merge(next, closest);
        }
        return new GrowthHistory(List.copyOf(next));
    }

    private static void merge(List<GrowthPoint> points, int first) {
        points.set(first, points.get(first).merged(points.remove(first + 1)));
    }

    /** How much signal two neighbours hold, against how much has come since. */
    private static double spacing(List<GrowthPoint> points, int first) {
        double since = 0;
        for (int i = first + 2; i < points.size(); i++) {
            since += points.get(i).novelty();
        }
        return (points.get(first).novelty() + points.get(first + 1).novelty()) / since;
    }

    /** The line through as many of the latest points as lie on one; null unless its slope is significant. */
    @Nullable
    GrowthTrend trend() {
        GrowthTrend trend = null;
        for (int count = 3; count <= points.size(); count++) {
            List<GrowthPoint> latest = points.subList(points.size() - count, points.size());
            GrowthPoint mean = latest.stream().reduce(GrowthPoint::merged).orElseThrow();
            double timeSquares = 0;
            double products = 0;
            double rateSquares = 0;
            for (GrowthPoint point : latest) {
                double time = point.time() - mean.time();
                double rate = point.growthRate() - mean.growthRate();
                timeSquares += point.weight() * time * time;
                products += point.weight() * time * rate;
                rateSquares += point.weight() * rate * rate;
            }
            double explained = products * products / timeSquares;
            double scatter = (rateSquares - explained) / (count - 2);
            if (scatter <= BENT) {
                boolean significant = explained > SIGNIFICANCE * SIGNIFICANCE * Math.max(1, scatter);
                trend = significant ? new GrowthTrend(mean.time(), mean.growthRate(), products / timeSquares) : null;
            }
        }
        return trend;
    }
}

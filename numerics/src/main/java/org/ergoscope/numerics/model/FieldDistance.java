package org.ergoscope.numerics.model;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.numerics.model.VelocityModel.Axis;

/**
 * Compares two fields along each other's noise-free runs. A run of one model gives every observable, and its rate of
 * change, at any lag; that is a state of the other model and the velocity which the first has there. So the two need
 * not share delays or a dimension.
 */
final class FieldDistance {
    private static final int RUNS = 16;
    private static final int STATES_PER_RUN = 16;
    private static final double SPACING = 0.4;
    private static final double MAX_LAG = 1000;

    private FieldDistance() {}

    static double between(VelocityModel a, VelocityModel b) {
        if (observables(a) != observables(b)) {
            throw new IllegalArgumentException("Models of different numbers of observables cannot be compared");
        }
        return Math.sqrt((squared(a, b) + squared(b, a)) / 2);
    }

    private static int observables(VelocityModel model) {
        return Math.max(1, ModelEvaluator.observables(model.axes()));
    }

    /** The relative squared difference on the runs of {@code host}, in the coordinates of {@code guest}. */
    private static double squared(VelocityModel host, VelocityModel guest) {
        ModelEvaluator own = ModelEvaluator.of(host);
        ModelEvaluator other = ModelEvaluator.of(guest);
        if (own instanceof OscillatorEvaluator first && other instanceof OscillatorEvaluator second) {
            return first.squaredDistance(second);
        }
        List<Axis> axes = guest.axes();
        boolean sameAxes = Arrays.equals(own.each(Axis::lag), other.each(Axis::lag));
        double longest = Arrays.stream(other.each(Axis::lag)).max().orElse(0);
        double difference = 0;
        double size = 0;
        for (int run = 0; run < RUNS; run++) {
            double[] start =
                    ModelEvaluator.array(host.starts().get(run * host.starts().size() / RUNS));
            ModelEvaluator.SamplePath path = own.start(own.working(start), null);
            for (int i = 0; i < STATES_PER_RUN; i++) {
                path.advance(SPACING);
                double[] point = new double[axes.size()];
                double[] expected = new double[axes.size()];
                for (int j = 0; j < axes.size(); j++) {
                    double wait = sameAxes ? 0 : (longest - axes.get(j).lag()) / host.timeUnit();
                    int source = sameAxes ? j : j % observables(host);
                    ModelEvaluator.SamplePath ahead = wait == 0 ? path : own.start(own.state(path), null);
                    ahead.advance(Math.min(wait, MAX_LAG));
                    double[] then = own.signal(ahead);
                    point[j] = then[source];
                    expected[j] = own.signalVelocity(then)[source];
                }
                double[] found = other.signalVelocity(point);
                for (int j = 0; j < axes.size(); j++) {
                    double u = expected[j] / other.units.speed(j);
                    double v = found[j] / other.units.speed(j);
                    difference += (u - v) * (u - v);
                    size += (u * u + v * v) / 2;
                }
            }
        }
        return size > 0 ? difference / size : 0;
    }
}

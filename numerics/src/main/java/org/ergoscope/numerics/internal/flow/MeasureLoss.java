package org.ergoscope.numerics.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.numerics.internal.points.Energy;

/**
 * The energy distance between where the model and the data take the starts in one leg, which is J1, plus that between
 * the delay vectors {@code (y(x), y(T x), y(T² x), …)} of an observable {@code y}, which makes J2.
 *
 * <p>Several observables make one vector {@code y}. Its delay measure holds each one's own as a marginal, and also their
 * phase relation, which separate measures leave to an initial condition.
 */
final class MeasureLoss implements FlowMap.Loss {
    /** Far below the spacing of the points, so the distance is hardly changed, but L-BFGS meets no kink. */
    private static final double SOFTENING = 0.05;

    /** One axis of a measure: a coordinate after some legs. */
    private record Axis(int leg, int coordinate) {}

    private record Term(List<Axis> axes, Energy energy, double[][] cloud, double[][] gradient) {}

    private final List<Term> terms = new ArrayList<>();

    /** @param observables how many of the leading coordinates make up {@code y}; 0 gives J1 */
    MeasureLoss(Legs legs, int observables) {
        double[][][] observed = legs.states();
        add(
                observed,
                IntStream.range(0, legs.data().dimension())
                        .mapToObj(j -> new Axis(1, j))
                        .toList());
        if (observables > 0) {
            add(
                    observed,
                    IntStream.range(0, observables * (legs.count() + 1))
                            .mapToObj(axis -> new Axis(axis / observables, axis % observables))
                            .toList());
        }
    }

    private void add(double[][][] observed, List<Axis> axes) {
        int size = observed[0].length;
        double[][] target = new double[axes.size()][size];
        gather(observed, axes, target);
        terms.add(new Term(
                axes, new Energy(target, SOFTENING), new double[axes.size()][size], new double[axes.size()][size]));
    }

    private static void gather(double[][][] states, List<Axis> axes, double[][] cloud) {
        for (int a = 0; a < cloud.length; a++) {
            Axis axis = axes.get(a);
            for (int s = 0; s < cloud[a].length; s++) {
                cloud[a][s] = states[axis.leg()][s][axis.coordinate()];
            }
        }
    }

    @Override
    public double evaluate(double[][][] states, double[][][] cotangents) {
        double sum = 0;
        for (Term term : terms) {
            gather(states, term.axes(), term.cloud());
            sum += term.energy().distance(term.cloud(), term.gradient());
            for (int a = 0; a < term.axes().size(); a++) {
                Axis axis = term.axes().get(a);
                for (int s = 0; s < states[0].length && axis.leg() > 0; s++) {
                    cotangents[axis.leg()][s][axis.coordinate()] += term.gradient()[a][s];
                }
            }
        }
        return sum;
    }
}

package org.ergoscope.numerics.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.field.PartlyKnown;
import org.ergoscope.numerics.internal.field.Polynomial;
import org.ergoscope.numerics.internal.field.PolynomialParser;
import org.ergoscope.numerics.internal.field.Units;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.transitions.Noise;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.signal.Quantiles;

/** What every attempt at one fit shares: the options, and the data in working coordinates. */
final class FitProblem {
    /** How far beyond the data a field is trusted, in standard deviations. */
    private static final double MARGIN = 0.5;

    private static final int STARTS = 32;

    final FitOptions options;
    final PreparedData prepared;
    final Trajectory data;
    final Units units;
    /** The components that are learnt. */
    final int[] components;

    /** Whether the data is a delay embedding of what looks like chaos. */
    final boolean chaotic;

    /** States spread as the data is, from which runs start. */
    final double[][] starts;

    private final Map<Integer, Polynomial> known = new TreeMap<>();
    private final List<Trajectory.Coordinate> coordinates;
    private final double rate;
    private final double[] low;
    private final double[] high;

    FitProblem(Trajectory raw, FitOptions options) throws PreparedData.UnusableDataException {
        this.options = options;
        coordinates = raw.coordinates();
        rate = 1 / raw.step();
        List<String> names =
                coordinates.stream().map(Trajectory.Coordinate::observable).toList();
        options.known().forEach((component, text) -> known.put(component, PolynomialParser.parse(text, names)));
        components = IntStream.range(0, raw.dimension())
                .filter(j -> !known.containsKey(j))
                .toArray();
        if (components.length == 0 || components.length + known.size() > raw.dimension()) {
            throw new IllegalArgumentException(
                    "The known components must be some, but not all, of the " + raw.dimension() + " that the data has");
        }
        prepared = PreparedData.of(raw, known);
        data = prepared.data();
        units = prepared.units();
        chaotic = delayed() && prepared.looksChaotic();
        starts = prepared.states(STARTS);
        low = new double[raw.dimension()];
        high = new double[raw.dimension()];
        for (int j = 0; j < low.length; j++) {
            Quantiles values = Quantiles.of(prepared.column(j).toArray());
            low[j] = values.at(0) - margin(values.at(0.25) - values.at(0));
            high[j] = values.at(1) + margin(values.at(1) - values.at(0.75));
        }
    }

    /** Narrow where a quarter of the data lies close to the edge, as between spikes: extrapolation fails there. */
    private static double margin(double quarter) {
        return Math.min(MARGIN, 4 * quarter * quarter);
    }

    /** Known components fix the units of time and space, so a field that has some is never rescaled. */
    boolean rescalable() {
        return known.isEmpty();
    }

    boolean delayed() {
        return coordinates.stream().anyMatch(coordinate -> coordinate.lag() > 0);
    }

    VelocityFamily complete(VelocityFamily learnt) {
        return PartlyKnown.of(learnt, known, units);
    }

    Dynamics dynamics(VelocityFamily whole, double[] parameters) {
        return new Dynamics(whole, parameters, low, high, starts);
    }

    /** A length in the signal's units, along each axis in working coordinates. */
    double[] lengths(double length) {
        return Arrays.stream(units.scale()).map(scale -> length / scale).toArray();
    }

    /** The diffusion that the options give, in working coordinates. */
    double[] givenDiffusion() {
        return Arrays.stream(units.scale())
                .map(scale -> options.diffusion() / scale / scale * units.time())
                .toArray();
    }

    /** Whether another model has this data's coordinates. */
    boolean sharesCoordinates(VelocityModel model) {
        return model.dimension() == coordinates.size()
                && IntStream.range(0, coordinates.size())
                        .allMatch(j -> Math.abs(model.axes().get(j).lag()
                                        - coordinates.get(j).lag())
                                <= 0.05 * coordinates.get(j).lag());
    }

    /** The model of a rescaled field, in the signal's units, whose runs start {@code from} these states. */
    VelocityModel model(
            VelocityFamily family, double[] parameters, Noise noise, Rescaling rescaling, List<double[]> from) {
        Units scaled = new Units(
                units.centre(),
                Arrays.stream(units.scale()).map(s -> s * rescaling.gain()).toArray(),
                units.time() / rescaling.speed());
        List<VelocityModel.Axis> axes = IntStream.range(0, coordinates.size())
                .mapToObj(j -> new VelocityModel.Axis(
                        coordinates.get(j).observable(),
                        coordinates.get(j).lag(),
                        scaled.centre()[j],
                        scaled.scale()[j],
                        low[j],
                        high[j],
                        noise.diffusion()[j],
                        noise.sensor()[j],
                        options.known().get(j)))
                .toList();
        VelocityFamily.Shape shape = family.shape();
        VelocityModel.Field field = new VelocityModel.Field(
                shape.kind(), Arrays.stream(shape.sizes()).boxed().toList(), list(shape.constants()), list(parameters));
        List<List<Double>> states = from.stream()
                .map(start -> {
                    double[] signal = new double[start.length];
                    scaled.toSignal(start, signal);
                    return list(signal);
                })
                .toList();
        return new VelocityModel(axes, scaled.time(), rate, field, states);
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}

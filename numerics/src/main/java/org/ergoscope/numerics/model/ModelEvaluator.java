package org.ergoscope.numerics.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.ergoscope.numerics.internal.field.Units;
import org.ergoscope.numerics.model.VelocityModel.Axis;
import org.jspecify.annotations.Nullable;

/** A model's plain values turned into objects that compute in working coordinates, for one thread. */
abstract sealed class ModelEvaluator permits FieldEvaluator, OscillatorEvaluator {
    /** One solution of the model's equation. */
    interface SamplePath {
        void advance(double duration);

        double value(int axis);
    }

    final List<Axis> axes;
    final Units units;

    ModelEvaluator(VelocityModel model) {
        axes = model.axes();
        units = new Units(each(Axis::centre), each(Axis::scale), model.timeUnit());
    }

    static ModelEvaluator of(VelocityModel model) {
        return model.field().oscillator() ? new OscillatorEvaluator(model) : new FieldEvaluator(model);
    }

    /** Throws {@link IllegalArgumentException} if the field does not suit the axes. */
    static void check(List<Axis> axes, VelocityModel.Field field) {
        if (field.oscillator()) {
            OscillatorEvaluator.restore(axes, field);
        } else {
            FieldEvaluator.checkField(axes, field);
        }
    }

    /** How many of the leading axes are present values; the rest are their past. */
    static int observables(List<Axis> axes) {
        return (int) axes.stream().takeWhile(axis -> axis.lag() == 0).count();
    }

    /** The path from a state, which has noise unless {@code random} is null. */
    abstract SamplePath start(double[] state, @Nullable RandomGenerator random);

    abstract double[] velocity(double[] state);

    abstract List<String> equations();

    static double[] array(List<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    final double[] each(ToDoubleFunction<Axis> value) {
        return axes.stream().mapToDouble(value).toArray();
    }

    final double[] working(double[] signal) {
        if (signal.length != axes.size()) {
            throw new IllegalArgumentException(
                    "A state of this model has " + axes.size() + " values, not " + signal.length);
        }
        if (!Arrays.stream(signal).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("A state's values must be finite");
        }
        double[] state = new double[signal.length];
        units.toWorking(signal, state);
        return state;
    }

    /** Where a path is now, in working coordinates. */
    final double[] state(SamplePath path) {
        double[] state = new double[axes.size()];
        Arrays.setAll(state, path::value);
        return state;
    }

    /** Where a path is now, in the signal's units. */
    final double[] signal(SamplePath path) {
        double[] state = state(path);
        units.toSignal(state, state);
        return state;
    }

    final double[] signalVelocity(double[] signal) {
        double[] velocity = velocity(working(signal));
        for (int j = 0; j < velocity.length; j++) {
            velocity[j] *= units.speed(j);
        }
        return velocity;
    }
}

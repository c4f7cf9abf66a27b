package org.ergoscope.numerics.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ergoscope.numerics.internal.field.Dynamics;
import org.ergoscope.numerics.internal.field.Families;
import org.ergoscope.numerics.internal.field.PartlyKnown;
import org.ergoscope.numerics.internal.field.Polynomial;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.PolynomialParser;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.model.VelocityModel.Axis;
import org.ergoscope.numerics.model.VelocityModel.Field;
import org.jspecify.annotations.Nullable;

/** Evaluates a model that is a velocity field in its own coordinates. */
final class FieldEvaluator extends ModelEvaluator {
    final Dynamics dynamics;
    final double[] diffusion;

    private final VelocityFamily learnt;
    private final Map<Integer, Polynomial> known;
    private final double[] parameters;

    FieldEvaluator(VelocityModel model) {
        super(model);
        learnt = family(axes, model.field());
        known = known(axes);
        parameters = array(model.field().parameters());
        double[][] starts =
                model.starts().stream().map(start -> working(array(start))).toArray(double[][]::new);
        dynamics = new Dynamics(
                PartlyKnown.of(learnt, known, units), parameters, each(Axis::low), each(Axis::high), starts);
        diffusion = each(Axis::diffusion);
    }

    static void checkField(List<Axis> axes, Field field) {
        known(axes);
        int expected = family(axes, field).parameterCount();
        if (field.parameters().size() != expected) {
            throw new IllegalArgumentException("This " + field.family() + " field needs " + expected
                    + " parameters, not " + field.parameters().size());
        }
    }

    private static VelocityFamily family(List<Axis> axes, Field field) {
        int[] sizes = field.sizes().stream().mapToInt(size -> size).toArray();
        int[] components = IntStream.range(0, axes.size())
                .filter(j -> axes.get(j).known() == null)
                .toArray();
        return Families.restore(
                new VelocityFamily.Shape(field.family(), sizes, array(field.constants())), axes.size(), components);
    }

    private static Map<Integer, Polynomial> known(List<Axis> axes) {
        List<String> names = axes.stream().map(Axis::observable).toList();
        Map<Integer, Polynomial> known = new HashMap<>();
        for (int j = 0; j < axes.size(); j++) {
            String text = axes.get(j).known();
            if (text != null) {
                known.put(j, PolynomialParser.parse(text, names));
            }
        }
        return known;
    }

    @Override
    SamplePath start(double[] start, @Nullable RandomGenerator random) {
        double[] state = start.clone();
        return new SamplePath() {
            @Override
            public void advance(double duration) {
                if (random == null) {
                    dynamics.advance(state, duration);
                } else {
                    dynamics.advance(state, duration, diffusion, random);
                }
            }

            @Override
            public double value(int axis) {
                return state[axis];
            }
        };
    }

    @Override
    double[] velocity(double[] state) {
        return dynamics.velocity(state);
    }

    @Override
    List<String> equations() {
        if (!(learnt instanceof PolynomialFamily polynomials)) {
            return List.of();
        }
        List<String> names = new ArrayList<>();
        List<Polynomial> coordinates = new ArrayList<>();
        for (int j = 0; j < axes.size(); j++) {
            names.add("x" + (j + 1));
            coordinates.add(Polynomial.variable(j)
                    .plus(Polynomial.constant(-units.centre()[j]))
                    .times(1 / units.scale()[j]));
        }
        List<Polynomial> components = polynomials.expand(parameters, coordinates);
        List<String> lines = new ArrayList<>();
        for (int j = 0, next = 0; j < axes.size(); j++) {
            Polynomial given = known.get(j);
            Polynomial velocity = given != null ? given : components.get(next++).times(units.speed(j));
            lines.add("d" + names.get(j) + "/dt = " + velocity.text(names));
        }
        return List.copyOf(lines);
    }
}

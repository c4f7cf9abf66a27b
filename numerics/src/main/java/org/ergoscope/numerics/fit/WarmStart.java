package org.ergoscope.numerics.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.Units;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.internal.transitions.VelocitySamples;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.model.VelocityModel.Axis;
import org.jspecify.annotations.Nullable;

/** An earlier model, seen in the present fit's working coordinates. */
final class WarmStart {
    /** The largest mean square error of a reusable model, as a share of the data's mean square velocity. */
    private static final double MAX_VELOCITY_ERROR = 0.25;

    private static final double UNBOUNDED = 100;

    private final VelocityModel model;
    private final UnaryOperator<double[]> field;
    private final Units units;

    private WarmStart(VelocityModel model, Units units) {
        this.model = model;
        // The field itself, without the pull outside its box, which no family could copy.
        List<Axis> open = model.axes().stream()
                .map(a -> new Axis(
                        a.observable(), a.lag(), a.centre(), a.scale(), -UNBOUNDED, UNBOUNDED, 0, 0, a.known()))
                .toList();
        this.field = new VelocityModel(open, model.timeUnit(), model.rate(), model.field(), model.starts()).velocity();
        this.units = units;
    }

    /** Null unless there is a model that still suits the data. */
    static @Nullable WarmStart of(@Nullable VelocityModel model, FitProblem problem) {
        if (model == null || !problem.sharesCoordinates(model)) {
            return null;
        }
        WarmStart previous = new WarmStart(model, problem.units);
        return problem.prepared.motions().isEmpty()
                        || problem.prepared.motions().stream().anyMatch(previous::explains)
                ? previous
                : null;
    }

    /** The model of an earlier attempt at the same problem, if it gave one. */
    static @Nullable WarmStart from(Fit fit, FitProblem problem) {
        VelocityModel model = fit.model();
        return model == null ? null : new WarmStart(model, problem.units);
    }

    private boolean explains(VelocitySamples motion) {
        double difference = 0;
        double size = 0;
        for (int s = 0; s < motion.size(); s += 7) {
            double[] velocity = velocity(motion.states()[s]);
            for (int j = 0; j < velocity.length; j++) {
                difference += Math.pow(velocity[j] - motion.velocities()[s][j], 2);
                size += Math.pow(motion.velocities()[s][j], 2);
            }
        }
        return difference < MAX_VELOCITY_ERROR * size;
    }

    double[] velocity(double[] state) {
        double[] signal = new double[state.length];
        units.toSignal(state, signal);
        double[] velocity = field.apply(signal);
        Arrays.setAll(velocity, j -> velocity[j] / units.speed(j));
        return velocity;
    }

    /** The degree of a polynomial model, and else 0. */
    int degree() {
        return model.field().family().equals(PolynomialFamily.KIND)
                ? model.field().sizes().get(0)
                : 0;
    }

    /** The stored parameters, if they are of this family. */
    double @Nullable [] parametersFor(VelocityFamily family) {
        VelocityModel.Field stored = model.field();
        boolean same = stored.family().equals(family.shape().kind())
                && stored.parameters().size() == family.parameterCount();
        return same ? stored.parameters().stream().mapToDouble(p -> p).toArray() : null;
    }
}

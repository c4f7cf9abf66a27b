package org.ergoscope.numerics.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ergoscope.numerics.internal.oscillator.Oscillator;
import org.jspecify.annotations.Nullable;

/**
 * A fitted equation of motion, {@code dz = v(z) dt + √(2D) dW}. It is stated in working coordinates, {@code z = (x -
 * centre) / scale} with time in units of {@code timeUnit}; its methods take and give the signal's units and seconds.
 * It is immutable, thread-safe and made of plain finite values, so any serialiser can store it.
 *
 * <p>The family {@code oscillator} states its equation for a hidden amplitude and phase instead. Its coordinates are a
 * waveform of those two plus background noise, and it ignores its axes' ranges, diffusion and noise.
 *
 * @param timeUnit in seconds; about one radian of the signal's cycle
 * @param rate the data's sample rate, in Hz
 * @param starts states on the data's attractor, in the signal's units, spread as the data is
 */
public record VelocityModel(List<Axis> axes, double timeUnit, double rate, Field field, List<List<Double>> starts) {
    /**
     * One coordinate. All but the first four values and {@code known} are in working coordinates.
     *
     * @param lag how many seconds ago the observable had this value: 0 but for a delay coordinate
     * @param low with {@code high}, the range in which the field is trusted; beyond it a state is pulled back
     * @param diffusion {@code D} along this axis
     * @param noise the standard deviation of what the data has beside the dynamics, such as sensor noise
     * @param known this component of the velocity, where it was given: a polynomial in the signal's units and seconds
     */
    public record Axis(
            String observable,
            double lag,
            double centre,
            double scale,
            double low,
            double high,
            double diffusion,
            double noise,
            @Nullable String known) {
        public Axis {
            requireFinite(List.of(lag, centre, scale, low, high, diffusion, noise));
            if (scale <= 0 || low >= high || lag < 0 || diffusion < 0 || noise < 0) {
                throw new IllegalArgumentException(
                        "An axis needs a positive scale and range, and no negative lag, diffusion or noise");
            }
        }
    }

    /**
     * The learnt components of the velocity.
     *
     * @param family such as {@code polynomial}
     * @param sizes with {@code constants}, what is fixed about the family, such as a degree or centres
     */
    public record Field(String family, List<Integer> sizes, List<Double> constants, List<Double> parameters) {
        public Field {
            sizes = List.copyOf(sizes);
            constants = requireFinite(constants);
            parameters = requireFinite(parameters);
        }

        /** Whether it is of the family {@code oscillator}. */
        public boolean oscillator() {
            return Oscillator.KIND.equals(family);
        }
    }

    /** @throws IllegalArgumentException if the values do not make a model */
    public VelocityModel {
        axes = List.copyOf(axes);
        starts = starts.stream().map(VelocityModel::requireFinite).toList();
        int dimension = axes.size();
        if (dimension == 0 || starts.isEmpty() || starts.stream().anyMatch(start -> start.size() != dimension)) {
            throw new IllegalArgumentException("A model needs axes, and starting states with a value for each");
        }
        if (!(timeUnit > 0 && rate > 0 && Double.isFinite(timeUnit + rate))) {
            throw new IllegalArgumentException("A model's time unit and rate must be positive");
        }
        ModelEvaluator.check(axes, field);
    }

    private static List<Double> requireFinite(List<Double> values) {
        if (!values.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("A model's values must be finite");
        }
        return List.copyOf(values);
    }

    public int dimension() {
        return axes.size();
    }

    /** The velocity at each state, in the signal's units a second. */
    public double[][] velocities(double[]... states) {
        return Arrays.stream(states).map(velocity()).toArray(double[][]::new);
    }

    /** The velocity as a function of the state, for one thread; cheaper than many calls of {@link #velocities}. */
    public UnaryOperator<double[]> velocity() {
        return ModelEvaluator.of(this)::signalVelocity;
    }

    /** An endless run at {@code rate} Hz, from a start on the data's attractor that the seed picks. */
    public Simulation simulation(double rate, long seed, boolean noise) {
        return new Simulation(this, rate, seed, noise);
    }

    /** The first samples of {@link #simulation}, as {@code [coordinate][sample]}. */
    public double[][] simulate(int samples, double rate, long seed, boolean noise) {
        Simulation simulation = simulation(rate, seed, noise);
        double[][] columns = new double[dimension()][samples];
        for (int i = 0; i < samples; i++) {
            double[] state = simulation.next();
            for (int j = 0; j < state.length; j++) {
                columns[j][i] = state[j];
            }
        }
        return columns;
    }

    /**
     * One line for each component, such as {@code dx2/dt = -1 x1 + 2 x2 - 2 x1^2 x2}, in the signal's units and
     * seconds, where {@code x1} is the first axis. An oscillator has those of its amplitude {@code A} and phase {@code
     * phi}, and then one for each observable. Other families than these two have none.
     */
    public List<String> equations() {
        return ModelEvaluator.of(this).equations();
    }

    /**
     * How far this model's velocity field is from another's, on the states that the two visit: the RMS difference over
     * the RMS speed. It is 0 for equal fields, 0.1 to 0.2 for a frequency 10 % off, and at most 2. Where the delays
     * differ, each model's own runs are embedded with the other's delays. Two oscillators are compared at equal
     * amplitude and phase.
     *
     * @throws IllegalArgumentException if the two do not have the same number of observables
     */
    public double distanceFrom(VelocityModel other) {
        return FieldDistance.between(this, other);
    }
}

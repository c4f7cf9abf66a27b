package org.ergoscope.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.internal.field.Polynomial;
import org.ergoscope.numerics.internal.field.PolynomialFamily;
import org.ergoscope.numerics.internal.field.Units;
import org.ergoscope.numerics.internal.transitions.PhaseCurve;
import org.ergoscope.numerics.internal.transitions.Regression;
import org.ergoscope.numerics.internal.transitions.VelocitySamples;
import org.ergoscope.numerics.signal.Quantiles;
import org.ergoscope.numerics.signal.Scale;

/**
 * The data in working coordinates, with the velocities that can be estimated from its samples.
 *
 * @param data in working coordinates, without outliers, and averaged down where it was oversampled
 * @param frequency of the first coordinate's cycle, in Hz; 0 if the samples show none
 * @param motions alternative estimates of the velocities, one for each alias; none if the samples lie too far apart
 * @param aliased whether a faster motion would have given the same samples
 */
record PreparedData(Trajectory data, Units units, double frequency, List<VelocitySamples> motions, boolean aliased) {
    /** Data that no field can be fitted to. */
    static final class UnusableDataException extends Exception {
        private static final long serialVersionUID = 1;

        UnusableDataException(String reason) {
            super(reason);
        }
    }

    /** In median steps: a longer pause between random samples is a gap in the search for their cycle. */
    private static final double LONGEST_PAUSE = 20;

    private static final int LEAST_STATES = 50;
    private static final int SAMPLES_A_CYCLE = 48;
    /** Samples resolve the motion when one minus the correlation of neighbours is below this. */
    private static final double SMOOTH = 0.3;

    /** In chaos, a cubic field leaves less than this share of a linear one's error in the velocities. */
    private static final double NONLINEAR_GAIN = 0.8;
    /** In more dimensions, a cubic field has too many terms to regress quickly. */
    private static final int MAX_CHAOS_DIMENSION = 5;

    static PreparedData of(Trajectory raw, Map<Integer, Polynomial> known) throws UnusableDataException {
        requireStates(raw);
        Scale[] scales = new Scale[raw.dimension()];
        for (int j = 0; j < scales.length; j++) {
            double[] series = raw.series(j);
            scales[j] = Quantiles.of(series).scale(series);
            if (!(scales[j].rms() > 0 && Double.isFinite(scales[j].rms()))) {
                throw new UnusableDataException(
                        "Coordinate " + (j + 1) + " of the signal is constant, so there is no motion to fit.");
            }
        }
        double[] centre = Arrays.stream(scales).mapToDouble(Scale::mean).toArray();
        double[] scale = Arrays.stream(scales).mapToDouble(Scale::rms).toArray();
        Trajectory data = raw.within(
                        Arrays.stream(scales).mapToDouble(Scale::low).toArray(),
                        Arrays.stream(scales).mapToDouble(Scale::high).toArray())
                .rescaled(centre, scale, 1);
        requireStates(data);
        Units seconds = new Units(centre, scale, 1);
        int[] steps = joined(data, 1);
        boolean scalar = raw.coordinates().get(raw.dimension() - 1).lag() > 0 || raw.dimension() == 1;
        if (roughness(data, steps, 1) < SMOOTH || (scalar && data.evenlyTimed())) {
            return resolved(data, seconds, known.isEmpty());
        }
        return sparse(data, seconds, steps, known);
    }

    private static void requireStates(Trajectory data) throws UnusableDataException {
        if (data.size() < LEAST_STATES) {
            throw new UnusableDataException("There are only " + data.size() + " usable states, and a fit needs "
                    + LEAST_STATES + "; record for longer, or in longer bursts.");
        }
    }

    /** Some of the states that are followed by {@code lag} more with no gap. */
    private static int[] joined(Trajectory data, int lag) {
        return VelocitySamples.spread(IntStream.range(0, data.size()).filter(i -> data.joined(i, lag)), 10_000);
    }

    /** One minus the correlation of the given states with those {@code lag} later. */
    private static double roughness(Trajectory data, int[] steps, int lag) {
        double sum = 0;
        for (int i : steps) {
            for (int j = 0; j < data.dimension(); j++) {
                sum += Math.pow(data.value(i + lag, j) - data.value(i, j), 2);
            }
        }
        return steps.length == 0 ? 1 : sum / (2.0 * steps.length * data.dimension());
    }

    private static PreparedData resolved(Trajectory data, Units seconds, boolean allLearnt)
            throws UnusableDataException {
        Cycle cycle = Cycle.of((data.evenlyTimed() ? data : data.resampled(LONGEST_PAUSE)).series(0));
        if (!cycle.cyclic() && cycle.period() < 8 && allLearnt && data.dimension() <= 8) {
            throw new UnusableDataException(
                    "The signal is noise-like: it has no cycle, and no memory from one sample to the next.");
        }
        double period = cycle.period() * data.step();
        int factor = (int) (cycle.period() / SAMPLES_A_CYCLE);
        Trajectory averaged = factor > 1 && data.evenlyTimed() ? data.averaged(factor) : data;
        Trajectory working = retimed(averaged.size() < LEAST_STATES ? data : averaged, period / (2 * Math.PI));
        List<VelocitySamples> motions = usable(List.of(VelocitySamples.differentiate(working)));
        return new PreparedData(
                working, seconds.per(period / (2 * Math.PI)), cycle.cyclic() ? 1 / period : 0, motions, false);
    }

    /** Samples that lie far apart: a cycle in phase order, the closest of random times, or the known components. */
    private static PreparedData sparse(Trajectory data, Units seconds, int[] steps, Map<Integer, Polynomial> known)
            throws UnusableDataException {
        if (data.dimension() > 1 && steps.length > 0) {
            PhaseCurve curve = new PhaseCurve(data);
            List<Double> frequencies = curve.frequencies();
            if (!frequencies.isEmpty()) {
                double unit = 1 / Math.abs(frequencies.get(0));
                Trajectory working = retimed(data, unit);
                List<VelocitySamples> motions = new ArrayList<>();
                frequencies.forEach(frequency -> motions.add(curve.samples(frequency * unit)));
                if (data.evenlyTimed() && working.step() < Math.PI / 2) {
                    motions.add(VelocitySamples.differentiate(working));
                }
                return new PreparedData(working, seconds.per(unit), 0, usable(motions), data.evenlyTimed());
            }
        }
        int[] closest = Arrays.stream(steps)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> data.time(i + 1) - data.time(i)))
                .limit(Math.max(LEAST_STATES, steps.length / 20))
                .mapToInt(i -> i)
                .toArray();
        if (!data.evenlyTimed() && roughness(data, closest, 1) < SMOOTH) {
            double squares = Arrays.stream(closest)
                    .mapToDouble(i -> Math.pow(data.time(i + 1) - data.time(i), 2))
                    .sum();
            double unit = Math.sqrt(squares / closest.length / (2 * roughness(data, closest, 1) + 1e-6));
            Trajectory working = retimed(data, unit);
            return new PreparedData(
                    working, seconds.per(unit), 0, usable(List.of(VelocitySamples.differentiate(working))), false);
        }
        if (known.isEmpty() && data.evenlyTimed() && roughness(data, steps, 1) < 3 * SMOOTH) {
            return resolved(data, seconds, true);
        }
        double unit = known.isEmpty() ? data.step() : knownTime(data, seconds, known);
        return new PreparedData(retimed(data, unit), seconds.per(unit), 0, List.of(), known.isEmpty());
    }

    /** The time in which the known components move a state by one standard deviation. */
    private static double knownTime(Trajectory data, Units seconds, Map<Integer, Polynomial> known) {
        double sum = 0;
        double[] signal = new double[data.dimension()];
        for (int i = 0; i < data.size(); i++) {
            seconds.toSignal(data.state(i), signal);
            for (Map.Entry<Integer, Polynomial> component : known.entrySet()) {
                sum += Math.pow(component.getValue().value(signal) / seconds.speed(component.getKey()), 2);
            }
        }
        return sum > 0 && Double.isFinite(sum) ? Math.sqrt(data.size() / sum * known.size()) : data.step();
    }

    private static List<VelocitySamples> usable(List<VelocitySamples> motions) {
        return motions.stream().filter(m -> m.size() >= LEAST_STATES / 2).toList();
    }

    private static Trajectory retimed(Trajectory data, double unit) {
        double[] ones = new double[data.dimension()];
        Arrays.fill(ones, 1);
        return data.rescaled(new double[ones.length], ones, unit);
    }

    /**
     * Whether the data looks like noise round a fixed point: its states crowd round their mean, where an oscillation
     * leaves a hole, and it does not repeat after a few cycles, as a spiky one does.
     */
    boolean noiseLike() {
        double[][] states = states(2000);
        long central = Arrays.stream(states)
                .filter(state -> Arrays.stream(state).map(z -> z * z).sum() < 0.25 * state.length)
                .count();
        return central > 0.08 * states.length && !repeats() && !looksChaotic();
    }

    /**
     * Whether the data does not repeat after a few cycles, although its velocities follow a nonlinear law. Those of
     * filtered noise gain nothing from terms beyond the linear ones.
     */
    boolean looksChaotic() {
        return !motions.isEmpty()
                && data.dimension() <= MAX_CHAOS_DIMENSION
                && !repeats()
                && regressionError(3) < NONLINEAR_GAIN * regressionError(1);
    }

    /** On the later half of the velocities, of a polynomial fitted to the earlier half. */
    private double regressionError(int degree) {
        int[] components = IntStream.range(0, data.dimension()).toArray();
        PolynomialFamily family = new PolynomialFamily(data.dimension(), components, degree);
        VelocitySamples motion = motions.get(0);
        Regression earlier = new Regression(family, components, motion.range(0, motion.size() / 2));
        Regression later = new Regression(family, components, motion.range(motion.size() / 2, motion.size()));
        return later.error(earlier.solve(earlier, 0).parameters());
    }

    private boolean repeats() {
        double cycle = 2 * Math.PI / data.step();
        return frequency > 0
                && IntStream.rangeClosed((int) (3.5 * cycle), (int) (4.5 * cycle))
                        .anyMatch(lag -> roughness(data, joined(data, lag), lag) < SMOOTH);
    }

    /** Up to {@code most} states, spread as the data is. */
    double[][] states(int most) {
        return Arrays.stream(VelocitySamples.spread(IntStream.range(0, data.size()), most))
                .mapToObj(data::state)
                .toArray(double[][]::new);
    }

    /** The least of each coordinate. */
    double[] low() {
        return IntStream.range(0, data.dimension())
                .mapToDouble(j -> column(j).min().orElseThrow())
                .toArray();
    }

    double[] high() {
        return IntStream.range(0, data.dimension())
                .mapToDouble(j -> column(j).max().orElseThrow())
                .toArray();
    }

    DoubleStream column(int axis) {
        return IntStream.range(0, data.size()).mapToDouble(i -> data.value(i, axis));
    }
}

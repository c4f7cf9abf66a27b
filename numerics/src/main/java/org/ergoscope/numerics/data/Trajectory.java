package org.ergoscope.numerics.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Observed states in time order, evenly or randomly timed. A row with a non-finite value is a gap: it is left out, and
 * its neighbours are not {@linkplain #joined joined}, so that no transition or delay vector spans it. Immutable.
 */
public final class Trajectory {
    /** What a coordinate holds: the named observable, {@code lag} seconds ago. */
    public record Coordinate(String observable, double lag) {}

    private final List<Coordinate> coordinates;
    private final double[] states;
    private final double[] times;
    /** For each state, how many steps without a gap follow it. */
    private final int[] ahead;

    private final double step;
    private final boolean even;

    private Trajectory(
            List<Coordinate> coordinates, double[] states, double[] times, int[] ahead, double step, boolean even) {
        this.coordinates = List.copyOf(coordinates);
        this.states = states;
        this.times = times;
        this.ahead = ahead;
        this.step = step;
        this.even = even;
    }

    /** Columns sampled together at {@code rate} Hz, named {@code x1}, {@code x2}, and so on. */
    public static Trajectory sampled(double rate, double[]... columns) {
        if (!(rate > 0 && Double.isFinite(rate)) || columns.length == 0) {
            throw new IllegalArgumentException("A trajectory needs a positive rate and at least one column");
        }
        double[] times = new double[columns[0].length];
        Arrays.setAll(times, i -> i / rate);
        return of(numbered(columns.length), times, columns, 1 / rate, true);
    }

    /** Columns sampled together at increasing {@code times}, in seconds, which need not be evenly spaced. */
    public static Trajectory timed(double[] times, double[]... columns) {
        if (times.length < 2 || columns.length == 0) {
            throw new IllegalArgumentException("A trajectory needs at least two times and one column");
        }
        double[] steps = new double[times.length - 1];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        for (int i = 0; i < steps.length; i++) {
            if (!(steps[i] > 0 && Double.isFinite(steps[i]))) {
                throw new IllegalArgumentException("Times must increase, but do not at sample " + (i + 2));
            }
        }
        Arrays.sort(steps);
        double median = steps[steps.length / 2];
        boolean even = steps[steps.length - 1] - steps[0] < 1e-6 * median;
        return of(numbered(columns.length), times, columns, median, even);
    }

    private static List<Coordinate> numbered(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(j -> new Coordinate("x" + j, 0))
                .toList();
    }

    private static Trajectory of(
            List<Coordinate> coordinates, double[] times, double[][] columns, double step, boolean even) {
        if (Arrays.stream(columns).anyMatch(column -> column.length != times.length)) {
            throw new IllegalArgumentException("The columns of a trajectory must be equally long");
        }
        int dimension = columns.length;
        double[] states = new double[Math.multiplyExact(times.length, dimension)];
        Arrays.setAll(states, at -> columns[at % dimension][at / dimension]);
        int[] ahead =
                IntStream.range(0, times.length).map(i -> times.length - 1 - i).toArray();
        return new Trajectory(coordinates, states, times, ahead, step, even)
                .where((value, axis) -> Double.isFinite(value));
    }

    /** The same states, with a name for each column. */
    public Trajectory named(List<String> names) {
        if (names.size() != dimension()) {
            throw new IllegalArgumentException(dimension() + " columns cannot take " + names.size() + " names");
        }
        List<Coordinate> renamed = IntStream.range(0, dimension())
                .mapToObj(j -> new Coordinate(names.get(j), coordinates.get(j).lag()))
                .toList();
        return new Trajectory(renamed, states, times, ahead, step, even);
    }

    /**
     * The delay embedding. With {@code k} observables, coordinate {@code j} is observable {@code j % k}, {@code j / k}
     * delays ago. Every observable is used, so the dimension is at least {@code k}.
     *
     * @param delay in samples
     */
    public Trajectory embed(int delay, int dimension) {
        int observables = dimension();
        if (delay < 1 || dimension < 1) {
            throw new IllegalArgumentException("The delay and the dimension must be at least 1");
        }
        if (dimension <= observables) {
            return this;
        }
        if (!even) {
            throw new IllegalArgumentException(
                    "A delay embedding needs evenly timed samples; give one column for each state coordinate instead");
        }
        long span = (long) ((dimension - 1) / observables) * delay;
        List<Coordinate> delayed = new ArrayList<>();
        double[][] columns = new double[dimension][size()];
        for (int j = 0; j < dimension; j++) {
            long back = (long) (j / observables) * delay;
            Coordinate source = coordinates.get(j % observables);
            delayed.add(new Coordinate(source.observable(), source.lag() + back * step));
            for (int i = 0; i < size(); i++) {
                boolean whole = i >= span && ahead[(int) (i - span)] >= span;
                columns[j][i] = whole ? value((int) (i - back), j % observables) : Double.NaN;
            }
        }
        return of(delayed, times, columns, step, true);
    }

    /** The same trajectory in other units: {@code (x - centre) / scale}, with time in units of {@code timeUnit}. */
    public Trajectory rescaled(double[] centre, double[] scale, double timeUnit) {
        int dimension = dimension();
        double[] scaled = new double[states.length];
        Arrays.setAll(scaled, at -> (states[at] - centre[at % dimension]) / scale[at % dimension]);
        List<Coordinate> lags = coordinates.stream()
                .map(c -> new Coordinate(c.observable(), c.lag() / timeUnit))
                .toList();
        double[] scaledTimes = Arrays.stream(times).map(t -> t / timeUnit).toArray();
        return new Trajectory(lags, scaled, scaledTimes, ahead, step / timeUnit, even);
    }

    /** Evenly timed states averaged in groups of {@code factor}, which lowers the rate and the sensor noise. */
    public Trajectory averaged(int factor) {
        if (factor < 1 || !even) {
            throw new IllegalArgumentException("Averaging needs evenly timed samples and a factor of 1 or more");
        }
        int[] starts = IntStream.range(0, size())
                .filter(i -> (ahead[i] + 1) % factor == 0)
                .toArray();
        int dimension = dimension();
        double[] means = new double[starts.length * dimension];
        for (int at = 0; at < means.length; at++) {
            for (int k = 0; k < factor; k++) {
                means[at] += value(starts[at / dimension] + k, at % dimension) / factor;
            }
        }
        double[] groupTimes = Arrays.stream(starts).mapToDouble(i -> times[i]).toArray();
        int[] groupsAhead = Arrays.stream(starts).map(i -> ahead[i] / factor).toArray();
        return new Trajectory(coordinates, means, groupTimes, groupsAhead, step * factor, true);
    }

    /**
     * The same observables at even times, the median step apart, by linear interpolation. Nothing is drawn across a gap,
     * nor across a pause of more than {@code longestPause} such steps.
     */
    public Trajectory resampled(double longestPause) {
        double[][] columns = new double[dimension()][];
        Arrays.setAll(columns, j -> resampled(j, longestPause * step));
        double[] evenTimes = new double[columns[0].length];
        Arrays.setAll(evenTimes, i -> i * step);
        return of(coordinates, evenTimes, columns, step, true);
    }

    private double[] resampled(int coordinate, double longestPause) {
        DoubleStream.Builder values = DoubleStream.builder();
        // From state i to the next even time.
        double offset = 0;
        for (int i = 0; i + 1 < size(); i++) {
            double width = times[i + 1] - times[i];
            if (ahead[i] == 0 || width > longestPause) {
                values.add(Double.NaN);
                offset = 0;
                continue;
            }
            for (; offset < width; offset += step) {
                values.add(value(i, coordinate) + offset / width * (value(i + 1, coordinate) - value(i, coordinate)));
            }
            offset -= width;
        }
        return values.build().toArray();
    }

    /** The states from {@code from} up to but not including {@code to}. */
    public Trajectory slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        int[] following = IntStream.range(from, to)
                .map(i -> Math.min(ahead[i], to - 1 - i))
                .toArray();
        double[] selected = Arrays.copyOfRange(states, from * dimension(), to * dimension());
        return new Trajectory(coordinates, selected, Arrays.copyOfRange(times, from, to), following, step, even);
    }

    /** The same trajectory with a gap in place of each state that lies outside a box. */
    public Trajectory within(double[] low, double[] high) {
        return where((value, axis) -> value >= low[axis] && value <= high[axis]);
    }

    private interface Condition {
        boolean holds(double value, int axis);
    }

    private Trajectory where(Condition condition) {
        boolean[] missing = new boolean[size()];
        for (int i = 0; i < missing.length; i++) {
            for (int j = 0; j < dimension(); j++) {
                missing[i] |= !condition.holds(value(i, j), j);
            }
        }
        int[] rows = IntStream.range(0, size()).filter(i -> !missing[i]).toArray();
        int dimension = dimension();
        double[] selected = new double[rows.length * dimension];
        Arrays.setAll(selected, at -> value(rows[at / dimension], at % dimension));
        int[] following = new int[rows.length];
        for (int i = rows.length - 2; i >= 0; i--) {
            following[i] = rows[i + 1] == rows[i] + 1 && joined(rows[i], 1) ? following[i + 1] + 1 : 0;
        }
        double[] kept = Arrays.stream(rows).mapToDouble(i -> times[i]).toArray();
        return new Trajectory(coordinates, selected, kept, following, step, even);
    }

    public List<Coordinate> coordinates() {
        return coordinates;
    }

    public int dimension() {
        return coordinates.size();
    }

    /** The number of states. */
    public int size() {
        return times.length;
    }

    public double value(int state, int coordinate) {
        return states[state * dimension() + coordinate];
    }

    /** A copy of one state. */
    public double[] state(int state) {
        return Arrays.copyOfRange(states, state * dimension(), (state + 1) * dimension());
    }

    /** A copy of all the states, one after another. */
    public double[] states() {
        return states.clone();
    }

    /** One coordinate of every state, with one NaN at each gap. */
    public double[] series(int coordinate) {
        double[] series = new double[2 * size()];
        int length = 0;
        for (int i = 0; i < size(); i++) {
            series[length++] = value(i, coordinate);
            if (ahead[i] == 0 && i + 1 < size()) {
                series[length++] = Double.NaN;
            }
        }
        return Arrays.copyOf(series, length);
    }

    public double time(int state) {
        return times[state];
    }

    /** Whether {@code steps} more states follow this one with no gap. */
    public boolean joined(int state, int steps) {
        return ahead[state] >= steps;
    }

    /** The time between samples: the median, where it varies. */
    public double step() {
        return step;
    }

    public boolean evenlyTimed() {
        return even;
    }
}

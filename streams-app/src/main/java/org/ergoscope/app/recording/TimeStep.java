package org.ergoscope.app.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ergoscope.app.recording.table.Timing;

/**
 * The even step behind a column of times, seen through rounding, jitter and gaps.
 *
 * @param step between rows, in the times' unit
 * @param error the relative uncertainty of the step
 * @param wobble the largest departure from the step, in steps
 * @param tolerance by how many steps a time may come late without making a gap
 * @param sharing how many rows usually have the same time
 */
record TimeStep(double step, double error, double wobble, double tolerance, int sharing) {
    /** That of a column that counts samples. */
    static final TimeStep COUNTING = new TimeStep(1, 0, 0, 0.5, 1);

    private static final double TOLERANCE = 0.75;

    /** From one distinct time to the next. It spans several rows where times are rounded more coarsely than the step. */
    private record Stride(double length, int rows) {
        double step() {
            return length / rows;
        }
    }

    /** Empty when the times are uneven, or do not advance. */
    static Optional<TimeStep> of(double[] times, int count) {
        List<Stride> strides = strides(times, count);
        List<Stride> forward = only(strides, stride -> stride.length > 0);
        if (forward.size() <= strides.size() / 2) {
            return Optional.empty();
        }
        TimeStep rough = new TimeStep(median(forward, Stride::step), 0, 0, TOLERANCE, sharing(forward));
        Predicate<Stride> unbroken = stride -> stride.length > 0 && !rough.isGap(stride.length, stride.rows);

        // Times rounded to about the step advance by one quantum or two, and the twos are no gaps.
        double longest = 2.5 * median(forward, Stride::length);
        Predicate<Stride> near = stride -> stride.length > 0 && stride.length < longest;
        int doubles = only(strides, near.and(unbroken.negate())).size();
        if ((doubles == 0 || doubles >= Math.max(4, 0.05 * strides.size())) && staysOnGrid(strides, near)) {
            return Optional.of(measure(strides, near));
        }
        int single = only(forward, stride -> Math.abs(stride.step() / rough.step - 1) < 0.25)
                .size();
        int multiple =
                only(forward, stride -> isMultiple(stride.step() / rough.step)).size();
        boolean even = single > 0.5 * forward.size() && multiple >= 0.9 * forward.size();
        return even ? Optional.of(measure(strides, unbroken)) : Optional.empty();
    }

    /** A time that stood for {@code rows} rows may be rounded by as much again. */
    boolean isGap(double length, long rows) {
        return length > (2 * Math.max(rows, sharing) - 1 + tolerance) * step;
    }

    /** In Hz: the stated rate if the times allow it, and otherwise the one of fewest digits that they allow. */
    double rate(double unit, double stated) {
        double slack = Math.max(error, 1e-7);
        return Math.abs(stated * step * unit - 1) <= slack ? stated : Timing.rounded(step * unit, slack);
    }

    private static List<Stride> strides(double[] times, int count) {
        List<Stride> strides = new ArrayList<>();
        for (int from = 0, i = 1; i < count; i++) {
            if (times[i] != times[from]) {
                strides.add(new Stride(times[i] - times[from], i - from));
                from = i;
            }
        }
        // The first of coarse times is shared by fewer rows than the others.
        return strides.size() > 1 && strides.get(1).rows > 1 ? strides.subList(1, strides.size()) : strides;
    }

    private static boolean isMultiple(double steps) {
        return steps > 10 || (steps > 0.5 && Math.abs(steps - Math.rint(steps)) < 0.25);
    }

    /** Whether, between gaps, the times stay within one quantum of an even grid. */
    private static boolean staysOnGrid(List<Stride> strides, Predicate<Stride> unbroken) {
        List<Stride> kept = only(strides, unbroken);
        double step = meanStep(kept);
        double quantum = kept.stream().mapToDouble(Stride::length).min().orElse(0);
        double offset = 0;
        double low = 0;
        double high = 0;
        for (Stride stride : strides) {
            boolean joined = unbroken.test(stride);
            offset = joined ? offset + stride.length - stride.rows * step : 0;
            low = joined ? Math.min(low, offset) : 0;
            high = joined ? Math.max(high, offset) : 0;
            if (high - low > 1.5 * quantum) {
                return false;
            }
        }
        return kept.size() >= 0.8 * strides.size() && (kept.size() > 32 || high - low < 0.25 * quantum);
    }

    private static TimeStep measure(List<Stride> strides, Predicate<Stride> unbroken) {
        List<Stride> kept = only(strides, unbroken);
        double step = meanStep(kept);
        double wobble = 0;
        double late = 0;
        long rows = 0;
        for (Stride stride : kept) {
            wobble = Math.max(wobble, Math.abs(stride.length / step - stride.rows));
            late = Math.max(late, stride.length / step - (2 * stride.rows - 1));
            rows += stride.rows;
        }
        int runs = 1 + strides.size() - kept.size();
        return new TimeStep(
                step, 2 * wobble * Math.sqrt(runs) / rows, wobble, Math.max(TOLERANCE, late + 0.02), sharing(kept));
    }

    private static int sharing(List<Stride> strides) {
        return (int) median(strides, Stride::rows);
    }

    private static double meanStep(List<Stride> strides) {
        return strides.stream().mapToDouble(Stride::length).sum()
                / strides.stream().mapToInt(Stride::rows).sum();
    }

    private static double median(List<Stride> strides, ToDoubleFunction<Stride> figure) {
        return strides.stream().mapToDouble(figure).sorted().toArray()[(strides.size() - 1) / 2];
    }

    private static List<Stride> only(List<Stride> strides, Predicate<Stride> test) {
        return strides.stream().filter(test).toList();
    }
}

package org.ergoscope.app.recording.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column that may yet turn out to be a time, a counter or a signal.
 *
 * @param name empty when it has none
 * @param slot where its reader finds it
 * @param values gives its first values, and is asked only if a rule needs them
 * @param stamps whether it holds dates or times of day, as seconds
 */
public record ColumnStart(String name, @Nullable String unit, int slot, Supplier<double[]> values, boolean stamps) {
    /** How many values a reader should give, where the file has them. */
    public static final int HEAD = 2000;

    public ColumnStart {
        unit = unit == null || unit.isEmpty() ? UnitText.in(name) : unit;
        Supplier<double[]> given = values;
        List<double[]> kept = new ArrayList<>();
        values = () -> {
            if (kept.isEmpty()) {
                kept.add(Arrays.stream(given.get()).filter(Double::isFinite).toArray());
            }
            return kept.get(0);
        };
    }

    /** Its first values, without the missing ones. */
    double[] head() {
        return values.get();
    }

    /** Whether it rises from nearly every row to the next, as a clock does. */
    public boolean ticks() {
        double[] steps = steps();
        return steps.length > 0 && Arrays.stream(steps).filter(step -> step > 0).count() >= 0.98 * steps.length;
    }

    /** Whether nearly all its changes are downward. */
    boolean falls() {
        return Arrays.stream(steps()).anyMatch(step -> step < 0) && !rises(0.05);
    }

    /** Whether it starts with the same values as another. Columns far to its right are not read to find out. */
    boolean startsLike(ColumnStart other) {
        return slot - other.slot <= 64 && Arrays.equals(head(), other.head());
    }

    double meanStep() {
        return Arrays.stream(steps()).average().orElse(0);
    }

    public double medianStep() {
        double[] steps = steps();
        Arrays.sort(steps);
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    /** Whether at least {@code share} of its changes are upward. */
    boolean rises(double share) {
        double[] changes = Arrays.stream(steps()).filter(step -> step != 0).toArray();
        return changes.length > 0
                && Arrays.stream(changes).filter(step -> step > 0).count() >= share * changes.length;
    }

    /** Whether nearly all its steps are equal, in either direction. */
    boolean isEven() {
        double[] steps = steps();
        double median = steps.length < 2 ? 0 : medianStep();
        return median != 0
                && Arrays.stream(steps)
                                .filter(step -> Math.abs(step / median - 1) < 0.02)
                                .count()
                        >= 0.97 * steps.length;
    }

    /** Whether it counts rows. Large counts are left out, being more likely times since 1970. */
    boolean counts() {
        double[] steps = steps();
        return steps.length > 0
                && isWhole()
                && Math.abs(head()[0]) < 1e9
                && Arrays.stream(steps).filter(step -> step == 1).count() >= 0.8 * steps.length;
    }

    /** Whether it lies between 1982 and 2091 as days since 1900 or MATLAB's year 0, and steps by a round number only when so read. */
    boolean isSerialDate() {
        double[] head = head();
        if (!isEven() || (Math.abs(head[0] - 50_000) > 20_000 && Math.abs(head[0] - 743_960) > 20_000)) {
            return false;
        }
        double step = (head[head.length - 1] - head[0]) / (head.length - 1);
        return isRound(86_400 * step) && !isRound(step) && !isRound(1 / step);
    }

    private static boolean isRound(double value) {
        double leading = value / Math.pow(10, Math.floor(Math.log10(value)) - 1);
        return Math.abs(leading / Math.rint(leading) - 1) < 1e-4;
    }

    boolean isWhole() {
        return Arrays.stream(head()).allMatch(value -> value == Math.rint(value));
    }

    private double[] steps() {
        double[] head = head();
        return IntStream.range(1, head.length)
                .mapToDouble(i -> head[i] - head[i - 1])
                .toArray();
    }
}

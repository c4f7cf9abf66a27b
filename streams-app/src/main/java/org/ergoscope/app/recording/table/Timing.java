package org.ergoscope.app.recording.table;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about when its rows were sampled.
 *
 * @param origin the instant at which {@link RowChunk#times} are zero, in nanoseconds since the epoch
 * @param unit of {@link Kind#TIMES}, in seconds
 * @param rate in Hz as the file states it, or 0
 * @param doubt what to tell the user if that rate is used
 */
public record Timing(
        Kind kind,
        long origin,
        double unit,
        double rate,
        @Nullable String doubt) {
    private static final long LABVIEW_EPOCH = -2_082_844_800L;
    private static final long SPREADSHEET_EPOCH = -2_209_161_600L;
    private static final long MATLAB_EPOCH = -719_529L * 86_400;

    /** What {@link RowChunk#times} holds. */
    public enum Kind {
        NOTHING,
        COUNTS,
        TIMES
    }

    public Timing {
        // The reciprocal of a stated step, such as 2e-5 s, is off in its last bit.
        rate = plausible(rate)
                ? BigDecimal.valueOf(rate).round(new MathContext(15)).doubleValue()
                : 0;
    }

    public static boolean plausible(double rate) {
        return rate >= 1e-6 && rate <= 1e13;
    }

    /** The rate, or that of the period, with the fewest digits within a share {@code slack} of a measured period's. */
    public static double rounded(double period, double slack) {
        double rate = 1 / period;
        for (int digits = 1; digits <= 6 && Double.isFinite(rate) && rate > 0; digits++) {
            MathContext rounding = new MathContext(digits);
            double byRate = BigDecimal.valueOf(rate).round(rounding).doubleValue();
            double byPeriod = BigDecimal.ONE
                    .divide(BigDecimal.valueOf(period).round(rounding), MathContext.DECIMAL128)
                    .doubleValue();
            double nearer = Math.abs(byRate - rate) <= Math.abs(byPeriod - rate) ? byRate : byPeriod;
            if (Math.abs(nearer / rate - 1) <= slack) {
                return nearer;
            }
        }
        return rate;
    }

    /** Times that count from {@code base}, both in {@code unit} seconds. */
    static Timing times(long base, double unit, double rate) {
        BigDecimal seconds = BigDecimal.valueOf(base).multiply(BigDecimal.valueOf(unit));
        // From 1970 these would fall after 2065; they count from LabVIEW's 1904, or from 1900 if they are days.
        if (seconds.doubleValue() > 3e9 && seconds.doubleValue() < 5e9) {
            seconds = seconds.add(BigDecimal.valueOf(unit == 86_400 ? SPREADSHEET_EPOCH : LABVIEW_EPOCH));
        } else if (unit == 86_400 && base > 700_000) {
            seconds = seconds.add(BigDecimal.valueOf(MATLAB_EPOCH));
        }
        long origin = nanos(seconds.doubleValue()) == 0
                ? 0
                : seconds.movePointRight(9).longValue();
        return new Timing(Kind.TIMES, origin, unit, rate, null);
    }

    /** Seconds since 1970, from seconds since 1904. */
    public static long fromLabView(long seconds) {
        return seconds + LABVIEW_EPOCH;
    }

    /** A start that no clock would give is taken as zero: only the steps between times matter. */
    public static long nanos(double seconds) {
        double whole = Math.floor(seconds);
        return Math.abs(seconds) < 7e9 ? ((long) whole) * 1_000_000_000 + Math.round((seconds - whole) * 1e9) : 0;
    }
}

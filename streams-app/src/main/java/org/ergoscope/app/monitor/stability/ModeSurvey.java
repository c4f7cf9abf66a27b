package org.ergoscope.app.monitor.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.ModeFollower;
import org.ergoscope.numerics.modes.Modes;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a stretch of samples now and then, and searches it for modes. The first stretch is also searched as it grows,
 * so that figures come early. Where the dominant cycle is very long, every other stretch is of averaged samples.
 */
final class ModeSurvey {
    /** The values in a stretch. The Rijke tube's weakest mode, under 1 % of the variance, shows in 20,000 to 30,000. */
    private static final int LENGTH = 28 * 1024;
    /** The values that are kept at most, from a long baseline or when a search is late. */
    private static final int LONGEST = 2 * LENGTH;
    /** The values in the first search. */
    private static final int SHORTEST = 2048;
    /** How much the first stretch grows between searches. */
    private static final double GROWTH = 1.5;
    /** The values in a piece, which is stored once. */
    private static final int PIECE = 256;
    /** The samples in a dominant cycle from which a stretch of raw samples holds too few of them. */
    private static final int LONG_CYCLE = 128;
    /** The values in a cycle after averaging. */
    private static final int AVERAGED_CYCLE = 48;
    /** The pause between stretches. A search takes about 10 ms, which this makes 0.2 ns a sample. */
    private static final long PAUSE_SAMPLES = 50_000_000;
    /** The same in seconds, if that is sooner: at such rates the cost does not matter. */
    private static final double PAUSE_SECONDS = 60;
    /** The share of the pause that must have passed before a change of regime ends it. */
    private static final double HASTY_PAUSE = 0.02;

    record SurveyPiece(float[] values) implements StoredOnce {}

    record SurveySnapshot(
            int slowAveraging,
            int stretches,
            int due,
            boolean hasty,
            long idle,
            double idleSince,
            double origin,
            double sum,
            int summed,
            List<SurveyPiece> pieces,
            float[] open) {}

    /**
     * @param followers have taken the stretch, and can go on with the raw samples
     * @param samples raw ones in the stretch
     * @param lowest with {@code highest}, the frequencies that were searched, in Hz
     */
    record Findings(List<ModeFollower> followers, long samples, double lowest, double highest) {
        boolean covers(Mode mode) {
            return mode.frequency() > lowest && mode.frequency() < highest;
        }
    }

    private final int slowAveraging;
    private final List<SurveyPiece> pieces = new ArrayList<>();
    private final float[] open = new float[PIECE];
    private int filled;
    private int stretches;
    /** The length at which the next search is due; 0 during a pause. */
    private int due = SHORTEST;

    private boolean hasty;
    private long idle;
    private double idleSince;
    /** Values are kept as floats, so they are counted from the stretch's first. */
    private double origin;

    private double sum;
    private int summed;

    ModeSurvey(double cycle, double[] baseline) {
        slowAveraging = cycle > LONG_CYCLE ? (int) Math.min(1 << 20, cycle / AVERAGED_CYCLE) : 1;
        for (int i = (int) Math.max(0, baseline.length - (long) LONGEST * slowAveraging); i < baseline.length; i++) {
            if (Double.isFinite(baseline[i])) {
                add(baseline, i, i + 1);
            } else {
                gap();
            }
        }
    }

    ModeSurvey(SurveySnapshot snapshot) {
        slowAveraging = snapshot.slowAveraging();
        stretches = snapshot.stretches();
        due = snapshot.due();
        hasty = snapshot.hasty();
        idle = snapshot.idle();
        idleSince = snapshot.idleSince();
        origin = snapshot.origin();
        sum = snapshot.sum();
        summed = snapshot.summed();
        pieces.addAll(snapshot.pieces());
        filled = snapshot.open().length;
        System.arraycopy(snapshot.open(), 0, open, 0, filled);
    }

    SurveySnapshot snapshot() {
        return new SurveySnapshot(
                slowAveraging,
                stretches,
                due,
                hasty,
                idle,
                idleSince,
                origin,
                sum,
                summed,
                List.copyOf(pieces),
                Arrays.copyOf(open, filled));
    }

    void add(double[] samples, int from, int to) {
        if (due == 0) {
            idle += to - from;
            return;
        }
        int averaging = averaging();
        for (int i = from; i < to && length() < LONGEST; i++) {
            sum += samples[i];
            if (++summed == averaging) {
                if (length() == 0) {
                    origin = sum / averaging;
                }
                append((float) (sum / averaging - origin));
            }
        }
    }

    void gap() {
        if (length() > 0 && length() < LONGEST) {
            append(Float.NaN);
        }
        sum = 0;
        summed = 0;
    }

    /** Drops the stretch, or cuts the pause short, since the signal has changed. */
    void hasten() {
        hasty = due == 0;
        clear();
    }

    /** Returns null unless it searched. */
    @Nullable
    Findings searchIfDue(double rate, double time) {
        if (due == 0) {
            double passed = Math.max((double) idle / PAUSE_SAMPLES, Math.abs(time - idleSince) / PAUSE_SECONDS);
            boolean otherScaleUnseen = slowAveraging > 1 && stretches == 1;
            if (passed >= (hasty ? HASTY_PAUSE : 1) || otherScaleUnseen) {
                due = LENGTH;
                hasty = false;
            }
            return null;
        }
        int length = length();
        if (length < due) {
            return null;
        }
        Findings findings = search(rate, averaging());
        due = (int) Math.min(LENGTH, GROWTH * length);
        if (length >= LENGTH) {
            clear();
            stretches++;
            due = 0;
            idle = 0;
            idleSince = time;
        }
        return findings;
    }

    private Findings search(double rate, int averaging) {
        double[] values = new double[length()];
        int closed = pieces.size() * PIECE;
        Arrays.setAll(
                values, i -> origin + (i < closed ? pieces.get(i / PIECE).values()[i % PIECE] : open[i - closed]));
        List<ModeFollower> followers = Modes.follow(rate / averaging, values).stream()
                .map(follower -> averaging == 1 ? follower : follower.unaveraged(averaging))
                .toList();
        double boundary = slowAveraging == 1 ? 0 : rate / slowAveraging / 2;
        return averaging == 1
                ? new Findings(followers, values.length, boundary, rate)
                : new Findings(followers, (long) averaging * values.length, 0, boundary);
    }

    private int averaging() {
        return stretches % 2 == 0 ? slowAveraging : 1;
    }

    private int length() {
        return pieces.size() * PIECE + filled;
    }

    private void append(float value) {
        open[filled++] = value;
        sum = 0;
        summed = 0;
        if (filled == PIECE) {
            pieces.add(new SurveyPiece(open.clone()));
            filled = 0;
        }
    }

    private void clear() {
        pieces.clear();
        filled = 0;
        sum = 0;
        summed = 0;
    }
}

package org.ergoscope.numerics.counts;

import static org.ergoscope.numerics.counts.CountingPlan.CELLS;
import static org.ergoscope.numerics.counts.CountingPlan.COARSE_CELLS;

import java.util.Arrays;
import org.ergoscope.numerics.internal.band.BandFilter;

/**
 * Counts a stream of samples under a {@link CountingPlan}, in fixed memory. Every fourth stretch is held out, and no
 * transition spans two sets or a gap. The counts do not depend on how the samples are cut into calls. Not thread-safe.
 */
public final class OscillationCounter {
    /** A stretch's readings, over the longest lag: long enough for the two sets to be nearly independent. */
    private static final int STRETCH_LAGS = 8;

    private static final int STRETCHES_A_ROUND = 4;

    /**
     * Everything that a counter needs to go on, as plain values.
     *
     * @param sums the real and imaginary parts of the two windows in progress
     * @param position samples into the present hop
     * @param primed whether a whole hop has passed since the last gap
     * @param recentPhases the cosine and sine of the latest readings' phases, as a ring
     * @param recentCells their coarse cells
     * @param joined how many of those readings a transition may start from
     */
    public record CounterState(
            OscillationCounts counts,
            double[] sums,
            int position,
            boolean primed,
            float[] recentPhases,
            int[] recentCells,
            int joined) {}

    private final CountingPlan plan;
    private final AmplitudeCounts training;
    private final AmplitudeCounts heldOut;
    private final double[] realWeights;
    private final double[] imaginaryWeights;
    private final int[] lags;
    private final double cellsPerUnit;
    private final int stretch;
    private final double[] sums;
    private final float[] recentPhases;
    private final int[] recentCells;

    private int position;
    private boolean primed;
    private int joined;
    /** Readings into the present round of stretches. */
    private int inRound;

    private int ringEnd;

    public OscillationCounter(CountingPlan plan) {
        this(new CounterState(
                new OscillationCounts(
                        plan,
                        AmplitudeCounts.empty(plan.lags().size()),
                        AmplitudeCounts.empty(plan.lags().size())),
                new double[4],
                0,
                false,
                new float[2 * plan.longestLag()],
                new int[plan.longestLag()],
                0));
    }

    /** Goes on exactly as the counter that gave {@link #save}. */
    public OscillationCounter(CounterState saved) {
        plan = saved.counts().plan();
        training = saved.counts().training().copy();
        heldOut = saved.counts().heldOut().copy();
        BandFilter filter = new BandFilter(plan.period(), plan.hop());
        realWeights = filter.realWeights();
        imaginaryWeights = filter.imaginaryWeights();
        lags = plan.lags().stream().mapToInt(lag -> lag).toArray();
        cellsPerUnit = CELLS / (plan.high() - plan.low());
        stretch = STRETCH_LAGS * plan.longestLag();
        sums = saved.sums().clone();
        position = saved.position();
        primed = saved.primed();
        recentPhases = saved.recentPhases().clone();
        recentCells = saved.recentCells().clone();
        joined = saved.joined();
        inRound = (int) ((training.readings() + heldOut.readings()) % ((long) STRETCHES_A_ROUND * stretch));
        ringEnd = inRound % recentCells.length;
    }

    /** The counts of a whole signal, in which NaN marks a gap, with nothing held out. */
    public static AmplitudeCounts countAll(CountingPlan plan, double[] signal) {
        OscillationCounter counter = new OscillationCounter(plan);
        BandFilter.Readings readings = new BandFilter(plan.period(), plan.hop()).read(signal);
        for (int i = 0; i < readings.size(); i++) {
            if (Double.isNaN(readings.real()[i])) {
                counter.gap();
            } else {
                counter.count(counter.training, readings.real()[i], readings.imaginary()[i]);
            }
        }
        return counter.training;
    }

    /** Takes finite samples, from {@code from} up to but not including {@code to}. */
    public void add(double[] samples, int from, int to) {
        int hop = plan.hop();
        for (int at = from; at < to; ) {
            int length = Math.min(to - at, hop - position);
            accumulate(samples, at, length, position, position + hop);
            at += length;
            position += length;
            if (position == hop) {
                endHop();
            }
        }
    }

    /** Each sample lies in the second half of one window and the first half of the next. */
    private void accumulate(double[] samples, int from, int length, int early, int late) {
        double closingReal = sums[0];
        double closingImaginary = sums[1];
        double openingReal = sums[2];
        double openingImaginary = sums[3];
        for (int k = 0; k < length; k++) {
            double x = samples[from + k];
            closingReal += realWeights[late + k] * x;
            closingImaginary += imaginaryWeights[late + k] * x;
            openingReal += realWeights[early + k] * x;
            openingImaginary += imaginaryWeights[early + k] * x;
        }
        sums[0] = closingReal;
        sums[1] = closingImaginary;
        sums[2] = openingReal;
        sums[3] = openingImaginary;
    }

    private void endHop() {
        if (primed) {
            int firstHeldOut = (STRETCHES_A_ROUND - 1) * stretch;
            if (inRound == 0 || inRound == firstHeldOut) {
                joined = 0;
            }
            count(inRound < firstHeldOut ? training : heldOut, sums[0], sums[1]);
            inRound = inRound + 1 == STRETCHES_A_ROUND * stretch ? 0 : inRound + 1;
        }
        sums[0] = sums[2];
        sums[1] = sums[3];
        sums[2] = 0;
        sums[3] = 0;
        position = 0;
        primed = true;
    }

    private void count(AmplitudeCounts counts, double real, double imaginary) {
        double amplitude = Math.sqrt(real * real + imaginary * imaginary);
        double inverse = 1 / amplitude;
        boolean hasPhase = inverse > 0 && inverse < Double.POSITIVE_INFINITY;
        double cos = hasPhase ? real * inverse : 1;
        double sin = hasPhase ? imaginary * inverse : 0;
        int cell = Math.max(0, Math.min(CELLS - 1, (int) ((amplitude - plan.low()) * cellsPerUnit)));
        int coarse = cell / (CELLS / COARSE_CELLS);
        counts.occupation()[cell]++;
        for (int l = 0; l < lags.length && lags[l] <= joined; l++) {
            int then = ringEnd >= lags[l] ? ringEnd - lags[l] : ringEnd - lags[l] + recentCells.length;
            int row = l * COARSE_CELLS + recentCells[then];
            counts.transitions()[row * COARSE_CELLS + coarse]++;
            counts.turns()[2 * row] += cos * recentPhases[2 * then] + sin * recentPhases[2 * then + 1];
            counts.turns()[2 * row + 1] += sin * recentPhases[2 * then] - cos * recentPhases[2 * then + 1];
        }
        recentPhases[2 * ringEnd] = (float) cos;
        recentPhases[2 * ringEnd + 1] = (float) sin;
        recentCells[ringEnd] = coarse;
        ringEnd = ringEnd + 1 == recentCells.length ? 0 : ringEnd + 1;
        joined = Math.min(joined + 1, recentCells.length);
    }

    /** The next sample does not follow the last. */
    public void gap() {
        Arrays.fill(sums, 0);
        position = 0;
        primed = false;
        joined = 0;
    }

    /** A copy of the counts so far. */
    public OscillationCounts counts() {
        return new OscillationCounts(plan, training.copy(), heldOut.copy());
    }

    public CounterState save() {
        return new CounterState(
                counts(), sums.clone(), position, primed, recentPhases.clone(), recentCells.clone(), joined);
    }
}

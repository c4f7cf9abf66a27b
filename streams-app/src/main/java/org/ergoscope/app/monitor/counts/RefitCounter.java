package org.ergoscope.app.monitor.counts;

import org.ergoscope.app.event.FitRequest;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.counts.OscillationCounter;
import org.ergoscope.numerics.counts.OscillationCounts;
import org.jspecify.annotations.Nullable;

/**
 * Counts a channel's first observable between two refits, within one regime. Samples are averaged down as the excerpt's
 * were, so that the work and the state stay small however oversampled the signal is.
 */
public final class RefitCounter {
    private static final int AVERAGES_AT_ONCE = 64;

    /**
     * The counter as plain values.
     *
     * @param decimation how many samples make one average
     * @param pending how many of them {@code sum} holds
     */
    public record CounterSnapshot(OscillationCounter.CounterState counter, int decimation, int pending, double sum) {}

    private final OscillationCounter counter;
    private final int decimation;
    private final double[] averages = new double[AVERAGES_AT_ONCE];
    private int pending;
    private double sum;

    private RefitCounter(OscillationCounter counter, int decimation) {
        this.counter = counter;
        this.decimation = decimation;
    }

    public RefitCounter(CounterSnapshot snapshot) {
        this(new OscillationCounter(snapshot.counter()), snapshot.decimation());
        pending = snapshot.pending();
        sum = snapshot.sum();
    }

    /**
     * A counter whose band, mesh and lags suit a request's excerpt, or null if that has no oscillation to follow.
     *
     * @param rate of the channel's raw samples, in Hz
     */
    public static @Nullable RefitCounter after(FitRequest request, double rate) {
        CountingPlan plan = CountingPlan.of(request.rate(), request.values()[0]);
        int decimation = (int) Math.max(1, Math.round(rate / request.rate()));
        return plan == null ? null : new RefitCounter(new OscillationCounter(plan), decimation);
    }

    /** Takes finite raw samples, as {@code [observable][sample]}, up to but not including {@code to}. */
    public void add(double[][] samples, int from, int to) {
        if (decimation == 1) {
            counter.add(samples[0], from, to);
            return;
        }
        double[] signal = samples[0];
        int made = 0;
        for (int at = from; at < to; ) {
            int end = (int) Math.min(to, (long) at + decimation - pending);
            pending += end - at;
            double total = sum;
            while (at < end) {
                total += signal[at++];
            }
            sum = total;
            if (pending == decimation) {
                averages[made++] = sum / decimation;
                pending = 0;
                sum = 0;
            }
            if (made == averages.length || at == to) {
                counter.add(averages, 0, made);
                made = 0;
            }
        }
    }

    /** The next sample does not follow the last. */
    public void gap() {
        pending = 0;
        sum = 0;
        counter.gap();
    }

    /** A copy of the counts so far, for {@link FitRequest#withCounts}. */
    public OscillationCounts counts() {
        return counter.counts();
    }

    public CounterSnapshot snapshot() {
        return new CounterSnapshot(counter.save(), decimation, pending, sum);
    }
}

package org.ergoscope.app.monitor.sampling;

import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.numerics.embedding.Cycle;

/**
 * How a regime's samples become delay vectors, transitions and windows. An oversampled signal is first averaged down
 * to at most 64 <i>slots</i> a cycle, and the last five components count slots.
 *
 * @param period the cycle, or the time scale of a signal without one, in samples
 * @param share of the variance that lies in the cycle; 0 without one
 * @param lead the observable whose cycle it is
 * @param decimation samples per slot
 * @param stride from one counted delay vector to the next; it divides the delay and the lags
 * @param step the delay
 * @param lag the longer of the two lags of the transitions
 * @param pane a quarter of the shortest window
 * @param tone the cycle whose phase is followed, or a few of a coarsely sampled one; 0 when the cycle is too weak or too coarsely sampled for that
 */
public record Embedding(
        double period,
        double share,
        int lead,
        int dimension,
        int decimation,
        int stride,
        int step,
        int lag,
        int pane,
        int tone) {
    /** In a window. */
    public static final int PANES = 4;

    static final int SLOTS_PER_CYCLE = 64;
    private static final int MOST_STRIDE = 4;
    static final int CYCLES_PER_PANE = 8;
    static final int LEAST_PANE = 128;

    /** In slots a cycle: nearer the Nyquist frequency, a cycle cannot be told from its alias. */
    private static final double LEAST_TONE_SLOTS = 2.3;
    /** Thresholds cannot be calibrated on fewer, so a short baseline gets short panes. */
    public static final int LEAST_PANES = 16;

    /** What the monitor would choose for a signal that goes on like these samples. */
    public static Embedding choose(double[] samples, MonitorSettings settings) {
        return of(Cycle.of(samples), 0, 1, Integer.MAX_VALUE, settings);
    }

    /** For a baseline of {@code length} values that are each the average of {@code averaged} samples. */
    static Embedding of(Cycle cycle, int lead, int averaged, int length, MonitorSettings settings) {
        double period = cycle.period() * averaged;
        double wanted = settings.cycle == Setting.AUTO ? period : settings.cycle;
        double scale = Math.min(wanted, (double) length * averaged / (cycle.cyclic() ? LEAST_PANES : 2 * LEAST_PANES));
        int further = (int) Math.ceil(scale / averaged / SLOTS_PER_CYCLE);
        while (further > 1 && settings.delay % (further * averaged) != 0) {
            further--;
        }
        int decimation = further * averaged;
        int room = length / further / LEAST_PANES;
        double perCycle = scale / decimation;
        int whole = (int) Math.round(perCycle);
        int pane = slots(
                settings.window / 4,
                decimation,
                Math.max(LEAST_PANE, CYCLES_PER_PANE * whole),
                room < whole ? room : room - room % whole);
        boolean tonal = cycle.share() >= 0.4 && Math.abs(scale / period - 1) < 0.1 && perCycle >= LEAST_TONE_SLOTS;
        int tone = perCycle >= 4.5 ? whole : wholeCycles(perCycle);
        // Neighbouring delay vectors of a densely sampled cycle mostly share their cell, so 8 to 16 a cycle are
        // counted.
        int stride = MOST_STRIDE;
        while (stride > 1
                && (whole <= stride * SLOTS_PER_CYCLE / (2 * MOST_STRIDE)
                        || pane < stride * LEAST_PANE / 2
                        || settings.delay % (stride * decimation) != 0
                        || settings.lag % (stride * decimation) != 0)) {
            stride /= 2;
        }
        return new Embedding(
                period,
                cycle.share(),
                lead,
                settings.dimension,
                decimation,
                stride,
                stride * slots(settings.delay, stride * decimation, perCycle / 4 / stride, room / 4 / stride),
                stride * slots(settings.lag, stride * decimation, perCycle / stride, room / stride),
                pane,
                tonal && pane >= tone ? tone : 0);
    }

    /** Three or four cycles, whichever are nearer to a whole number of slots. */
    private static int wholeCycles(double perCycle) {
        double three = 3 * perCycle;
        double four = 4 * perCycle;
        return (int) Math.round(Math.abs(three - Math.rint(three)) <= Math.abs(four - Math.rint(four)) ? three : four);
    }

    private static int slots(int setting, int decimation, double auto, int most) {
        double slots = setting == Setting.AUTO ? auto : setting / (double) decimation;
        return (int) Math.max(1, Math.min(most, Math.round(slots)));
    }

    public boolean cyclic() {
        return share > 0;
    }

    /** How many cycles the {@link #tone} spans. */
    public int toneCycles() {
        return (int) Math.max(1, Math.round(tone * decimation / period));
    }

    /** In samples. */
    public long paneSamples() {
        return (long) pane * decimation;
    }

    /** In samples. */
    public int delay() {
        return step * decimation;
    }

    /** The shortest window, in samples. */
    public long window() {
        return PANES * paneSamples();
    }

    /** In Hz; 0 without a cycle. */
    public double frequency(double rate) {
        return cyclic() ? rate / period : 0;
    }

    /**
     * A signal with no cycle forgets its state quickly, and shows how fast it moves only well within a delay. Saved
     * counts were made by this rule, so it is part of their format.
     */
    public int shortLag() {
        return stride * Math.max(1, Math.round(lag / (cyclic() ? 4f : 16f) / stride));
    }

    /** The first observable gives {@code dimension} coordinates, and each further one two: enough for its phase. */
    public int coordinates(int observables) {
        return dimension + 2 * (observables - 1);
    }

    /** How far back a delay vector reaches. */
    public int span(int observables) {
        return step * Math.max(dimension - 1, observables > 1 ? 1 : 0);
    }

    /** How far back the counting of a slot reaches. */
    public int history(int observables) {
        return Math.max(tone, span(observables) + lag);
    }
}

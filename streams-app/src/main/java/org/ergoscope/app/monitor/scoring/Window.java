package org.ergoscope.app.monitor.scoring;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.counting.Tally;
import org.ergoscope.app.monitor.sampling.Embedding;

/**
 * A rolling window of four panes, with its latest scores and how long they have been high or low. Each time its
 * content has been replaced, that becomes one pane of the window a level up.
 *
 * <p>Adding up and comparing transitions is most of a window's cost, so while all its scores are low that is done only
 * when it has been replaced. No transition is left out, and the other statistics are scored at every pane.
 */
public final class Window {
    public static final int PANES = Embedding.PANES;
    public static final int LEVELS = 3;
    /** A statistic is not judged when gaps leave it less than this share of its usual observations. */
    static final double LEAST_FILL = 0.3;

    /** Scores below this count towards clearing. The room up to 1 keeps an alert from flapping. */
    private static final double CALM = 0.7;
    /** By level: how many scores in a row must reach 1. With five, the first and last window share no sample. */
    private static final int[] PERSISTENCE = {5, 4, 3};

    /** From this score on, transitions are compared at every pane. */
    private static final double WARY = 0.5;

    private static final int[] SETTLING = {6, 3, 2};

    public final double[] scores = new double[Statistic.COUNT];
    private final int level;
    private final Pane[] ring = new Pane[PANES];
    private final Pane sum = new Pane();
    private final Tally tally;
    /** Whether {@link #sum} has the transitions of the present panes too. */
    private boolean whole = true;

    private long closed;

    private int high;
    private int calm;
    private boolean judged;
    private boolean escaped;
    private long highSince;

    /** The tally is a workspace for any of the histograms. */
    Window(int level, Tally tally) {
        this.tally = tally;
        this.level = level;
        Arrays.setAll(ring, none -> new Pane());
    }

    /** The length of a level's window, in the shortest panes. */
    public static int panes(int level) {
        return PANES << (2 * level);
    }

    /** What a distance counts for in a window with this share of its usual observations: fewer stray further. */
    static double discount(double fill) {
        return Math.sqrt(Math.min(1, fill));
    }

    /** The oldest pane, to be overwritten before {@link #close}. */
    Pane next() {
        return ring[(int) (closed % PANES)];
    }

    /** How many panes it has taken since it was empty. */
    long closed() {
        return closed;
    }

    void close() {
        closed++;
        addUp();
    }

    private void addUp() {
        sum.sumStates(ring, 0, (int) Math.min(closed, PANES), tally);
        whole = false;
    }

    boolean full() {
        return closed >= PANES;
    }

    boolean renewed() {
        return closed % PANES == 0;
    }

    /** Hands its content to the window a level up. */
    void promote(Window above) {
        above.next().copy(sum());
        above.close();
    }

    public Pane sum() {
        if (!whole) {
            sum.sumTransitions(ring, 0, (int) Math.min(closed, PANES), tally);
            whole = true;
        }
        return sum;
    }

    /** Renews its {@link #scores}, and tells whether it held enough signal for any of them. */
    boolean compare(Scorer scorer) {
        boolean fit = scorer.scoreStates(level, sum, scores);
        if (renewed() || score() >= WARY) {
            fit |= scorer.scoreTransitions(level, sum(), scores);
        }
        return fit;
    }

    /** Takes note of new {@link #scores}. A window that gaps left unfit to judge changes no streak. */
    void judge(boolean fit, long sample) {
        judged = fit;
        escaped = false;
        if (fit) {
            double score = score();
            highSince = high == 0 ? sample : highSince;
            high = score >= 1 ? Math.min(high + 1, Byte.MAX_VALUE) : 0;
            calm = score < CALM ? Math.min(calm + 1, Byte.MAX_VALUE) : 0;
        }
    }

    /** Takes note that the newest pane lay far outside the mesh, which chance cannot do: two such are enough. */
    void escape(double overshoot, long sample) {
        scores[Statistic.OCCUPATION] = Math.max(scores[Statistic.OCCUPATION], overshoot);
        boolean again = escaped;
        judge(true, sample);
        high += again ? PERSISTENCE[level] : 0;
        escaped = true;
    }

    int worst() {
        int worst = 0;
        for (int statistic = 1; statistic < scores.length; statistic++) {
            worst = scores[statistic] > scores[worst] ? statistic : worst;
        }
        return worst;
    }

    public double score() {
        return scores[worst()];
    }

    boolean escaped() {
        return escaped;
    }

    public boolean starved() {
        return full() && !judged;
    }

    public boolean high() {
        return high > 0;
    }

    /** The sample at which the present run of high scores was first seen. */
    long highSince() {
        return highSince;
    }

    boolean departed() {
        return high >= PERSISTENCE[level];
    }

    boolean settled() {
        return calm >= SETTLING[level];
    }

    void empty() {
        closed = 0;

        high = 0;
        calm = 0;
        escaped = false;
        sum.clear();
        whole = true;
        Arrays.fill(scores, 0);
    }

    /** Its panes and streaks. */
    public record Snapshot(
            long closed,
            int high,
            int calm,
            boolean judged,
            boolean escaped,
            long highSince,
            double[] scores,
            List<Pane.Snapshot> ring) {}

    Snapshot snapshot() {
        return new Snapshot(
                closed,
                high,
                calm,
                judged,
                escaped,
                highSince,
                scores.clone(),
                Arrays.stream(ring).limit(closed).map(Pane::snapshot).toList());
    }

    void restore(Snapshot saved) {
        closed = saved.closed();
        high = saved.high();
        calm = saved.calm();
        judged = saved.judged();
        escaped = saved.escaped();
        highSince = saved.highSince();
        System.arraycopy(saved.scores(), 0, scores, 0, scores.length);
        for (int pane = 0; pane < saved.ring().size(); pane++) {
            ring[pane] = Pane.of(saved.ring().get(pane));
        }
        addUp();
    }
}

package org.ergoscope.app.monitor.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/** Compares each window of a pyramid with its recent past, and finds scores that stay high. Slow wander cancels. */
public final class StepDetector {
    /**
     * A level whose scores are raised.
     *
     * @param high how many in a row have reached 1
     * @param since the sample at which the first of those came
     * @param abrupt whether the change then lay mostly within the window
     * @param held the recent past as it was then, which later ones are compared with
     */
    public record Streak(int level, int high, long since, boolean abrupt, Stretch.@Nullable Snapshot held) {}

    /** Its seed, its streaks, and by level the latest score of each statistic. */
    public record Snapshot(
            RecentPast.@Nullable Seed seed, List<Streak> streaks, List<String> statistics, List<double[]> scores) {}

    private final StatisticSet set;
    private final WindowPyramid pyramid;
    private final ThresholdCalibrator calibrator;
    private final RecentPast past;
    private final double[][] scores;
    private final Stretch anchor;
    private final WindowComparison comparison = new WindowComparison();
    private final double[] sizes;

    /** By observable: the power of the recent past over its usual power, up to 1. */
    private final double[] strengths;

    private final int[] high = new int[DetectorTuning.LEVELS];
    private final long[] since = new long[DetectorTuning.LEVELS];
    private final boolean[] abrupt = new boolean[DetectorTuning.LEVELS];
    private final @Nullable Stretch[] held = new Stretch[DetectorTuning.LEVELS];

    StepDetector(RegimeTracker tracker, Snapshot saved) {
        set = tracker.set;
        pyramid = tracker.pyramid;
        calibrator = tracker.calibrator;
        anchor = tracker.anchor;
        strengths = new double[set.frame().observables()];
        past = new RecentPast(set, pyramid, saved.seed());
        scores = new double[DetectorTuning.LEVELS][set.size()];
        sizes = new double[set.size()];
        for (Streak streak : saved.streaks()) {
            high[streak.level()] = streak.high();
            since[streak.level()] = streak.since();
            abrupt[streak.level()] = streak.abrupt();
            held[streak.level()] = streak.held() == null ? null : set.restore(streak.held());
        }
        for (int level = 0; level < saved.scores().size(); level++) {
            double[] stored = saved.scores().get(level);
            Arrays.setAll(scores[level], i -> {
                int index = saved.statistics().indexOf(set.get(i).id());
                return index < 0 ? 0 : stored[index];
            });
        }
    }

    /**
     * Judges the windows up to level {@code top}, which have just moved on, and returns the first level with a step or -1.
     *
     * @param calibrate whether they may show what is normal
     * @param certain whether the change is already known to have lasted
     */
    int judge(int top, long sample, boolean calibrate, boolean warming, boolean certain) {
        int found = -1;
        for (int level = top; level >= 0; level--) {
            boolean wary = scores[level][worst(level)] >= DetectorTuning.WARY || certain;
            if (pyramid.full(level) && (level > 0 || wary || pyramid.closed(0) % 2 == 0) && compare(level, warming)) {
                if (calibrate && pyramid.renewed(level) && !past.stale(level)) {
                    calibrator.observe(
                            level,
                            sizes,
                            level + 1 < scores.length && scores[level + 1][worst(level + 1)] >= DetectorTuning.WARY);
                }
                follow(level, sample);
                int needed = level == 0 && certain ? 2 : DetectorTuning.persistence(level);
                found = high[level] >= needed && abrupt[level] && goesOn(level) && isNew(level) ? level : found;
            }
        }
        return found;
    }

    /** Renews a level's sizes and scores. Counts cost the most, so they wait for a fresh window unless they are wary. */
    private boolean compare(int level, boolean warming) {
        Stretch reference = reference(level);
        if (reference.panes() == 0) {
            return false;
        }
        Allowance allowance =
                past.stale(level) ? Allowance.WANDER : warming && level > 0 ? Allowance.TREND : Allowance.NONE;
        boolean counted = level < DetectorTuning.COUNTED_LEVELS && !past.stale(RecentPast.COUNTED);
        Stretch longest = past.longest();
        for (int o = 0; o < strengths.length; o++) {
            double gain = set.gain(reference, anchor, o);
            gain = longest.panes() > 0 ? Math.min(gain, set.gain(reference, longest, o)) : gain;
            strengths[o] = gain < 1 ? Math.max(DetectorTuning.WEAKEST, gain * gain) : 1;
        }
        boolean judged = false;
        for (int i = 0; i < sizes.length; i++) {
            DriftStatistic statistic = set.get(i);
            if (statistic.kind() != DriftStatistic.Kind.COUNTS) {
                comparison.of(set, i, pyramid.window(level), reference);
            } else if (!counted) {
                comparison.size = Double.NaN;
            } else if (scores[level][i] >= DetectorTuning.WARY || pyramid.renewed(level)) {
                comparison.of(set, i, pyramid.countedWindow(level), reference(RecentPast.COUNTED));
            } else {
                continue;
            }
            // A weaker oscillation is thrown about more by the same noise.
            comparison.precision *= statistic.steadiness(strengths[statistic.observable()]);
            scores[level][i] = calibrator.score(level, i, comparison, allowance);
            sizes[i] = comparison.standardised();
            judged |= !Double.isNaN(sizes[i]);
        }
        return judged;
    }

    Stretch reference(int level) {
        Stretch frozen = held[level];
        return frozen != null ? frozen : past.reference(level);
    }

    private void follow(int level, long sample) {
        // A long window that only shows a trend goes on with its recent past.
        if (scores[level][worst(level)] < 1 || (high[level] >= DetectorTuning.persistence(level) && !abrupt[level])) {
            release(level);
        } else if (high[level]++ == 0) {
            since[level] = sample;
            held[level] = copyOfReference(level);
            abrupt[level] = level == 0 || sudden(level);
        }
        if (level == 1 && high[level] > 0) {
            abrupt[level] |= tooFastForDrift();
        }
    }

    /** What a step at this level has left. The shortest recent past is noisy, and may hold a change that came gently. */
    Stretch left(int level) {
        boolean longer = level == 0 && reference(RecentPast.COUNTED).panes() > 0 && !past.stale(RecentPast.COUNTED);
        return copyOfReference(longer ? RecentPast.COUNTED : level);
    }

    /** With the counts that go with it. */
    private Stretch copyOfReference(int level) {
        Stretch copy = set.newStretch();
        copy.addSums(reference(level));
        if (level < DetectorTuning.COUNTED_LEVELS) {
            copy.counts().copy(reference(RecentPast.COUNTED).counts());
        }
        return copy;
    }

    /** Whether the change at level 1 is too large for a trend that is tolerated.  */
    private boolean tooFastForDrift() {
        DriftStatistic statistic = set.get(worst(1));
        return !statistic.warms()
                || Math.abs(statistic.difference(pyramid.window(1), reference(1)))
                        >= DetectorTuning.TREND_SHARE * statistic.tolerance(calibrator.tolerances);
    }

    /** Whether the window differs from the panes just before it by most of what it differs from its recent past. */
    private boolean sudden(int level) {
        DriftStatistic statistic = set.get(worst(level));
        if (statistic.kind() == DriftStatistic.Kind.COUNTS) {
            return true;
        }
        Stretch before = set.newStretch();
        pyramid.older(level, Embedding.PANES).forEach(before::addSums);
        Stretch window = pyramid.window(level);
        return !(statistic.difference(window, before) / statistic.difference(window, reference(level))
                < DetectorTuning.ABRUPT);
    }

    /** Whether the newer half of the window shares the change. A brief one keeps a score high until it has rolled out. */
    private boolean goesOn(int level) {
        DriftStatistic statistic = set.get(worst(level));
        if (statistic.kind() == DriftStatistic.Kind.COUNTS) {
            return high[level] >= DetectorTuning.persistence(0);
        }
        Stretch newer = set.newStretch();
        pyramid.older(level, 0).subList(0, Embedding.PANES / 2).forEach(newer::addSums);
        return !(statistic.difference(newer, reference(level))
                        / statistic.difference(pyramid.window(level), reference(level))
                < DetectorTuning.ABRUPT);
    }

    /** Whether the longer past shows the change too. If not, it was the recent past that strayed, as in a passing dip. */
    private boolean isNew(int level) {
        DriftStatistic statistic = set.get(worst(level));
        if (level >= DetectorTuning.COUNTED_LEVELS
                || statistic.kind() == DriftStatistic.Kind.COUNTS
                || past.stale(level + 1)) {
            return true;
        }
        Stretch window = pyramid.window(level);
        double share =
                statistic.difference(window, reference(level + 1)) / statistic.difference(window, reference(level));
        return !(share * scores[level][worst(level)] < DetectorTuning.CONFIRMED);
    }

    private int worst(int level) {
        int worst = 0;
        for (int i = 1; i < sizes.length; i++) {
            worst = scores[level][i] > scores[level][worst] ? i : worst;
        }
        return worst;
    }

    private void release(int level) {
        high[level] = 0;
        held[level] = null;
    }

    /**
     * Describes the step at a level, which then starts a new streak. A score grows about in proportion as the changed
     * signal fills the window, so it first reached 1 when {@code 1 / score} of the window had changed.
     */
    Finding.Departure take(int level, long earliestOnset, @Nullable BandSpectrum spectrum) {
        int worst = worst(level);
        Stretch left = left(level);
        double length = (double) (set.frame().embedding().window() << (2 * level));
        long onset = since[level] - Math.round(length * (1 / scores[level][worst] + 0.5 / Embedding.PANES));
        double difference = set.get(worst).kind() == DriftStatistic.Kind.COUNTS
                ? 0
                : set.get(worst).difference(pyramid.window(level), left);
        Finding.Departure step = new Finding.Departure(
                Finding.Departure.Cause.STEP,
                level,
                set.get(worst).id(),
                difference,
                set.byId(scores[level]),
                Math.max(0, Math.min(onset, earliestOnset)),
                set.snapshot(left, true),
                spectrum,
                null);
        release(level);
        return step;
    }

    /** The recent past as a seed, or the present seed while there is none. */
    RecentPast.@Nullable Seed seedNow() {
        return reference(0).panes() == 0 || past.stale(0)
                ? past.seed()
                : new RecentPast.Seed(set.snapshot(left(0), true), false);
    }

    /** Whether a step may be under way. */
    boolean suspicious() {
        for (int level = 0; level < high.length; level++) {
            if (high[level] > 0 && abrupt[level]) {
                return true;
            }
        }
        return false;
    }

    /** The highest score of each statistic at any level. */
    double[] scores() {
        return IntStream.range(0, set.size())
                .mapToDouble(i -> Arrays.stream(scores)
                        .mapToDouble(level -> level[i])
                        .max()
                        .orElse(0))
                .toArray();
    }

    /** After the pyramid's upper levels were emptied. */
    void restart(RecentPast.@Nullable Seed seed) {
        past.restart(seed);
        for (int level = 0; level < high.length; level++) {
            release(level);
            Arrays.fill(scores[level], 0);
        }
    }

    Snapshot snapshot() {
        List<Streak> streaks = new ArrayList<>();
        List<double[]> latest = new ArrayList<>();
        for (int level = 0; level < high.length && pyramid.closed(level) > 0; level++) {
            Stretch frozen = held[level];
            if (frozen != null) {
                streaks.add(new Streak(level, high[level], since[level], abrupt[level], set.snapshot(frozen, true)));
            }
            latest.add(scores[level].clone());
        }
        return new Snapshot(
                past.seed(),
                streaks,
                IntStream.range(0, set.size()).mapToObj(i -> set.get(i).id()).toList(),
                latest);
    }
}

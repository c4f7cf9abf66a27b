package org.ergoscope.app.monitor.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.monitor.tuning.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * Learns, for each statistic and each level of window, how far a window strays from its recent past while nothing
 * changes, and sets the thresholds from that. The baseline gives the start for level 0, and each level for the next.
 */
public final class ThresholdCalibrator {
    private static final int COUNT = 0;
    private static final int SUM = 1;
    private static final int SQUARES = 2;
    private static final int FOURTHS = 3;

    /** The moments in use, then the batch that waits, then the one that is being filled. */
    private static final int STAGES = 3;

    private static final int MOMENTS = 4;

    /**
     * What one level has shown.
     *
     * @param moments by {@link DriftStatistic#id}: for each stage a count, and sums of the first, second and fourth power
     */
    public record LevelMoments(int windows, Map<String, double[]> moments) implements StoredOnce {}

    private final StatisticSet set;
    private final Limits[] limits;
    final Tolerances tolerances;
    private final double sensitivity;
    private final List<Level> levels = new ArrayList<>();

    /** What never changes of a statistic's thresholds. Arrays are by direction, downwards first. */
    private record Limits(
            boolean counts,
            Chance prior,
            double decay,
            double least,
            double tolerance,
            double fallFactor,
            double[] certain,
            double[] wandered) {
        static Limits of(DriftStatistic statistic, Chance prior, Tolerances tolerances) {
            boolean counts = statistic.kind() == DriftStatistic.Kind.COUNTS;
            double wider = statistic.margin(false) / statistic.margin(true) - 1;
            double floor = DetectorTuning.WANDER_SHARE * statistic.tolerance(tolerances);
            return new Limits(
                    counts,
                    prior,
                    counts ? DetectorTuning.COUNTS_DECAY : prior.decay(),
                    statistic.leastStep(),
                    statistic.tolerance(tolerances),
                    1
                            + wider
                                    * Math.max(
                                            0,
                                            Math.min(
                                                    1,
                                                    (prior.correlation() + DetectorTuning.DIPPING_CORRELATION / 4)
                                                            / DetectorTuning.DIPPING_CORRELATION)),
                    new double[] {statistic.certainStep(false), statistic.certainStep(true)},
                    new double[] {-statistic.size(-floor), statistic.size(floor)});
        }
    }

    private final class Level {
        final double[][] moments = new double[set.size()][STAGES * MOMENTS];
        final double[] typical = new double[set.size()];
        final double[] spread = new double[set.size()];
        final double[] evidence = new double[set.size()];
        final double[] chance = new double[set.size()];
        int windows;
        boolean estimated;

        @Nullable
        LevelMoments saved;
    }

    ThresholdCalibrator(StatisticSet set, Baseline baseline, MonitorSettings settings, List<LevelMoments> saved) {
        this.set = set;
        tolerances = settings.tolerances;
        sensitivity = settings.sensitivity;
        limits = IntStream.range(0, set.size())
                .mapToObj(set::get)
                .map(statistic -> Limits.of(
                        statistic, baseline.chance().getOrDefault(statistic.id(), Chance.UNKNOWN), tolerances))
                .toArray(Limits[]::new);
        for (LevelMoments shown : saved) {
            Level level = level(levels.size());
            level.windows = shown.windows();
            Arrays.setAll(
                    level.moments,
                    i -> shown.moments()
                            .getOrDefault(set.get(i).id(), level.moments[i])
                            .clone());
        }
    }

    private Level level(int number) {
        while (levels.size() <= number) {
            levels.add(new Level());
        }
        return levels.get(number);
    }

    /**
     * Takes the {@link WindowComparison#standardised} size of each statistic in a window that shares no pane with the last.
     *
     * @param doubtful whether a longer window suggests that the batch which waits holds a change
     */
    void observe(int number, double[] sizes, boolean doubtful) {
        Level level = estimated(number);
        for (int i = 0; i < sizes.length; i++) {
            if (!Double.isNaN(sizes[i])) {
                // One wild window must not blind the statistic.
                double size =
                        Math.min(Math.abs(sizes[i]), Math.max(chance(number, i, sizes[i] > 0), limits[i].least()));
                double above = Math.max(0, size - level.typical[i]);
                double[] moments = level.moments[i];
                int at = (STAGES - 1) * MOMENTS;
                moments[at + COUNT]++;
                moments[at + SUM] += size;
                moments[at + SQUARES] += size * size;
                moments[at + FOURTHS] += (counts(i) ? 2 : 1) * above * above * above * above;
            }
        }
        level.saved = null;
        if (++level.windows == DetectorTuning.BATCH_WINDOWS) {
            level.windows = 0;
            for (double[] moments : level.moments) {
                double kept = moments[COUNT] >= DetectorTuning.REMEMBERED_WINDOWS ? 0.5 : 1;
                for (int m = 0; m < MOMENTS; m++) {
                    moments[m] = kept * moments[m] + (doubtful ? 0 : moments[MOMENTS + m]);
                    moments[MOMENTS + m] = moments[2 * MOMENTS + m];
                    moments[2 * MOMENTS + m] = 0;
                }
            }
            levels.subList(number, levels.size()).forEach(above -> above.estimated = false);
        }
    }

    /** Forgets the windows that are not in use yet, since they may hold the start of a change. */
    void discardRecent() {
        for (Level level : levels) {
            level.windows = 0;
            level.saved = null;
            Arrays.stream(level.moments).forEach(moments -> Arrays.fill(moments, MOMENTS, STAGES * MOMENTS, 0));
        }
    }

    private boolean counts(int statistic) {
        return limits[statistic].counts();
    }

    private Level estimated(int number) {
        Level level = level(number);
        return level.estimated ? level : estimate(number);
    }

    private Level estimate(int number) {
        Level level = level(number);
        for (int i = 0; i < set.size(); i++) {
            if (number == 0) {
                estimate(
                        0,
                        i,
                        limits[i].prior().typical(),
                        limits[i].prior().spread(),
                        limits[i].prior().windows(),
                        limits[i].prior().windows());
            } else {
                Level below = estimated(number - 1);
                double decay = limits[i].decay();
                double weight = Math.min(below.evidence[i], DetectorTuning.EXTRAPOLATED_WINDOWS);
                estimate(
                        number,
                        i,
                        decay * below.typical[i],
                        decay * below.spread[i],
                        weight,
                        Math.min(DetectorTuning.INHERITED * below.evidence[i], 3 * weight));
            }
        }
        level.estimated = true;
        return level;
    }

    /** Blends a level's own moments with a prior that counts for {@code weight} windows and rests on {@code evidence}. */
    private void estimate(int number, int i, double priorTypical, double priorSpread, double weight, double evidence) {
        Level level = level(number);
        double[] own = level.moments[i];
        double windows = weight + own[COUNT];
        double priorVariance = priorSpread * priorSpread;
        double typical = counts(i) ? (weight * priorTypical + own[SUM]) / windows : 0;
        double variance =
                (weight * (priorVariance + priorTypical * priorTypical) + own[SQUARES]) / windows - typical * typical;
        if (number >= DetectorTuning.COUNTED_LEVELS && own[COUNT] > 0) {
            // Wander makes long windows stray further than short ones foretell.
            variance = Math.max(variance, own[SQUARES] / own[COUNT]);
        }
        // A normal's fourth moment is three times its variance squared, so a long tail shows here.
        double tail = Math.sqrt((weight * priorVariance * priorVariance + own[FOURTHS] / 3) / windows);
        double spread = Math.sqrt(Math.max(variance, tail));
        level.evidence[i] = evidence + own[COUNT];
        boolean known = level.evidence[i] >= Embedding.PANES / 2.0;
        level.typical[i] = known ? typical : 0;
        level.spread[i] = known ? spread : 0;
        double exposure = 1
                + DetectorTuning.EXPOSURE
                        * StrictMath.log1p(level(0).moments[i][COUNT] / DetectorTuning.EXPOSED_WINDOWS);
        double margin = set.get(i).margin(true)
                * exposure
                * (1 + limits[i].prior().doubt() / level.evidence[i])
                * (number <= DetectorTuning.COUNTED_LEVELS ? 1 : DetectorTuning.LONG_MARGIN);
        // A distance whose spread is large beside its mean comes from a few slow modes, and has a log-normal's tail.
        double skewed = typical > 0 ? typical * StrictMath.exp(margin / 2 * spread / typical) : 0;
        level.chance[i] = known ? Math.max(typical + margin * spread, skewed) : Double.POSITIVE_INFINITY;
    }

    /** The size that chance alone stays within. */
    double chance(int number, int i, boolean upwards) {
        return estimated(number).chance[i] * (upwards ? 1 : limits[i].fallFactor());
    }

    /** The size that makes a step. It is infinite where the statistic is not judged. */
    double threshold(int number, int i, boolean upwards, double precision, Allowance allowance) {
        Level level = estimated(number);
        double least = limits[i].least() * (number == 0 ? DetectorTuning.BREVITY : 1);
        double chance =
                Math.min(chance(number, i, upwards) / precision, limits[i].certain()[upwards ? 1 : 0]);
        double threshold = counts(i) ? Math.sqrt(chance * chance + least * least) : Math.max(chance, least);
        threshold = level.typical[i] + (threshold - level.typical[i]) / sensitivity;
        if (number > DetectorTuning.COUNTED_LEVELS && level.moments[i][COUNT] < DetectorTuning.CALIBRATED_WINDOWS) {
            return Double.POSITIVE_INFINITY;
        }
        if (allowance == Allowance.NONE && number < DetectorTuning.COUNTED_LEVELS) {
            return threshold;
        }
        double tolerance = limits[i].tolerance();
        double wander =
                allowance == Allowance.WANDER ? Math.min(tolerance, DetectorTuning.WANDER_MARGIN * wander(i)) : 0;
        double floor = limits[i].wandered()[upwards ? 1 : 0];
        if (allowance == Allowance.NONE
                && number == DetectorTuning.COUNTED_LEVELS
                && set.get(i).kind() == DriftStatistic.Kind.FORM) {
            floor = Math.min(floor, DetectorTuning.FORM_STEPS * least);
        }
        return Math.max(threshold, Math.max(wander, floor / sensitivity));
    }

    /** The largest spread that a long level has shown by itself. */
    private double wander(int i) {
        double wander = 0;
        for (int number = DetectorTuning.COUNTED_LEVELS; number < levels.size(); number++) {
            double[] moments = levels.get(number).moments[i];
            double count = moments[COUNT] + moments[MOMENTS + COUNT] + moments[2 * MOMENTS + COUNT];
            double squares = moments[SQUARES] + moments[MOMENTS + SQUARES] + moments[2 * MOMENTS + SQUARES];
            wander = count > 0 ? Math.max(wander, Math.sqrt(squares / count)) : wander;
        }
        return wander;
    }

    /** 0 where a size is typical or cannot be judged, and 1 at the threshold. */
    double score(int number, int i, WindowComparison comparison, Allowance allowance) {
        // A distance between counts grows as a whole when they are few. Other statistics only scatter more.
        double size = counts(i) ? comparison.standardised() : comparison.size;
        double typical = estimated(number).typical[i];
        double score = (Math.abs(size) - typical)
                / (threshold(number, i, size > 0, counts(i) ? 1 : comparison.precision, allowance) - typical);
        return score > 0 ? score : 0;
    }

    List<LevelMoments> snapshot() {
        List<LevelMoments> saved = new ArrayList<>();
        for (Level level : levels) {
            if (level.saved == null) {
                Map<String, double[]> moments = new TreeMap<>();
                IntStream.range(0, set.size())
                        .forEach(i -> moments.put(set.get(i).id(), level.moments[i].clone()));
                level.saved = new LevelMoments(level.windows, moments);
            }
            saved.add(level.saved);
        }
        return saved;
    }
}

package org.ergoscope.app.monitor.detection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/**
 * What each level's window is compared with: four windows' worth of signal that ended shortly before it began. Until
 * there is that much, a seed stands in, such as the baseline.
 */
public final class RecentPast {
    /**
     * A stand-in for the recent past.
     *
     * @param stale whether the signal may have wandered since
     */
    public record Seed(Stretch.Snapshot stretch, boolean stale) implements StoredOnce {
        public Seed aged() {
            return stale ? this : new Seed(stretch, true);
        }
    }

    /** The level whose recent past has counts. Shorter windows compare theirs with it too, which is cheaper. */
    static final int COUNTED = DetectorTuning.COUNTED_LEVELS - 1;

    private final StatisticSet set;
    private final WindowPyramid pyramid;
    private final @Nullable Stretch[] references = new Stretch[DetectorTuning.LEVELS];

    /** By level: how many panes the level above had taken when its reference was made; -1 if it must be made. */
    private final long[] madeAt = new long[DetectorTuning.LEVELS];

    private @Nullable Seed seed;
    private @Nullable Stretch seeded;

    RecentPast(StatisticSet set, WindowPyramid pyramid, @Nullable Seed seed) {
        this.set = set;
        this.pyramid = pyramid;
        restart(seed);
    }

    /** After the pyramid's upper levels were emptied. */
    void restart(@Nullable Seed newSeed) {
        seed = newSeed;
        seeded = newSeed == null ? null : set.restore(newSeed.stretch());
        Arrays.fill(madeAt, -1);
    }

    @Nullable
    Seed seed() {
        return seed;
    }

    private long aged(int level) {
        return pyramid.closed(level + 1) - DetectorTuning.AGED_PANES;
    }

    /** Whether the reference at this level is an old seed. */
    boolean stale(int level) {
        return seed != null && seed.stale() && level <= COUNTED && aged(level) < Embedding.PANES / 2;
    }

    /** It has no panes while there is too little to compare with. */
    Stretch reference(int level) {
        Stretch reference = references[level];
        if (reference == null) {
            reference = set.newStretch();
            references[level] = reference;
        }
        if (madeAt[level] != pyramid.closed(level + 1)) {
            madeAt[level] = pyramid.closed(level + 1);
            Stretch[] parts = parts(level).toArray(Stretch[]::new);
            reference.clearSums();
            for (Stretch part : parts) {
                reference.addSums(part);
            }
            for (int histogram = 0; histogram < CellCounts.HISTOGRAMS && level == COUNTED; histogram++) {
                set.addCounts(histogram, parts, parts.length, reference);
            }
        }
        return reference;
    }

    /** The reference of the highest level that has one. */
    Stretch longest() {
        int level = 0;
        while (level + 2 < DetectorTuning.LEVELS && aged(level + 1) > 1) {
            level++;
        }
        return reference(level);
    }

    private List<Stretch> parts(int level) {
        List<Stretch> aged = pyramid.older(level + 1, DetectorTuning.AGED_PANES);
        if (seed == null || seeded == null || aged.size() == Embedding.PANES) {
            return aged.size() > Math.min(1, level) ? aged : List.of();
        }
        if (stale(level)) {
            return List.of(seeded);
        }
        if (!seed.stale() && level <= DetectorTuning.COUNTED_LEVELS) {
            return Stream.concat(Stream.of(seeded), aged.stream()).toList();
        }
        return aged.size() > 1 ? aged : List.of();
    }
}

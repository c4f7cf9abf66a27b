package org.ergoscope.app.monitor.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.statistics.StatisticSet;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.jspecify.annotations.Nullable;

/**
 * Rolling windows of four panes, at lengths that grow fourfold. Each time a window's content has been replaced, that
 * becomes one pane of the level above, so memory grows with the logarithm of the time that is covered.
 */
public final class WindowPyramid {
    private static final int PANES = Embedding.PANES;

    /** A level keeps the panes of its window, and enough older ones to be the recent past of the level below. */
    private static final int RING = PANES + DetectorTuning.AGED_PANES;

    /** A level's panes, the newest first, and how many it has taken. */
    public record Ring(long closed, List<Stretch.Snapshot> panes) implements StoredOnce {}

    private final StatisticSet set;
    private final List<Level> levels = new ArrayList<>();

    private Stretch incoming;

    private final class Level {
        final Stretch[] ring = new Stretch[RING];
        final Stretch window = set.newStretch();
        long closed;
        boolean counted;

        @Nullable
        Ring saved;

        Level() {
            Arrays.setAll(ring, none -> set.newStretch());
        }

        int size() {
            return (int) Math.min(closed, RING);
        }

        /** Makes the oldest pane the newest, to be overwritten before {@link #addUp}. */
        Stretch turn() {
            Stretch oldest = ring[RING - 1];
            System.arraycopy(ring, 0, ring, 1, RING - 1);
            ring[0] = oldest;
            closed++;
            saved = null;
            return oldest;
        }

        void addUp() {
            window.clearSums();
            for (int i = 0; i < Math.min(closed, PANES); i++) {
                window.addSums(ring[i]);
            }
            counted = false;
        }
    }

    WindowPyramid(StatisticSet set, List<Ring> saved) {
        this.set = set;
        incoming = set.newStretch();
        for (Ring ring : saved) {
            Level level = level(levels.size());
            level.closed = ring.closed();
            for (int i = 0; i < ring.panes().size(); i++) {
                level.ring[i] = set.restore(ring.panes().get(i));
            }
            level.addUp();
        }
    }

    private Level level(int number) {
        while (levels.size() <= number) {
            levels.add(new Level());
        }
        return levels.get(number);
    }

    /** Where the next pane is to be measured. */
    Stretch incoming() {
        return incoming;
    }

    /** Takes the incoming pane, and returns the highest level that has moved on. */
    int roll() {
        Stretch oldest = level(0).turn();
        level(0).ring[0] = incoming;
        incoming = oldest;
        level(0).addUp();
        int number = 0;
        for (; renewed(number) && number + 1 < DetectorTuning.LEVELS; number++) {
            Stretch next = level(number + 1).turn();
            if (number < DetectorTuning.COUNTED_LEVELS) {
                next.copy(countedWindow(number));
            } else {
                next.clearSums();
                next.addSums(window(number));
            }
            level(number + 1).addUp();
        }
        return number;
    }

    /** How many panes a level has taken since it was empty. */
    long closed(int number) {
        return number < levels.size() ? levels.get(number).closed : 0;
    }

    public boolean full(int number) {
        return closed(number) >= PANES;
    }

    /** Whether the window shares no pane with the one that was last renewed. */
    boolean renewed(int number) {
        return closed(number) % PANES == 0;
    }

    /** Its sums alone are up to date. */
    public Stretch window(int number) {
        return level(number).window;
    }

    public Stretch countedWindow(int number) {
        Level level = level(number);
        for (int histogram = 0; histogram < CellCounts.HISTOGRAMS && !level.counted; histogram++) {
            set.addCounts(histogram, level.ring, Math.min(level.size(), PANES), level.window);
        }
        level.counted = true;
        return level.window;
    }

    /** A level's panes from the {@code age}-th newest on. */
    List<Stretch> older(int number, int age) {
        int size = (int) Math.min(closed(number), RING);
        return size <= age ? List.of() : Arrays.asList(level(number).ring).subList(age, size);
    }

    /** Forgets what the levels from this one up hold. */
    void empty(int from) {
        for (int number = from; number < levels.size(); number++) {
            Level level = levels.get(number);
            level.closed = 0;
            level.saved = null;
            level.addUp();
        }
    }

    List<Ring> snapshot() {
        List<Ring> rings = new ArrayList<>();
        for (int number = 0; number < levels.size(); number++) {
            Level level = levels.get(number);
            if (level.saved == null) {
                // Counts are needed in the windows that compare them, and in the recent past of the longest of those.
                int counted = number < DetectorTuning.COUNTED_LEVELS
                        ? PANES
                        : number == DetectorTuning.COUNTED_LEVELS ? RING : 0;
                level.saved = new Ring(
                        level.closed,
                        IntStream.range(0, level.size())
                                .mapToObj(i -> set.snapshot(level.ring[i], i < counted))
                                .toList());
            }
            rings.add(level.saved);
        }
        return rings;
    }
}

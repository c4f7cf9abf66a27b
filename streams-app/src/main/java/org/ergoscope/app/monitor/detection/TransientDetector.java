package org.ergoscope.app.monitor.detection;

import java.util.Arrays;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.traits.Rails;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.numerics.signal.Scale;
import org.jspecify.annotations.Nullable;

/**
 * Keeps sparks and dropouts out of the windows, and finds them. A pane is <i>wild</i> when it has samples far beyond
 * the signal's usual extremes, or a mean far from the last window's. Wild panes that last are a change instead.
 */
public final class TransientDetector {
    /**
     * Its fields.
     *
     * @param history a bit for each of the last 16 panes, set where it was wild
     * @param open the transient that may still be going on
     */
    public record Snapshot(int history, int heavy, long since, Finding.@Nullable Spark open) {}

    private final RegimeTracker tracker;
    private int history;
    private int heavy;
    private long since;
    private Finding.@Nullable Spark open;

    TransientDetector(RegimeTracker tracker, Snapshot saved) {
        this.tracker = tracker;
        history = saved.history();
        heavy = saved.heavy();
        since = saved.since();
        open = saved.open();
    }

    /** A copy with a gap in place of each sample beyond the fence. */
    static double[] withoutSparks(double[] series, Scale scale) {
        double low = scale.mean() - reach(scale, scale.low());
        double high = scale.mean() + reach(scale, scale.high());
        return Arrays.stream(series)
                .map(x -> x >= low && x <= high ? x : Double.NaN)
                .toArray();
    }

    private static double reach(Scale scale, double extreme) {
        return DetectorTuning.FENCE * Math.max(scale.unit(), Math.abs(extreme - scale.mean()));
    }

    /** Whether the measured pane, which ends at this sample, is part of a transient and must be left out. */
    boolean excludes(Stretch pane, Rails[] extremes, long sample) {
        Stretch recent = tracker.pyramid.closed(0) > 0 ? tracker.pyramid.window(0) : tracker.anchor;
        boolean wild = false;
        boolean weighty = false;
        for (int o = 0; o < extremes.length && !wild; o++) {
            Scale scale = tracker.set.frame().scale(o);
            double mean = tracker.set.mean(recent, o);
            double gain = Math.max(1, tracker.set.gain(recent, tracker.anchor, o));
            double least = DetectorTuning.LIVELY_LEVELS
                    * tracker.set.frame().profiles()[o].resolution();
            double low = mean - Math.max(least, gain * reach(scale, scale.low()));
            double high = mean + Math.max(least, gain * reach(scale, scale.high()));
            double shift = DetectorTuning.WILD_LEVEL
                    * gain
                    * scale.unit()
                    * tracker.calibrator.threshold(0, tracker.set.levelIndex(o), true, 1, Allowance.NONE);
            if (extremes[o].min() < low || extremes[o].max() > high) {
                wild = true;
                weighty = note(o, mean, low, high, 1, sample);
            } else if (Math.abs(tracker.set.mean(pane, o) - mean) > shift) {
                wild = true;
                weighty = true;
                Embedding embedding = tracker.baseline.embedding();
                note(
                        o,
                        mean,
                        mean - shift,
                        mean + shift,
                        Math.max(1, Math.min(embedding.lag(), embedding.pane() / 4)),
                        sample);
            }
        }
        since = weighty && heavy == 0 ? sample - tracker.baseline.embedding().paneSamples() : since;
        // The first pane that is let in widens the fence, so the next one counts as heavy whatever it is.
        heavy = weighty || heavy == DetectorTuning.LASTING_PANES
                ? Math.min(heavy + 1, DetectorTuning.LASTING_PANES + 1)
                : 0;
        history = (history << 1 | (wild ? 1 : 0)) & 0xFFFF;
        open = lasting() ? null : open;
        return wild && !lasting();
    }

    /**
     * Adds the slots at which a running mean over {@code width} of them lies outside {@code low..high} to the open
     * transient, and tells whether they are more than a spike.
     */
    private boolean note(int observable, double mean, double low, double high, int width, long sample) {
        PaneView view = tracker.view();
        double[] x = view.slots()[observable];
        int first = -1;
        int last = -1;
        int outside = 0;
        int crossings = 0;
        double peak = mean;
        for (int at = view.from(); at + width <= view.to(); at++) {
            double average =
                    width == 1 ? x[at] : Arrays.stream(x, at, at + width).sum() / width;
            if (average < low || average > high) {
                crossings += at + width / 2 > last + 1 ? 1 : 0;
                first = first < 0 ? at + width / 2 : first;
                last = at + width / 2;
                outside++;
                peak = Math.abs(average - mean) > Math.abs(peak - mean) ? average : peak;
            }
        }
        if (outside > 0) {
            long decimation = tracker.baseline.embedding().decimation();
            long onset = sample - (view.to() - first) * decimation;
            long end = sample - (view.to() - last - 1) * decimation;
            Finding.Spark before = open;
            open = before == null
                    ? new Finding.Spark(observable, onset, end - onset, peak, mean)
                    : new Finding.Spark(
                            before.observable(),
                            before.onset(),
                            end - before.onset(),
                            before.observable() == observable && Math.abs(peak - mean) > Math.abs(before.peak() - mean)
                                    ? peak
                                    : before.peak(),
                            before.mean());
        }
        return outside >= DetectorTuning.HEAVY_SHARE * (view.to() - view.from())
                || crossings >= DetectorTuning.HEAVY_CROSSINGS;
    }

    /** Whether the wild panes are too many for a transient. */
    private boolean lasting() {
        return certain() || Integer.bitCount(history) >= DetectorTuning.CROWDED_PANES;
    }

    /** Whether the signal has been far from what it was for longer than any transient. */
    boolean certain() {
        return heavy >= DetectorTuning.LASTING_PANES;
    }

    /** The sample at which that began. */
    long since() {
        return since;
    }

    /** Whether the latest pane was wild in more than a spike. */
    boolean heavy() {
        return heavy > 0;
    }

    /** The transient that has ended, if the latest pane was tame. */
    Finding.@Nullable Spark takeEnded() {
        Finding.Spark ended = (history & 1) == 0 ? open : null;
        open = ended == null ? open : null;
        return ended;
    }

    /** Forgets the wild panes, which were something else. */
    void reset() {
        history = 0;
        heavy = 0;
        open = null;
    }

    Snapshot snapshot() {
        return new Snapshot(history, heavy, since, open);
    }
}

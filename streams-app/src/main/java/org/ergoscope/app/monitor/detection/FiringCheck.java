package org.ergoscope.app.monitor.detection;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.numerics.signal.Scale;
import org.jspecify.annotations.Nullable;

/** Tells from the first observable's level when the device goes off, or when what was learnt was its being off. */
public final class FiringCheck {
    /** Its fields. */
    public record Snapshot(int panes, int rising, double[] levels) {
        static Snapshot start(Baseline baseline) {
            return new Snapshot(
                    0,
                    0,
                    DoubleStream.generate(
                                    () -> Math.abs(baseline.traits().scale().mean()))
                            .limit(2L * Embedding.PANES)
                            .toArray());
        }
    }

    private final RegimeTracker tracker;
    private final double offLevel;

    /** The level that shows an ignition; infinite unless the baseline may be nothing but a sensor's noise. */
    private final double ignitionLevel;

    /** Whether exactly constant samples can be the device being off, and not a dead sensor. */
    private final boolean coarse;

    /** How many in a row were off, or ignited. */
    private int panes;

    /** How many in a row were well above a baseline that may be off. An ignition gets through them quickly. */
    private int rising;

    /** The size of the mean in the panes of the last two windows, the latest first. */
    private final double[] levels;

    /** {@code offBelow} is the setting, or 0 to go by the baseline's mean. */
    FiringCheck(RegimeTracker tracker, double offBelow, Snapshot saved) {
        this.tracker = tracker;
        Traits traits = tracker.baseline.traits();
        Scale scale = traits.scale();
        offLevel = offLevel(tracker.baseline, offBelow);
        double resolution = tracker.set.frame().profiles()[0].resolution();
        boolean mayBeOff = offBelow == 0
                && Math.abs(scale.mean()) < DetectorTuning.ZERO_OFFSET * Math.max(scale.rms(), resolution)
                && !(traits.oneSided() && traits.period() > 0);
        ignitionLevel =
                mayBeOff ? Math.hypot(scale.mean(), scale.rms()) / DetectorTuning.OFF_SHARE : Double.POSITIVE_INFINITY;
        // Ten bits or fewer up to the running level hide the noise of a sensor at rest.
        coarse = offBelow > 0 || resolution > Math.abs(scale.mean()) / 1024;
        panes = saved.panes();
        rising = saved.rising();
        levels = saved.levels().clone();
    }

    /** The RMS about zero below which the device is off; 0 where the level cannot show that. */
    public static double offLevel(Baseline baseline, double offBelow) {
        Traits traits = baseline.traits();
        double level = DetectorTuning.OFF_SHARE * Math.abs(traits.scale().mean());
        return offBelow > 0
                ? offBelow
                : traits.oneSided() && level > baseline.frame().profiles()[0].resolution() ? level : 0;
    }

    /** Whether the measured pane is off or ignited, so that its being flat or on a rail is no fault. */
    boolean claims(Stretch pane, boolean flat) {
        double mean = tracker.set.mean(pane, 0);
        double rms = tracker.set.rms(pane, 0);
        System.arraycopy(levels, 0, levels, 1, levels.length - 1);
        levels[0] = Math.abs(mean);
        boolean off = Math.abs(mean) < offLevel && Math.hypot(mean, rms) < offLevel && (coarse || !flat);
        rising = Math.abs(mean) > ignitionLevel / 4 ? Math.min(rising + 1, DetectorTuning.FIRING_PATIENCE) : 0;
        boolean ignited = Math.abs(mean) > ignitionLevel
                && rising < DetectorTuning.FIRING_PATIENCE
                && (coarse || !flat)
                && (rms
                                > DetectorTuning.IGNITION_NOISE
                                        * tracker.baseline.traits().scale().rms()
                        || Math.abs(mean) > DetectorTuning.CERTAIN_IGNITION * DetectorTuning.OFF_SHARE * ignitionLevel);
        panes = off || ignited ? panes + 1 : 0;
        return panes > 0;
    }

    /** What has lasted long enough to be certain, as of a pane that ends at this sample. */
    @Nullable
    Finding finding(Stretch pane, long sample) {
        double mean = tracker.set.mean(pane, 0);
        if (panes < DetectorTuning.OFF_PANES) {
            return null;
        }
        return Math.abs(mean) < offLevel
                ? new Finding.WentOff(
                        Math.max(
                                0, sample - panes * tracker.baseline.embedding().paneSamples()),
                        mean)
                : new Finding.Ignited(mean);
    }

    /** Whether the latest pane was off or ignited. */
    public boolean claimed() {
        return panes > 0;
    }

    /** Whether the level is still moving towards off, or away from what may be off. */
    public boolean heading() {
        double move = (Arrays.stream(levels, 0, Embedding.PANES).sum()
                        - Arrays.stream(levels, Embedding.PANES, levels.length).sum())
                / Embedding.PANES;
        double least = tracker.set.get(tracker.set.levelIndex(0)).leastStep()
                * tracker.set.frame().scale(0).unit()
                / 4;
        return (offLevel > 0 && move < -least) || (Double.isFinite(ignitionLevel) && move > least);
    }

    Snapshot snapshot() {
        return new Snapshot(panes, rising, levels.clone());
    }
}

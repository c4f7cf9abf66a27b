package org.ergoscope.app.monitor.regimes;

import java.util.List;
import java.util.Objects;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.ThresholdCalibrator;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.jspecify.annotations.Nullable;

/** A baseline that is known by name, and what watching it has shown since. */
public final class Regime {
    public final Baseline baseline;
    public String name;

    /** False until a fit was asked for, which an imported baseline cannot do from its own samples. */
    public boolean modelled;

    /** Whether it was learnt during a warm-up, so that it cannot show drift. */
    public boolean cold;

    /** How many more segments are tried in place of an unsteady baseline. */
    public int retries;

    /** As of when it was last left. */
    public @Nullable Experience experience;

    /**
     * What watching a regime has shown.
     *
     * @param lastSeen its recent past, with that past's {@code spectrum}
     */
    public record Experience(
            List<ThresholdCalibrator.LevelMoments> calibration,
            Stretch.Snapshot lastSeen,
            @Nullable BandSpectrum spectrum)
            implements StoredOnce {}

    /** Its fields. */
    public record Snapshot(
            String name,
            boolean modelled,
            Baseline baseline,
            boolean cold,
            int retries,
            @Nullable Experience experience) {
        public Snapshot(String name, boolean modelled, Baseline baseline) {
            this(name, modelled, baseline, false, 0, null);
        }
    }

    public Regime(Snapshot saved) {
        name = saved.name();
        baseline = saved.baseline();
        modelled = saved.modelled();
        cold = saved.cold();
        retries = saved.retries();
        experience = saved.experience();
    }

    /** Whether its baseline will be learnt again. */
    public boolean provisional() {
        return cold || retries > 0;
    }

    public List<ThresholdCalibrator.LevelMoments> calibration() {
        return experience == null ? List.of() : experience.calibration();
    }

    /** Where the signal last was in it. */
    public Stretch.Snapshot lastSeen() {
        return experience == null
                ? Objects.requireNonNullElse(baseline.end(), baseline.total())
                : experience.lastSeen();
    }

    public @Nullable BandSpectrum lastSpectrum() {
        return experience == null || experience.spectrum() == null ? baseline.spectrum() : experience.spectrum();
    }

    Snapshot snapshot() {
        return new Snapshot(name, modelled, baseline, cold, retries, experience);
    }
}

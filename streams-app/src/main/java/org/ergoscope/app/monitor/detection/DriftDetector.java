package org.ergoscope.app.monitor.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ergoscope.app.monitor.sampling.PaneView;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.spectrum.ModeChange;
import org.ergoscope.app.monitor.spectrum.ModeWatch;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.traits.Rails;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * Watches the signal against one regime. Samples fill a pane; each full pane is screened for off, sensor faults and
 * transients, and then rolled into the windows, which are judged for steps, new modes and drift. Not thread-safe.
 */
public final class DriftDetector {
    /** Its parts. */
    public record Snapshot(
            RegimeTracker.Snapshot tracker,
            StepDetector.Snapshot steps,
            DriftCheck.Snapshot drift,
            ModeWatch.Snapshot modes,
            TransientDetector.Snapshot transients,
            SensorHealthCheck.Snapshot health,
            FiringCheck.Snapshot firing) {}

    public final RegimeTracker tracker;
    public final DriftCheck drift;
    public final ModeWatch modes;
    public final SensorHealthCheck health;
    public final FiringCheck firing;

    private final StepDetector steps;
    private final TransientDetector transients;
    private final Rails[] extremes;
    private final RecentSlots recent = new RecentSlots();
    private final List<Finding> findings = new ArrayList<>();

    /** The highest level that the last pane moved on; -1 if it was left out. */
    private int top = -1;

    public DriftDetector(Baseline baseline, MonitorSettings settings, Snapshot saved) {
        tracker = new RegimeTracker(baseline, settings, saved.tracker());
        steps = new StepDetector(tracker, saved.steps());
        modes = new ModeWatch(
                baseline.spectrumLength(), 1 / baseline.frame().scale(0).unit(), settings.sensitivity, saved.modes());
        drift = new DriftCheck(tracker, modes, settings.tolerances, saved.drift());
        transients = new TransientDetector(tracker, saved.transients());
        health = new SensorHealthCheck(baseline.frame(), saved.health());
        firing = new FiringCheck(tracker, settings.offBelow, saved.firing());
        extremes = Stream.generate(Rails::strict)
                .limit(baseline.frame().observables())
                .toArray(Rails[]::new);
    }

    /** That of one which has seen no signal yet. With no seed, it finds no step until it has a recent past. */
    public static Snapshot start(
            Baseline baseline,
            List<ThresholdCalibrator.LevelMoments> calibration,
            RecentPast.@Nullable Seed seed,
            @Nullable BandSpectrum spectrum,
            SensorHealthCheck.Snapshot health) {
        return new Snapshot(
                RegimeTracker.start(baseline, calibration),
                new StepDetector.Snapshot(seed, List.of(), List.of(), List.of()),
                new DriftCheck.Snapshot(0, 0, 0, 0),
                ModeWatch.Snapshot.start(baseline.spectrum(), spectrum),
                new TransientDetector.Snapshot(0, 0, 0, null),
                health,
                FiringCheck.Snapshot.start(baseline));
    }

    /** Takes finite samples until they end or the pane is full, and returns the first that it did not take. */
    public int fill(double[][] samples, int from, int to) {
        int end = tracker.fill(samples, from, to);
        modes.add(samples[0], from, end);
        return end;
    }

    /** May fill the pane. */
    public void gap() {
        tracker.gap();
        modes.gap();
    }

    /**
     * Judges the full pane, which ends at this sample. Call {@link #advance} afterwards.
     *
     * @param normal whether the signal is taken to be in its regime, so that it may calibrate the thresholds
     * @param warming whether the device is warming up, so that a trend is expected
     * @return a list that the next call reuses
     */
    public List<Finding> closePane(long sample, boolean normal, boolean warming) {
        findings.clear();
        top = -1;
        Stretch pane = tracker.measure();
        PaneView view = tracker.view();
        recent.add(view);
        for (int o = 0; o < extremes.length; o++) {
            extremes[o].measure(view.slots()[o], view.from(), view.to());
        }
        boolean trusted = firing.claims(pane, extremes[0].flat()) || health.trusts(extremes, sample, findings);
        add(firing.finding(pane, sample));
        boolean faulty = !trusted && (health.stuck() || health.clipped());
        if (faulty && tracker.pyramid.closed(0) > 0) {
            // The pane in which the fault began may have been counted. The signal may wander until it ends.
            RecentPast.Seed before = steps.seedNow();
            restart(before == null ? null : before.aged(), true);
        }
        // A brief dropout can look like a rail, and is still a transient.
        if (faulty || transients.excludes(pane, extremes, sample) || !trusted) {
            if (trusted && transients.heavy()) {
                // It may be the start of a change, whose spectrum will be wanted.
                modes.closePane(false);
            } else {
                modes.spoil();
            }
            return findings;
        }
        top = tracker.roll();

        add(transients.takeEnded());
        int level = steps.judge(top, sample, normal, warming, transients.certain());
        ModeChange mode = modes.closePane(tracker.set.comparable(tracker.pyramid.window(0), steps.reference(0), 0));
        if (level >= 0) {
            add(steps.take(level, transients.certain() ? transients.since() : sample, modes.past()));
        } else if (mode != null) {
            add(new Finding.Departure(
                    Finding.Departure.Cause.STEP,
                    0,
                    Finding.Departure.SPECTRUM,
                    0,
                    Map.of(Finding.Departure.SPECTRUM, mode.score()),
                    Math.max(0, sample - modes.age(tracker.baseline.embedding().paneSamples())),
                    tracker.set.snapshot(steps.left(0), true),
                    modes.past(),
                    mode));
        }
        add(drift.judge(top, sample, warming));
        return findings;
    }

    private void add(@Nullable Finding finding) {
        if (finding != null) {
            findings.add(finding);
        }
    }

    public void advance() {
        tracker.advance(top >= 0);
    }

    /** Whether the last pane moved this level's window on, and that is full. */
    public boolean moved(int level) {
        return top >= level && tracker.pyramid.full(level);
    }

    /** Whether the last pane was left out of the windows. */
    public boolean excluded() {
        return top < 0;
    }

    /** Whether a step may be under way. */
    public boolean suspicious() {
        return steps.suspicious() || transients.heavy() || drift.suspicious();
    }

    /** Starts the recent past again, from a seed or from nothing. The shortest window stays unless it is old too. */
    public void restart(RecentPast.@Nullable Seed seed, boolean interrupted) {
        tracker.pyramid.empty(interrupted ? 0 : 1);
        tracker.calibrator.discardRecent();
        steps.restart(seed);
        if (interrupted) {
            transients.reset();
        }
    }

    /** The recent past as a seed for later, or the present seed while there is none. */
    public RecentPast.@Nullable Seed seedNow() {
        return steps.seedNow();
    }

    public List<ThresholdCalibrator.LevelMoments> calibration() {
        return tracker.calibrator.snapshot();
    }

    /** By {@link DriftStatistic#id}: the highest score against the recent past in any window. */
    public Map<String, Double> scores() {
        Map<String, Double> scores = tracker.set.byId(steps.scores());
        scores.put(Finding.Departure.SPECTRUM, modes.score());
        return scores;
    }

    /** The first observable's latest slots. They are not saved, and refill within a window or two. */
    public double[] waveform() {
        return recent.series(tracker.openPane());
    }

    public Snapshot snapshot() {
        return new Snapshot(
                tracker.snapshot(),
                steps.snapshot(),
                drift.snapshot(),
                modes.snapshot(),
                transients.snapshot(),
                health.snapshot(),
                firing.snapshot());
    }
}

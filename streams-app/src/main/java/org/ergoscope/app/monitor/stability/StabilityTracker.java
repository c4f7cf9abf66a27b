package org.ergoscope.app.monitor.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.numerics.modes.Mode;
import org.ergoscope.numerics.modes.ModeFollower;
import org.ergoscope.numerics.modes.Modes;
import org.jspecify.annotations.Nullable;

/**
 * The modes and stability margin of one signal at one operating point. Give it the samples and gaps as they come, and
 * call {@link #judge} every few cycles. Figures change only there, so they do not depend on how the samples are cut.
 */
public final class StabilityTracker {
    /** Each mode costs about 1 ns a sample and 1 KB of state. The most prominent is kept, and the least stable. */
    private static final int MOST_MODES = 6;

    private static final Comparator<TrackedMode> LEAST_STABLE_FIRST =
            Comparator.comparing(TrackedMode::mode, Modes.LEAST_STABLE_FIRST);

    public record StabilitySnapshot(
            double rate, ModeSurvey.SurveySnapshot survey, List<TrackedMode.ModeSnapshot> modes) {}

    private final double rate;
    private final ModeSurvey survey;
    private final List<TrackedMode> modes = new ArrayList<>();

    /**
     * The first call of {@link #judge} gives the baseline's modes.
     *
     * @param rate in Hz
     * @param cycle the signal's dominant one, in samples. It need not be a mode's.
     * @param baseline the raw samples so far, or the last of them, or none. NaN marks a gap.
     */
    public StabilityTracker(double rate, double cycle, double[] baseline) {
        this.rate = rate;
        survey = new ModeSurvey(cycle, baseline);
    }

    public StabilityTracker(StabilitySnapshot snapshot) {
        rate = snapshot.rate();
        survey = new ModeSurvey(snapshot.survey());
        snapshot.modes().forEach(mode -> modes.add(new TrackedMode(mode)));
    }

    public StabilitySnapshot snapshot() {
        return new StabilitySnapshot(
                rate,
                survey.snapshot(),
                modes.stream().map(TrackedMode::snapshot).toList());
    }

    /** Takes the finite samples from index {@code from} up to {@code to}. */
    public void add(double[] samples, int from, int to) {
        survey.add(samples, from, to);
        for (int i = 0; i < modes.size(); i++) {
            modes.get(i).add(samples, from, to);
        }
    }

    /** The next sample does not follow on from the last. */
    public void gap() {
        survey.gap();
        modes.forEach(TrackedMode::gap);
    }

    /** Drops what was gathered, which mixes two regimes. The damping that a loss is counted from stays. */
    public void regimeChanged() {
        survey.hasten();
        modes.forEach(TrackedMode::restart);
    }

    /**
     * Renews the figures that are due.
     *
     * @param sample the number of the next sample
     * @param time its time in seconds, pauses included, from any fixed start
     * @return the warning that should stand, or null
     */
    public @Nullable InstabilityWarning judge(long sample, double time) {
        boolean renewed = false;
        for (int i = 0; i < modes.size(); i++) {
            renewed |= modes.get(i).renewIfDue(rate, sample, time);
        }
        ModeSurvey.Findings findings = survey.searchIfDue(rate, time);
        if (findings != null) {
            adopt(findings, sample, time);
        }
        if (renewed || findings != null) {
            dropDoubles();
            modes.sort(LEAST_STABLE_FIRST);
        }
        for (int i = 0; i < modes.size(); i++) {
            InstabilityWarning warning = modes.get(i).warning();
            if (warning != null) {
                return warning;
            }
        }
        return null;
    }

    private void adopt(ModeSurvey.Findings findings, long sample, double time) {
        List<TrackedMode> seen = new ArrayList<>();
        for (ModeFollower follower : findings.followers()) {
            Mode found = follower.mode();
            TrackedMode tracked = modes.stream()
                    .filter(known -> !seen.contains(known) && known.matches(found))
                    .min(Comparator.comparingDouble(
                            known -> Math.abs(known.mode().frequency() - found.frequency())))
                    .orElse(null);
            if (tracked == null) {
                tracked = new TrackedMode(follower, found, findings.samples() / rate, sample, time);
                modes.add(tracked);
            } else {
                tracked.offer(follower, found, findings.samples() / rate, sample, time);
            }
            seen.add(tracked);
        }
        modes.removeIf(known -> !seen.contains(known) && findings.covers(known.mode()) && known.lost());
        modes.sort(Comparator.comparing((TrackedMode known) -> known.warning() == null)
                .thenComparing(known -> seen.indexOf(known) != 0)
                .thenComparing(LEAST_STABLE_FIRST));
        modes.subList(Math.min(MOST_MODES, modes.size()), modes.size()).clear();
    }

    /**
     * A short survey can take a harmonic for a mode, and two followers can come to rest on one mode. Of those two, the
     * one that warns stays, or else the one that knows more.
     */
    private void dropDoubles() {
        List<Mode> all = modes.stream().map(TrackedMode::mode).toList();
        modes.removeIf(known -> known.warning() == null && all.stream().anyMatch(known.mode()::isHarmonicOf));
        modes.sort(Comparator.comparing((TrackedMode known) -> known.warning() == null)
                .thenComparingDouble(known -> -known.seen()));
        for (int i = modes.size() - 1; i > 0; i--) {
            Mode mode = modes.get(i).mode();
            if (modes.subList(0, i).stream()
                    .anyMatch(other -> other.mode().measured() && other.mode().overlaps(mode))) {
                modes.remove(i);
            }
        }
    }

    /** The one nearest to its onset first. */
    public List<ModeReport> modes() {
        return modes.stream().map(tracked -> ModeReport.of(tracked.mode())).toList();
    }

    /** Of the first mode; null while its growth rate is not known. */
    public ChannelStatus.@Nullable Margin margin() {
        return modes.isEmpty() || !modes.get(0).mode().measured()
                ? null
                : modes.get(0).margin();
    }
}

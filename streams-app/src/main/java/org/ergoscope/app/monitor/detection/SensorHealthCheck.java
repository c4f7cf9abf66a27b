package org.ergoscope.app.monitor.detection;

import java.util.Arrays;
import java.util.List;
import org.ergoscope.app.monitor.statistics.SignalFrame;
import org.ergoscope.app.monitor.traits.Profile;
import org.ergoscope.app.monitor.traits.Rails;
import org.ergoscope.app.monitor.tuning.DetectorTuning;
import org.ergoscope.numerics.signal.Scale;

/** Looks in each pane for a stuck or clipped sensor, so that neither is taken for a change of dynamics. */
public final class SensorHealthCheck {
    /** Panes for which a lively one is remembered. The pane in which a flatline begins is partly flat. */
    private static final int LIVELY_MEMORY = 3;

    /** Clean panes after clipping that are still left out, since an oscillation near a rail clips only now and then. */
    private static final int AFTER_CLIPPING = 4;

    /**
     * Its fields.
     *
     * @param dullPanes by observable: how many that were not flat have passed since a lively one
     */
    public record Snapshot(
            int flatPanes, int evidence, int cleanPanes, int[] dullPanes, boolean stuck, boolean clipped) {
        /** For a sensor whose faults are as given. */
        public static Snapshot start(SignalFrame frame, boolean stuck, boolean clipped) {
            int[] dull = Arrays.stream(frame.profiles())
                    .mapToInt(profile ->
                            profile.traits().range() < (DetectorTuning.LIVELY_LEVELS - 1.5) * profile.resolution()
                                    ? LIVELY_MEMORY
                                    : 0)
                    .toArray();
            return new Snapshot(0, 0, clipped ? 0 : DetectorTuning.CLEAN_PANES, dull, stuck, clipped);
        }
    }

    private final SignalFrame frame;
    private final int[] dullPanes;
    private int flatPanes;
    private int evidence;
    private int cleanPanes;
    private boolean stuck;
    private boolean clipped;

    SensorHealthCheck(SignalFrame frame, Snapshot saved) {
        this.frame = frame;
        dullPanes = saved.dullPanes().clone();
        flatPanes = saved.flatPanes();
        evidence = saved.evidence();
        cleanPanes = saved.cleanPanes();
        stuck = saved.stuck();
        clipped = saved.clipped();
    }

    /** Adds any fault that begins to the findings, and tells whether the pane says anything about the dynamics. */
    boolean trusts(Rails[] extremes, long sample, List<Finding> findings) {
        long samples = frame.embedding().paneSamples();
        long run = (flatPanes + 1L) * frame.embedding().pane();
        boolean flat = false;
        boolean tooFlat = false;
        boolean piled = false;
        boolean outgrown = false;
        for (int o = 0; o < extremes.length; o++) {
            Profile profile = frame.profiles()[o];
            Rails rails = extremes[o];
            // A level that creeps through the converter's steps rests on each of them.
            if (rails.flat() && dullPanes[o] < LIVELY_MEMORY && profile.flatRun() < Integer.MAX_VALUE) {
                flat = true;
                tooFlat |= run > profile.flatRun();
                if (run > DetectorTuning.OVER_FLAT_RUN * (long) profile.flatRun() && !stuck) {
                    stuck = true;
                    findings.add(new Finding.Stuck(o, sample - (flatPanes + 1) * samples, rails.min()));
                }
            } else if (rails.pileUp() > 2 * profile.pileUp()) {
                piled = true;
                if (evidence + 2 >= DetectorTuning.CLIPPING_EVIDENCE && !clipped) {
                    clipped = true;
                    findings.add(new Finding.Clipped(o, sample - 3 * samples, rails.rail(), rails.pileUp()));
                }
            }
            dullPanes[o] = rails.lively() ? 0 : rails.flat() ? dullPanes[o] : Math.min(dullPanes[o] + 1, LIVELY_MEMORY);
            outgrown |= outgrown(rails, frame.scale(o));
        }
        boolean recovering = !flat && stuck;
        stuck &= flat;
        flatPanes = flat ? Math.min(flatPanes + 1, Integer.MAX_VALUE - 1) : 0;
        evidence = Math.max(0, Math.min(DetectorTuning.CLIPPING_EVIDENCE, evidence + (piled ? 2 : -1)));
        cleanPanes = piled ? 0 : Math.min(cleanPanes + 1, DetectorTuning.CLEAN_PANES);
        clipped &= cleanPanes < DetectorTuning.CLEAN_PANES;
        // A signal that outgrew the baseline has changed, whether or not it then met a rail.
        boolean distorted = cleanPanes <= (clipped ? AFTER_CLIPPING : 0) && !outgrown;
        return !tooFlat && !recovering && !distorted;
    }

    /** Whether a pane reaches half as far again from the middle of the baseline's values as they do. */
    private static boolean outgrown(Rails rails, Scale scale) {
        double middle = scale.low() / 2 + scale.high() / 2;
        return Math.max(rails.max() - middle, middle - rails.min())
                > Math.max(scale.unit(), 1.5 * (scale.high() - middle));
    }

    public boolean stuck() {
        return stuck;
    }

    public boolean clipped() {
        return clipped;
    }

    Snapshot snapshot() {
        return new Snapshot(flatPanes, evidence, cleanPanes, dullPanes.clone(), stuck, clipped);
    }
}

package org.ergoscope.app.monitor.traits;

import java.util.Arrays;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.sampling.SampleBuffer;
import org.ergoscope.app.monitor.sampling.SignalSegment;

/**
 * What is normal for one observable of a regime, beyond its counts.
 *
 * @param wander by {@link Aspect}: the RMS change from the baseline that its own short windows show
 * @param flatRun the most slots for which it stayed constant; unlimited if it never varied
 * @param pileUp the largest share of a pane that lay on anything like a rail
 * @param clipped whether most panes looked clipped
 */
public record Profile(Traits traits, double[] wander, int flatRun, double pileUp, boolean clipped) {
    private static final int WINDOWS = 8;

    public static Profile[] of(SignalSegment segment) {
        int step = segment.embedding().step();
        int pane = segment.embedding().pane();
        Traits[] traits = Traits.of(segment.slots(), step);
        Aspect[] aspects = Aspect.values();
        double[][] wander = new double[traits.length][aspects.length];
        int length = Math.min(segment.length(), Embedding.PANES * pane);
        SampleBuffer buffer = new SampleBuffer(segment.slots());
        for (int window = 0; window < WINDOWS; window++) {
            int from = (segment.length() - length) * window / (WINDOWS - 1);
            Traits[] part = Traits.of(buffer.copy(from, from + length), step);
            for (int o = 0; o < traits.length; o++) {
                for (int a = 0; a < aspects.length; a++) {
                    wander[o][a] = Math.hypot(wander[o][a], aspects[a].change(traits[o], part[o]) / Math.sqrt(WINDOWS));
                }
            }
        }
        Profile[] profiles = new Profile[traits.length];
        Arrays.setAll(profiles, o -> of(segment.slots()[o], pane, traits[o], wander[o]));
        return profiles;
    }

    private static Profile of(double[] series, int pane, Traits traits, double[] wander) {
        int longest = 0;
        for (int i = 1, run = 0; i < series.length; i++) {
            run = series[i] == series[i - 1] ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        Rails lenient = Rails.lenient();
        Rails strict = Rails.strict();
        double pileUp = 0;
        int clipped = 0;
        for (int from = 0; from + pane <= series.length; from += pane) {
            lenient.measure(series, from, from + pane);
            strict.measure(series, from, from + pane);
            pileUp = Math.max(pileUp, lenient.pileUp());
            clipped += strict.pileUp() > 0 ? pane : 0;
        }
        int flatRun = traits.scale().rms() == 0 ? Integer.MAX_VALUE : longest;
        return new Profile(traits, wander, flatRun, pileUp, clipped > series.length / 2);
    }
}

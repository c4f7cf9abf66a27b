package org.ergoscope.app.monitor.explaining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.monitor.counting.CellCounts;
import org.ergoscope.app.monitor.detection.Baseline;
import org.ergoscope.app.monitor.detection.DriftDetector;
import org.ergoscope.app.monitor.detection.RegimeTracker;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.statistics.SignalFrame;
import org.ergoscope.numerics.signal.Scale;
import org.jspecify.annotations.Nullable;

/** The pictures of a status: the baseline beside the present, for samples that come at {@code rate}. */
public final class StatusPictures {
    private StatusPictures() {}

    public static ChannelStatus.Pictures measures(RegimeTracker tracker, double rate) {
        Baseline baseline = tracker.baseline;
        double slotRate = rate / baseline.embedding().decimation();
        ChannelStatus.Trace trace = baseline.waveform();
        int cells = baseline.frame().cells();
        return new ChannelStatus.Pictures(
                baseline.embedding().step() / slotRate,
                baseline.embedding().shortLag() / slotRate,
                centres(baseline.frame()),
                new ChannelStatus.Trace(slotRate, trace.offset(), trace.scale(), trace.values()),
                counts(tracker.anchor.counts(), cells),
                counts(tracker.pyramid.countedWindow(0).counts(), cells));
    }

    /** Null until both are known. */
    public static ChannelStatus.@Nullable Spectra spectra(DriftDetector detector, double rate) {
        BandSpectrum baseline = detector.modes.baseline();
        BandSpectrum present = detector.modes.current();
        if (baseline == null || present == null) {
            return null;
        }
        double perHertz = Math.pow(detector.tracker.baseline.traits().scale().unit(), 2) / rate;
        return new ChannelStatus.Spectra(
                each(baseline, band -> rate * baseline.frequency(band)),
                each(baseline, band -> perHertz * baseline.density(band)),
                each(present, band -> perHertz * present.density(band)));
    }

    /** Rounded to four digits, which keeps the status short. */
    private static double[] each(BandSpectrum spectrum, IntToDoubleFunction value) {
        return IntStream.range(0, spectrum.bands())
                .mapToDouble(value)
                .map(x -> Double.isFinite(x)
                        ? BigDecimal.valueOf(x).round(new MathContext(4)).doubleValue()
                        : 0)
                .toArray();
    }

    private static double[][] centres(SignalFrame frame) {
        int delays = frame.embedding().dimension();
        int dimension = frame.mesh().dimension();
        double[][] centres = new double[frame.mesh().outside()][dimension];
        for (int j = 0; j < dimension; j++) {
            Scale scale = frame.scale(j < delays ? 0 : 1 + (j - delays) / 2);
            for (int cell = 0; cell < centres.length; cell++) {
                centres[cell][j] = scale.mean() + scale.unit() * frame.mesh().centres()[cell * dimension + j];
            }
        }
        return centres;
    }

    private static ChannelStatus.Counts counts(CellCounts counts, int cells) {
        int[] transitions = counts.histogram(CellCounts.SHORT_LAG).dense(cells * cells);
        return new ChannelStatus.Counts(
                counts.histogram(CellCounts.VISITS).dense(cells),
                IntStream.range(0, transitions.length)
                        .filter(bin -> transitions[bin] > 0)
                        .mapToObj(bin -> new int[] {bin / cells, bin % cells, transitions[bin]})
                        .toArray(int[][]::new));
    }
}

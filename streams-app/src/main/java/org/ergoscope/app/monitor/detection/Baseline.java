package org.ergoscope.app.monitor.detection;

import java.util.Map;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.monitor.sampling.Embedding;
import org.ergoscope.app.monitor.snapshot.StoredOnce;
import org.ergoscope.app.monitor.spectrum.BandSpectrum;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.statistics.SignalFrame;
import org.ergoscope.app.monitor.statistics.Stretch;
import org.ergoscope.app.monitor.traits.Traits;
import org.jspecify.annotations.Nullable;

/**
 * All that was learnt of one regime. It never changes afterwards, so a lasting fault cannot become normal.
 *
 * @param steady false when the signal was itself changing while it was learnt
 * @param end its last 400 cycles or so, if it is much longer
 * @param chance by {@link DriftStatistic#id}. A statistic that is missing is calibrated as signal comes.
 * @param spectrumLength of the segments whose spectra are taken, in samples; 0 where gaps allow none
 * @param spectrum null where only averaged samples were at hand
 * @param waveform its rate is in slots per sample, since a baseline does not know the sample rate
 */
public record Baseline(
        SignalFrame frame,
        long samples,
        boolean steady,
        Stretch.Snapshot total,
        Stretch.@Nullable Snapshot end,
        Map<String, Chance> chance,
        int spectrumLength,
        @Nullable BandSpectrum spectrum,
        ChannelStatus.Trace waveform)
        implements StoredOnce {

    public Embedding embedding() {
        return frame.embedding();
    }

    /** Of the first observable. */
    public Traits traits() {
        return frame.profiles()[0].traits();
    }
}

package org.ergoscope.app.monitor.alerting;

import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.monitor.explaining.Announcement;
import org.ergoscope.app.monitor.sampling.SignalSegment;
import org.ergoscope.app.monitor.traits.Traits;
import org.ergoscope.app.monitor.tuning.MonitorSettings;

/** What is still to be said when a recording ends, which a live channel never does. */
public final class RecordingEnd {
    private RecordingEnd() {}

    /** About how many samples the baseline that is being learnt takes in all; 0 when none is. */
    public static long samplesToLearn(Supervisor supervisor) {
        return supervisor.state() instanceof Learning learning
                ? Math.max(learning.collector().needed(), learning.collector().estimate())
                : 0;
    }

    /** Tells the transients that wait and models the last change. A recording too short to watch gets both in brief. */
    public static void tell(Supervisor supervisor, AlertLedger ledger, MonitorSettings settings) {
        if (supervisor.state() instanceof Watch watch) {
            supervisor.transients.finish(watch.point);
            watch.refits.finish(watch.departed());
        } else if (supervisor.state() instanceof Learning learning
                && supervisor.curator.library().empty()
                && learning.collector().seen() > 0) {
            SignalSegment segment = learning.collector().segment();
            Summary summary = Traits.of(segment.slots()[0])
                    .summary(learning.key().hertz() / segment.embedding().decimation());
            ledger.say(new Event.ShortRecording(
                    summary,
                    "The recording is too short to watch: peak-to-peak %s, %s."
                            .formatted(
                                    QuantityFormat.amount(summary.peakToPeak(), ledger.unit),
                                    Announcement.figures(summary, ledger.unit))));
            if (settings.refit) {
                ledger.sink.fit(RefitScheduler.request(
                        ledger,
                        learning.key(),
                        "recording",
                        FitRequest.Cause.BASELINE,
                        segment,
                        segment.embedding().delay()));
            }
        }
    }
}

package org.ergoscope.app.monitor.alerting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.monitor.explaining.Announcement;
import org.ergoscope.app.monitor.explaining.StatusPictures;
import org.ergoscope.app.monitor.intake.ChannelIntake;
import org.ergoscope.app.monitor.regimes.OperatingPoint;
import org.ergoscope.app.monitor.regimes.PointKey;
import org.ergoscope.app.monitor.regimes.Regime;
import org.ergoscope.app.monitor.sampling.SegmentCollector;
import org.ergoscope.app.monitor.statistics.DriftStatistic;
import org.ergoscope.app.monitor.traits.Traces;
import org.ergoscope.app.monitor.traits.Traits;
import org.jspecify.annotations.Nullable;

/** Builds one status: what a channel is doing and why, in words, figures and pictures. */
public final class StatusBuilder {
    /** In slots. */
    private static final int LEAST_FOR_SUMMARY = 16;

    private final Supervisor supervisor;
    private final AlertLedger ledger;
    private final ChannelIntake intake;
    private final Map<String, Double> scores = new LinkedHashMap<>();
    private final Map<String, Double> drift = new LinkedHashMap<>();
    private ChannelStatus.State state = ChannelStatus.State.LEARNING;
    private String message = "Learning: waiting for samples.";
    private double progress;
    private @Nullable Summary present;
    private ChannelStatus.@Nullable Trace waveform;

    public StatusBuilder(Supervisor supervisor, AlertLedger ledger, ChannelIntake intake) {
        this.supervisor = supervisor;
        this.ledger = ledger;
        this.intake = intake;
        ChannelStatus.STATISTICS.forEach(name -> scores.put(name, 0.0));
    }

    public ChannelStatus build() {
        PointKey key = supervisor.present();
        OperatingPoint point = key == null ? null : supervisor.curator.library().find(key);
        Watch watch = supervisor.watch();
        if (watch != null) {
            watching(watch);
        } else if (supervisor.state() instanceof Learning learning) {
            learning(learning, point != null);
        } else if (supervisor.state() instanceof ChannelState.Off) {
            set(ChannelStatus.State.OFF, "The device is off: waiting for it to start.");
        }
        if (supervisor.firing.paused) {
            set(ChannelStatus.State.PAUSED, "Paused: nothing is judged until the channel is resumed.");
        }
        troubles();
        Watch judged = supervisor.firing.paused ? null : watch;
        return new ChannelStatus(
                ledger.channel,
                ledger.time(),
                ledger.sample,
                state,
                message,
                progress,
                point == null ? null : point.active().name,
                supervisor.firing.labelledOff ? Firing.OFF_SETPOINT : key == null ? null : key.setpoint(),
                point == null
                        ? List.of()
                        : point.regimes().stream().map(regime -> regime.name).toList(),
                key == null ? List.of() : key.observables(),
                ledger.unit,
                key == null ? 0 : key.rate(),
                intake.missing(),
                intake.gaps(),
                intake.repeats(),
                Collections.max(scores.values()),
                scores,
                ledger.raised(),
                point == null ? null : Announcement.summary(point, point.active().baseline),
                present,
                waveform,
                watch == null
                        ? null
                        : StatusPictures.measures(
                                watch.detector.tracker, watch.point.key().hertz()),
                supervisor.transients.total(),
                drift,
                watch == null
                        ? null
                        : StatusPictures.spectra(
                                watch.detector, watch.point.key().hertz()),
                judged == null ? List.of() : judged.stability.modes(),
                judged == null ? null : judged.stability.margin(),
                intake.lost());
    }

    private void set(ChannelStatus.State newState, String newMessage) {
        state = newState;
        message = newMessage;
    }

    private void learning(Learning learning, boolean known) {
        SegmentCollector collector = learning.collector();
        progress = Math.min(0.99, collector.seen() / (double) collector.needed());
        message = "Learning the baseline: %s of about %s samples."
                .formatted(QuantityFormat.count(collector.seen()), QuantityFormat.count(collector.needed()));
        if (learning.atZero()) {
            set(
                    ChannelStatus.State.OFF,
                    "The signal is constant at 0: the device is off, or the sensor is not connected.");
        } else if (learning.constant()) {
            message = "The signal is constant: learning starts when it varies.";
        } else if (learning.starved() || (collector.seen() == 0 && intake.missing() >= SegmentCollector.FIRST_LOOK)) {
            set(
                    ChannelStatus.State.TOO_FEW_SAMPLES,
                    "Too few samples in a row to learn from: gaps or missing samples break every cycle.");
        } else if (known) {
            message = "The device has started: watching begins after its start-up.";
        }
        show(collector.recent(Traces.LENGTH), learning.key().hertz() / collector.decimation());
    }

    private void watching(Watch watch) {
        Regime regime = watch.point.active();
        ReturnCheck away = watch.policy.check();
        (away == null ? watch.detector.scores() : away.scores())
                .forEach((id, score) -> scores.merge(DriftStatistic.nameOf(id), score, Math::max));
        boolean warming = supervisor.firing.warming() || regime.cold;
        if (!warming) {
            ChannelStatus.DRIFTS.forEach(name -> drift.put(name, 0.0));
            watch.detector
                    .drift
                    .drift()
                    .forEach((id, score) -> drift.merge(DriftPolicy.quantity(id), score, Math::max));
        }
        progress = 1;
        String where = "regime '" + regime.name + "'";
        String departure = watch.policy.describe();
        if (!departure.isEmpty()) {
            set(
                    ChannelStatus.State.WATCHING,
                    departure
                            + (supervisor.curator.accepting()
                                    ? " The present one is being learnt, as the operator asked."
                                    : ""));
        } else if (watch.detector.tracker.starved()) {
            set(
                    ChannelStatus.State.TOO_FEW_SAMPLES,
                    "Too few samples in a row to compare with " + where + ": gaps break most cycles.");
        } else if (warming) {
            set(ChannelStatus.State.SETTLING, "Watching for steps in " + where + " while the device warms up.");
        } else {
            set(
                    regime.provisional() ? ChannelStatus.State.SETTLING : ChannelStatus.State.WATCHING,
                    "Watching: the dynamics are in " + where + "." + Announcement.doubts(regime));
        }
        show(
                watch.detector.waveform(),
                watch.point.key().hertz() / regime.baseline.embedding().decimation());
    }

    private void troubles() {
        List<String> sentences = new ArrayList<>();
        // What keeps the samples from being judged comes first.
        List<AlertKind> feedFirst = ledger.raised().stream()
                .sorted(Comparator.comparing(kind -> kind == AlertKind.INPUT ? 0 : kind == AlertKind.SILENCE ? 1 : 2))
                .toList();
        for (AlertKind kind : feedFirst) {
            sentences.add(
                    switch (kind) {
                        case REGIME_CHANGE ->
                            supervisor.watch() == null || supervisor.firing.paused
                                    ? "The dynamics had left their regime."
                                    : "";
                        case FLATLINE -> "The sensor is stuck at one value.";
                        case CLIPPING -> "The signal is clipped.";
                        case SILENCE -> "No samples are arriving.";
                        case DRIFT -> "The dynamics have drifted further than is tolerated.";
                        case INSTABILITY -> "A mode has lost much of its damping.";
                        case STOPPED -> "The device went off unannounced.";
                        case INPUT -> intake.input().message();
                    });
            state = supervisor.firing.paused ? state : ChannelStatus.State.ALERTING;
        }
        sentences.add(!sentences.isEmpty() && message.startsWith("Watching") ? "" : message);
        if (supervisor.state() instanceof ChannelState.Holding) {
            sentences.add(
                    "The sampling changed during the alert, so nothing is compared until it changes back, or the operator accepts or relearns.");
        }
        sentences.add(intake.repeating() ? "The latest blocks repeat earlier ones, and are dropped." : "");
        sentences.add(Objects.requireNonNullElse(intake.remark(), ""));
        message = sentences.stream().filter(sentence -> !sentence.isEmpty()).collect(Collectors.joining(" "));
    }

    private void show(double[] series, double rate) {
        if (Arrays.stream(series).filter(Double::isFinite).count() >= LEAST_FOR_SUMMARY) {
            present = Traits.of(series).summary(rate);
            waveform = Traces.of(series, rate);
        }
    }
}

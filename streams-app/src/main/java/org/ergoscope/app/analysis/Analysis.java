package org.ergoscope.app.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.refit.Refitter;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.MonitorListener;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.settings.TextFile;
import org.ergoscope.app.web.Report;
import org.jspecify.annotations.Nullable;

/** One recording's run through a monitor. Each refit is made at once, so events come in order and always the same. */
public final class Analysis implements MonitorListener {
    /** A report gets a status every so many samples, a stride that doubles each time it has given this many. */
    private static final int STATUSES = 128;

    private static final int BLOCK = 4096;

    private final ChannelMonitor monitor;
    private final Refitter refitter;
    private final @Nullable String setpoint;
    private final Consumer<Event> events;
    private final @Nullable Report report;
    private long samples;
    private int alerts;
    private boolean imported;
    private boolean news;

    public Analysis(
            String channel,
            @Nullable String setpoint,
            Settings settings,
            Consumer<Event> events,
            @Nullable Report report) {
        monitor = ChannelMonitor.open(channel, MonitorSettings.of(settings), Map.of());
        refitter = new Refitter(FitSettings.of(settings));
        this.setpoint = setpoint;
        this.events = events;
        this.report = report;
    }

    public void importBaselines(Path file) {
        String library = TextFile.read(file);
        try {
            monitor.command(new Command.Import(library), event -> {});
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
        imported = true;
    }

    /** Reads the recording to its end. One that ends before its baseline does is bad input. */
    public void run(Recording recording) throws IOException {
        long stride = STATUSES;
        long due = stride;
        for (Block block; (block = recording.next(report == null ? BLOCK : (int) Math.min(BLOCK, stride))) != null; ) {
            monitor.accept(setpoint == null ? block : block.at(setpoint), this);
            if (imported && samples == 0 && monitor.samplesToLearn() > 0) {
                throw new InputException(recording.name()
                        + ": none of the baselines is for its sample rate, its columns and its --setpoint.");
            }
            samples += block.length();
            if (report != null && (samples >= due || news)) {
                report.accept(Json.status(monitor.status()));
                stride *= samples >= STATUSES * stride ? 2 : 1;
                due = samples + stride;
                news = false;
            }
        }
        ChannelStatus last = monitor.status();
        if (report != null) {
            report.accept(Json.status(last));
        }
        if (last.regime() == null && !last.alerts().contains(AlertKind.FLATLINE)) {
            throw new InputException(recording.name() + ": " + unlearnt(last));
        }
    }

    private String unlearnt(ChannelStatus status) {
        if (status.state() == ChannelStatus.State.TOO_FEW_SAMPLES) {
            return status.message();
        }
        long present = status.sample() - status.missing();
        String advice = present < 2 * MonitorSettings.LEAST_BASELINE
                ? "Record for longer"
                : "Record for longer, or learn from its first half with --baseline " + present / 2;
        return String.format(
                Locale.ROOT,
                "too short to learn from: it has %d samples, and the baseline needs about %d samples. %s.",
                present,
                Math.max(present + 1, monitor.samplesToLearn()),
                advice);
    }

    @Override
    public void event(Event event) {
        alerts += event.body() instanceof Event.Alert alert && alert.raised() ? 1 : 0;
        events.accept(event);
        if (report != null) {
            report.accept(Json.event(event));
            news = true;
        }
    }

    @Override
    public void fit(FitRequest request) {
        event(refitter.refit(request));
    }

    public long samples() {
        return samples;
    }

    /** How many were raised. */
    public int alerts() {
        return alerts;
    }
}

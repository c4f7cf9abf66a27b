package org.ergoscope.app.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.event.QuantityFormat;
import org.ergoscope.app.event.Summary;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.refit.Refitter;
import org.ergoscope.app.monitor.ChannelMonitor;
import org.ergoscope.app.monitor.MonitorListener;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.ergoscope.app.recording.Recording;
import org.ergoscope.app.recording.SampleOrigin;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.app.settings.TextFile;
import org.ergoscope.app.web.Report;
import org.jspecify.annotations.Nullable;

/** One recording's run through a monitor. Each refit is made at once, so events come in order and always the same. */
public final class Analysis {
    /** A report gets a status every so many samples, a stride that doubles each time it has given this many. */
    private static final int STATUSES = 128;

    private static final int BLOCK = 4096;

    /** In values, 32 MB of them: how much of a recording's start is held while its baseline may prove too long. */
    private static final int MOST_HELD = 1 << 22;

    /** In values: what holding a block costs besides its own. */
    private static final int BLOCK_OVERHEAD = 16;

    /** The cycles that a third of a recording must have to be learnt from. */
    private static final int LEAST_CYCLES = 16;

    private final String channel;
    private final @Nullable String setpoint;
    private final Settings settings;
    private final Consumer<Event> events;
    private final Consumer<String> notes;
    private final @Nullable Report report;
    private final Refitter refitter;
    private Command.@Nullable Import baselines;
    private long samples;
    private int alerts;
    private boolean news;

    /** {@code notes} takes remarks on how the recording was analysed. */
    public Analysis(
            String channel,
            @Nullable String setpoint,
            Settings settings,
            Consumer<Event> events,
            Consumer<String> notes,
            @Nullable Report report) {
        this.channel = channel;
        this.setpoint = setpoint;
        this.settings = settings;
        this.events = events;
        this.notes = notes;
        this.report = report;
        refitter = new Refitter(FitSettings.of(settings));
    }

    public void importBaselines(Path file) {
        baselines = new Command.Import(TextFile.read(file));
        try {
            open(settings);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    private ChannelMonitor open(Settings chosen) {
        ChannelMonitor monitor = ChannelMonitor.open(channel, MonitorSettings.of(chosen), Map.of());
        if (baselines != null) {
            monitor.command(baselines, event -> {});
        }
        return monitor;
    }

    /** Reads the recording to its end. One that ends before a baseline that was asked for is bad input. */
    public void run(Recording recording) throws IOException {
        Deque<Block> start = new ArrayDeque<>();
        boolean automatic =
                baselines == null && MonitorSettings.of(settings).baseline.auto();
        ChannelMonitor monitor = open(automatic ? fitted(recording, start) : settings);
        MonitorListener listener = listener(recording);
        long stride = STATUSES;
        long due = stride;
        for (Block block;
                (block = start.isEmpty()
                                ? next(recording, report == null ? BLOCK : (int) Math.min(BLOCK, stride))
                                : start.poll())
                        != null; ) {
            monitor.accept(block, listener);
            if (baselines != null && samples == 0 && monitor.samplesToLearn() > 0) {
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
        end(recording, monitor, listener, automatic);
    }

    private @Nullable Block next(Recording recording, int most) throws IOException {
        Block block = recording.next(most);
        return block == null || setpoint == null ? block : block.at(setpoint);
    }

    /**
     * Reads into {@code start} for as long as the default baseline takes. If the recording ends first, the settings that
     * are returned learn from its first third.
     */
    private Settings fitted(Recording recording, Deque<Block> start) throws IOException {
        ChannelMonitor trial = open(settings.with(MonitorSettings.REFIT.key(), "false"));
        List<Event> told = new ArrayList<>();
        for (long held = 0; told.isEmpty() && held < MOST_HELD; ) {
            Block block = next(recording, report == null ? BLOCK : STATUSES);
            if (block == null) {
                return firstThird(recording, trial);
            }
            double[][] values =
                    Arrays.stream(block.values()).map(double[]::clone).toArray(double[][]::new);
            start.add(new Block(
                    block.time(),
                    block.rate(),
                    block.index(),
                    block.names(),
                    values,
                    block.unit(),
                    block.setpoint(),
                    block.timeStated()));
            held += (long) values.length * block.length() + BLOCK_OVERHEAD;
            trial.accept(block, told::add);
        }
        return settings;
    }

    private Settings firstThird(Recording recording, ChannelMonitor trial) {
        ChannelStatus status = trial.status();
        long third = (status.sample() - status.missing()) / 3;
        Summary present = status.present();
        boolean slow = present != null
                && present.frequency() > 0
                && third * present.frequency() < LEAST_CYCLES * (status.rate() > 0 ? status.rate() : 1);
        if (third < MonitorSettings.LEAST_BASELINE || slow || status.state() != ChannelStatus.State.LEARNING) {
            return settings;
        }
        notes.accept(
                "%s is too short for the usual baseline of about %s samples, so its first third is learnt as normal."
                        .formatted(recording.name(), QuantityFormat.count(trial.samplesToLearn())));
        return settings.with(MonitorSettings.BASELINE.key(), Long.toString(third));
    }

    private void end(Recording recording, ChannelMonitor monitor, MonitorListener listener, boolean automatic) {
        ChannelStatus last = monitor.status();
        if (last.state() == ChannelStatus.State.TOO_FEW_SAMPLES && last.regime() == null) {
            throw new InputException(recording.name() + ": " + last.message());
        }
        if (last.state() == ChannelStatus.State.LEARNING
                && last.regime() == null
                && (!automatic || last.present() == null)) {
            long present = last.sample() - last.missing();
            throw new InputException(
                    "%s: too short to learn from: it has %d samples, and the baseline needs about %d samples. %s."
                            .formatted(
                                    recording.name(),
                                    present,
                                    Math.max(present + 1, monitor.samplesToLearn()),
                                    automatic ? "Record for longer" : "Record for longer, or leave out --baseline"));
        }
        if (last.state() == ChannelStatus.State.OFF && last.regime() == null) {
            notes.accept(recording.name() + ": " + last.message());
        }
        monitor.finish(listener);
        if (report != null) {
            report.accept(Json.status(last));
        }
    }

    private MonitorListener listener(Recording recording) {
        return new MonitorListener() {
            @Override
            public void event(Event event) {
                alerts += event.body() instanceof Event.Alert alert && alert.raised() ? 1 : 0;
                Event placed = recording.hasManyFiles() ? placed(event, recording) : event;
                events.accept(placed);
                if (report != null) {
                    report.accept(Json.event(placed));
                    news = true;
                }
            }

            @Override
            public void fit(FitRequest request) {
                event(refitter.refit(request));
            }
        };
    }

    /**
     * Names the file in which an event's cause began, or else the one in which it was decided. An estimated onset may
     * fall a little before the capture that has the change, so the file is taken a little after it.
     */
    private static Event placed(Event event, Recording recording) {
        long last = Math.max(0, event.sample() - 1);
        long onset = Math.min(last, Objects.requireNonNullElse(event.onset(), last));
        long margin = event.body() instanceof Event.Transient ? 0 : (last - onset) / 4;
        SampleOrigin origin = recording.origin(onset + margin);
        return event.in(String.valueOf(origin.file().getFileName()), Math.max(0, origin.sample() - margin));
    }

    public long samples() {
        return samples;
    }

    /** How many were raised. */
    public int alerts() {
        return alerts;
    }
}

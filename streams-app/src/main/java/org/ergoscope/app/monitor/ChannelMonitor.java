package org.ergoscope.app.monitor;

import java.util.Map;
import org.ergoscope.app.event.AlertKind;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.monitor.alerting.AlertLedger;
import org.ergoscope.app.monitor.alerting.OperatorCommands;
import org.ergoscope.app.monitor.alerting.RecordingEnd;
import org.ergoscope.app.monitor.alerting.StatusBuilder;
import org.ergoscope.app.monitor.alerting.Supervisor;
import org.ergoscope.app.monitor.intake.ChannelIntake;
import org.ergoscope.app.monitor.intake.FeedCondition;
import org.ergoscope.app.monitor.intake.FeedReport;
import org.ergoscope.app.monitor.intake.Placement;
import org.ergoscope.app.monitor.regimes.RegimeLibrary;
import org.ergoscope.app.monitor.saved.LibraryFile;
import org.ergoscope.app.monitor.saved.MonitorSnapshot;
import org.ergoscope.app.monitor.saved.StateCodec;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.tuning.MonitorSettings;
import org.jspecify.annotations.Nullable;

/**
 * Watches one channel. Its events depend on the samples alone, not on how they are cut into blocks or when it was
 * saved and opened again. Not thread-safe.
 *
 * <p>A block goes through the {@link ChannelIntake} to the {@link Supervisor}, which learns a baseline from it or has it
 * watched.
 */
public final class ChannelMonitor {
    private final String channel;
    private final MonitorSettings settings;
    private final StateCodec codec;
    private final AlertLedger ledger;
    private final ChannelIntake intake;
    private final Supervisor supervisor;

    /** What was wrong with the saved state, until the operator has been told. */
    private @Nullable String damage;

    private ChannelMonitor(String channel, MonitorSettings settings, StateCodec codec, MonitorSnapshot saved) {
        this.channel = channel;
        this.settings = settings;
        this.codec = codec;
        ledger = new AlertLedger(channel, saved.ledger());
        intake = saved.intake() == null
                ? new ChannelIntake(settings.silence)
                : new ChannelIntake(settings.silence, saved.intake());
        supervisor = new Supervisor(settings, ledger, saved.regimes(), saved.supervisor());
    }

    /**
     * Continues from saved parts, or starts afresh when there are none. Where they are damaged it falls back on the
     * known regimes, and says so with its next step.
     *
     * @throws NewerStateException when a later release saved them
     * @throws InputException when not even the regimes can be read
     */
    public static ChannelMonitor open(String channel, MonitorSettings settings, Map<String, byte[]> parts) {
        StateCodec codec = new StateCodec(channel);
        StateCodec.Opened<ChannelMonitor> opened =
                codec.open(parts, saved -> new ChannelMonitor(channel, settings.forChannel(channel), codec, saved));
        opened.monitor().damage = opened.damage();
        return opened.monitor();
    }

    /** Takes the next block. An {@code InputException} leaves the monitor as it was. */
    public void accept(Block block, MonitorListener listener) {
        ChannelIntake.check(block);
        if (block.length() == 0) {
            return;
        }
        long missing = intake.missing();
        Placement place = intake.place(block);
        begin(listener);
        if (place.repeats() == block.length()) {
            mirrorFeed();
            return;
        }
        ledger.begin(block, place.repeats());
        mirrorFeed();
        if (place.gap()) {
            supervisor.gap(place.gapSeconds());
        }
        if (place.judged()) {
            supervisor.take(block, place.repeats(), place.rate(), intake.missing() == missing);
        } else {
            ledger.advance(block, place.repeats(), block.length());
        }
    }

    /** Carries out a command. An {@code InputException} leaves the monitor as it was. */
    public void command(Command command, MonitorListener listener) {
        OperatorCommands commands = new OperatorCommands(supervisor, ledger);
        if (command instanceof Command.Import given) {
            RegimeLibrary.Snapshot library = LibraryFile.read(given.library());
            begin(listener);
            commands.replace(library);
        } else if (command instanceof Command.Accept accept) {
            String name =
                    ChannelIntake.checkedName("A regime's name", accept.name().strip());
            begin(listener);
            commands.accept(name);
        } else if (command instanceof Command.Relearn) {
            begin(listener);
            commands.relearn();
        } else if (command instanceof Command.Pause) {
            begin(listener);
            commands.pause();
            mirrorFeed();
        } else {
            begin(listener);
            commands.resume();
        }
    }

    /** Tells the monitor, about once a second, what only the service knows of its feed. */
    public void report(FeedReport report, MonitorListener listener) {
        begin(listener);
        intake.report(report);
        mirrorFeed();
    }

    /** Says what is still to be said at the end of a recording. */
    public void finish(MonitorListener listener) {
        begin(listener);
        RecordingEnd.tell(supervisor, ledger, settings);
    }

    /** Builds the status with its pictures: meant for once a second, not once a block. */
    public ChannelStatus status() {
        return new StatusBuilder(supervisor, ledger, intake).build();
    }

    /** How many samples were seen. A block's new samples are its last ones, as many as it adds to this. */
    public long samples() {
        return ledger.samples();
    }

    /** How many samples Kafka deleted before they were read. */
    public long lost() {
        return intake.lost();
    }

    /** About how many samples the baseline that is being learnt takes in all; 0 when none is. */
    public long samplesToLearn() {
        return RecordingEnd.samplesToLearn(supervisor);
    }

    /** Writes the parts that changed since the last call, or since {@link #open}. */
    public void save(StateSink sink) {
        codec.save(new MonitorSnapshot(ledger.snapshot(), regimes(), intake.snapshot(), supervisor.snapshot()), sink);
    }

    private RegimeLibrary.Snapshot regimes() {
        return supervisor.curator().library().snapshot();
    }

    private void begin(MonitorListener listener) {
        ledger.sendTo(listener);
        supervisor.curator().publishWith(() -> listener.library(LibraryFile.write(channel, regimes())));
        if (damage != null) {
            ledger.say(new Event.Regime(null, null, damage));
            damage = null;
        }
    }

    private void mirrorFeed() {
        FeedCondition silence = intake.silence();
        FeedCondition input = intake.input();
        boolean expected = silence.stands() && supervisor.announced();
        ledger.mirror(
                AlertKind.SILENCE,
                silence.stands() && !expected,
                expected ? "No samples are expected for now." : silence.message());
        ledger.mirror(AlertKind.INPUT, input.stands(), input.message());
    }
}

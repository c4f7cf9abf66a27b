package org.ergoscope.app.monitor;

import java.time.Duration;
import java.util.Map;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.NewerStateException;
import org.ergoscope.app.monitor.saved.Out;
import org.ergoscope.app.monitor.saved.Parts;
import org.ergoscope.app.monitor.saved.StateSink;
import org.ergoscope.app.monitor.tuning.MonitorSettings;

/**
 * Watches one channel. Its events depend on the samples alone, not on how they are cut into blocks or when it was
 * saved and opened again. Not thread-safe.
 *
 * <p>A block goes from the {@link Timeline} to the {@link Supervisor}, and on to {@link Learning} or to a {@link Watch},
 * whose {@code Tracker} counts and scores it.
 */
public final class ChannelMonitor {
    /** The version of the saved state: the first number of its head. */
    private static final int FORMAT = 1;

    private final MonitorSettings settings;
    private final Parts parts;
    private final Reporter reporter;
    private final Intake intake = new Intake();
    private final Timeline timeline = new Timeline();
    private final Silence silence;
    private final Supervisor supervisor;
    /** Whether the saved counts were made under other settings and left behind, which has yet to be said. */
    private boolean outdated;

    private ChannelMonitor(String channel, MonitorSettings settings, Parts parts) {
        this.settings = settings;
        this.parts = parts;
        reporter = new Reporter(channel);
        silence = new Silence(settings);
        supervisor = new Supervisor(settings, reporter);
    }

    /**
     * Continues from saved parts, or starts afresh when there are none.
     *
     * @throws NewerStateException when a later release saved them
     */
    public static ChannelMonitor open(String channel, MonitorSettings settings, Map<String, byte[]> parts) {
        if (parts.isEmpty()) {
            return new ChannelMonitor(channel, settings, new Parts(parts.keySet()));
        }
        Parts.Saved saved = new Parts.Saved(channel, parts);
        int format = saved.head().within(1, Integer.MAX_VALUE);
        if (format > FORMAT) {
            throw new NewerStateException(channel, format, FORMAT);
        }
        ChannelMonitor monitor = new ChannelMonitor(channel, settings, new Parts(parts.keySet()));
        monitor.restore(saved);
        return monitor;
    }

    /** Takes the next block. An {@code InputException} leaves the monitor as it was. */
    public void accept(Block block, MonitorListener listener) {
        Intake.check(block);
        if (block.length() == 0) {
            return;
        }
        begin(listener);
        Timeline.Place place = timeline.place(block);
        intake.count(block, place);
        if (intake.repeating) {
            return;
        }
        reporter.nanos = block.timeAt(place.repeats());
        reporter.unit = block.unit() == null ? reporter.unit : block.unit();
        silence.heard(timeline.lastInterval(), reporter);
        if (place.gap()) {
            supervisor.gap();
        }
        supervisor.take(block, place.repeats(), timeline.rate(block));
    }

    /** Carries out a command. An {@code InputException} leaves the monitor as it was. */
    public void command(Command command, MonitorListener listener) {
        if (command instanceof Command.Import given) {
            Library library = LibraryFile.read(given.library());
            begin(listener);
            supervisor.replace(library);
        } else if (command instanceof Command.Accept accept) {
            String name = Names.checked("A regime's name", accept.name().strip());
            begin(listener);
            supervisor.accept(name);
        } else if (command instanceof Command.Relearn) {
            begin(listener);
            supervisor.relearn();
        }
    }

    /** Tells the monitor, about once a second, how long ago by the wall clock its last block came. */
    public void idle(Duration quiet, MonitorListener listener) {
        reporter.listener = listener;
        silence.idle(quiet, reporter);
    }

    /** Builds the status with its pictures: meant for once a second, not once a block. */
    public ChannelStatus status() {
        return new StatusBuilder(reporter, intake).build(supervisor);
    }

    /** How many samples were seen. A block's new samples are its last ones, as many as it adds to this. */
    public long samples() {
        return reporter.sample;
    }

    /** About how many samples the baseline that is being learnt takes in all; 0 when none is. */
    public long samplesToLearn() {
        return supervisor.stage() instanceof Learning learning
                ? Math.max(learning.sampler().needed(), learning.sampler().estimate())
                : 0;
    }

    private void begin(MonitorListener listener) {
        reporter.listener = listener;
        if (outdated) {
            outdated = false;
            supervisor.reset("The embedding settings changed");
        }
    }

    /** Writes the parts that changed since the last call, or since {@link #open}. */
    public void save(StateSink sink) {
        Out head = parts.head().whole(FORMAT);
        reporter.write(head);
        intake.write(head);
        timeline.write(head);
        silence.write(head);
        for (int setting : settings.embedding()) {
            head.whole(setting);
        }
        head.flag(outdated);
        supervisor.save(parts, sink);
        parts.finish(sink);
    }

    private void restore(Parts.Saved saved) {
        In head = saved.head();
        reporter.read(head);
        intake.read(head);
        timeline.read(head);
        silence.read(head);
        for (int setting : settings.embedding()) {
            outdated |= head.whole() != setting;
        }
        outdated |= head.flag();
        if (!outdated) {
            supervisor.restore(saved);
        }
    }
}

package org.ergoscope.app.recording.tdms;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.recording.array.ArrayTable;
import org.ergoscope.app.recording.array.ArrayTree;
import org.ergoscope.app.recording.array.NodePath;
import org.ergoscope.app.recording.array.NumberArray;
import org.ergoscope.app.recording.array.Scalar;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.ColumnNames;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.TimeBase;
import org.ergoscope.app.recording.table.TimeColumns;
import org.ergoscope.app.recording.table.Timing;
import org.ergoscope.app.recording.table.UnitText;

/**
 * A TDMS file, after NI's "TDMS File Format Internal Structure". Its numeric channels are the columns, named {@code
 * GROUP/CHANNEL}. A waveform has its own clock; any other channel takes its times or rate from its group.
 */
public final class Tdms {
    /** A file that is followed is opened once a channel has this many samples, from which to tell its times. */
    private static final int FIRST_SAMPLES = 32;

    private static final long POLL_MILLIS = 50;

    private final Source source;
    private final TdmsSegments segments;
    private final ArrayTree tree;

    /** Channels whose blocks start at the same times share a clock. */
    private final Map<List<Object>, TimeBase> burstClocks = new HashMap<>();

    private Tdms(Source source, Bytes bytes) {
        this.source = source;
        segments = new TdmsSegments(source, bytes);
        tree = new ArrayTree(source, ArrayTree.ArrayOrder.CHANNELS);
    }

    public static Table open(Source source) throws IOException {
        if (!source.options().follow()) {
            Tdms file = new Tdms(source, source.bytes());
            file.segments.readOn();
            return file.table();
        }
        FileChannel channel = source.growingFile();
        Bytes bytes = new Bytes(source, channel::read, 0);
        Tdms file = new Tdms(source, bytes);
        ArrayTable.Growth growth = () -> {
            Source.await(POLL_MILLIS, source.name());
            if (channel.size() < bytes.size()) {
                throw source.gotShorter();
            }
            bytes.resize(channel.size());
            file.segments.readOn();
        };
        while (file.segments.objects().stream().allMatch(object -> object.values.length() < FIRST_SAMPLES)) {
            growth.await();
        }
        ArrayTable table = file.table();
        table.follow(growth);
        return table;
    }

    private ArrayTable table() throws IOException {
        Set<NodePath> timedGroups = segments.objects().stream()
                .filter(object -> object.values.length() > 0 && isTime(object))
                .map(object -> object.path.parent())
                .collect(Collectors.toSet());
        timedGroups.forEach(tree::keepOrder);
        for (TdmsObject object : segments.objects()) {
            if (object.path.depth() < 2 || object.values.length() > 0) {
                object.properties.forEach((name, value) -> {
                    if (!TdmsObject.isFormatProperty(name)) {
                        tree.facts().put(object.path.child(name), value);
                    }
                });
            }
            if (object.path.depth() == 2 && object.values.length() > 0) {
                addChannel(object, source.options().timeColumn() != null || timedGroups.contains(object.path.parent()));
            } else if (object.unreadType) {
                tree.skip(object.path, "it is complex, fixed-point or of extended precision. Save it as DBL.");
            }
        }
        return tree.table("TDMS");
    }

    private void addChannel(TdmsObject channel, boolean timed) throws IOException {
        String name = ColumnNames.excerpt(channel.path.name());
        TdmsScale scale = TdmsScale.of(segments.withOwners(channel));
        if (scale.skipped() != null) {
            source.note("Channel '%s' is read without its %s scale. Export it from LabVIEW to get its units."
                    .formatted(name, ColumnNames.excerpt(scale.skipped())));
        }
        NumberArray values = scale.function() == null ? channel.values : channel.values.map(scale.function());
        String unit = scale.skipped() == null ? channel.text("unit_string") : null;
        double increment = channel.number("wf_increment", Double.NaN);
        boolean stamps = channel.type == Scalar.TIMESTAMP;
        // LabVIEW gives an increment of 1 to data that is no waveform, and no start time unless that is its only time.
        boolean placeholder =
                increment * channel.secondsPerUnit() == 1 && (channel.number("wf_start_time", 0) <= 0 || timed);
        if (channel.rateChange >= 0 && !source.options().ignoreTimes()) {
            InputException error = source.error(
                    "The sample rate of '%s' changes at sample %d. Split the file there, or give --ignore-times with --rate."
                            .formatted(name, channel.rateChange));
            tree.addTimed(channel.path, NumberArray.unreadable(values.length(), error), unit, TimeBase.even(0, 0));
        } else if (Double.isNaN(increment) || placeholder || isTime(channel)) {
            tree.add(channel.path, values, unit, stamps);
        } else {
            tree.addTimed(channel.path, values, unit, waveform(channel, increment));
        }
    }

    private static boolean isTime(TdmsObject channel) {
        return channel.type == Scalar.TIMESTAMP || TimeColumns.isTimeName(UnitText.bare(channel.path.name()));
    }

    private TimeBase waveform(TdmsObject channel, double increment) {
        String axis = channel.text("wf_xname");
        String axisUnit = channel.text("wf_xunit_string");
        double unit = channel.secondsPerUnit();
        String doubt = null;
        if (!UnitText.isTime(axisUnit) && !(axisUnit.isEmpty() && axis.matches("(?i)|.*(time|zeit|temps).*"))) {
            doubt = "The X axis is '%s', but is read as time in seconds."
                    .formatted(ColumnNames.excerpt((axis + " " + axisUnit).strip()));
        } else if (increment * unit == 1) {
            doubt = "The increment is 1 s, which LabVIEW also writes where it knows no rate. If so, give --rate.";
        }
        long origin = channel.starts.origin();
        double rate = 1 / (increment * unit);
        if (channel.starts.count() < 2 && !source.options().follow()) {
            return new TimeBase(TimeBase.NONE, 0, new Timing(Timing.Kind.NOTHING, origin, 1, rate, doubt));
        } else if (increment == 1 && channel.starts.count() == channel.values.length()) {
            return new TimeBase(
                    tree.store(channel.starts.seconds()), 0, new Timing(Timing.Kind.TIMES, origin, 1, 0, null));
        }
        Timing timing = new Timing(Timing.Kind.COUNTS, origin, 1, rate, doubt);
        return burstClocks.computeIfAbsent(
                List.of(timing, channel.starts.fingerprint(), channel.values.length()),
                key -> new TimeBase(tree.store(channel.starts.counts(channel.values, rate)), 0, timing));
    }
}

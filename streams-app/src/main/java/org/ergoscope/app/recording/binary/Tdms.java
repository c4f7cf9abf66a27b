package org.ergoscope.app.recording.binary;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ergoscope.app.recording.table.ArrayTable;
import org.ergoscope.app.recording.table.Axis;
import org.ergoscope.app.recording.table.Bytes;
import org.ergoscope.app.recording.table.Candidate;
import org.ergoscope.app.recording.table.Column;
import org.ergoscope.app.recording.table.Cursor;
import org.ergoscope.app.recording.table.Metadata;
import org.ergoscope.app.recording.table.Names;
import org.ergoscope.app.recording.table.Source;
import org.ergoscope.app.recording.table.Table;
import org.ergoscope.app.recording.table.Timing;
import org.ergoscope.app.recording.table.Units;
import org.jspecify.annotations.Nullable;

/**
 * A TDMS file, after NI's "TDMS File Format Internal Structure". Its numeric channels are the columns, named {@code
 * GROUP/CHANNEL}. A channel's rate comes from {@code wf_increment}, or else from a channel of times in its group.
 */
public final class Tdms {
    private static final Pattern CHANNEL = Pattern.compile("(/'((?:[^']++|'')*+)')/'((?:[^']++|'')*+)'");

    private record Channel(
            TdmsObject object,
            String group,
            String name,
            @Nullable String unit,
            int slot) {}

    private final Source source;
    private final Bytes bytes;
    private final List<Cursor.Array> arrays = new ArrayList<>();
    private final List<Axis> clocks = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();

    private Tdms(Source source) throws IOException {
        this.source = source;
        this.bytes = source.bytes();
    }

    public static Table open(Source source) throws IOException {
        Tdms file = new Tdms(source);
        for (List<Channel> group : file.groups().values()) {
            file.addColumns(group);
        }
        if (file.columns.isEmpty()) {
            throw source.error("The TDMS file has no channel with numeric samples.");
        }
        return new ArrayTable(source, "TDMS", file.arrays, file.clocks, file.columns);
    }

    private Map<String, List<Channel>> groups() throws IOException {
        TdmsSegments segments = new TdmsSegments(source, bytes);
        Map<TdmsObject, Long> lengths = new HashMap<>();
        while (segments.next()) {
            segments.channels().forEach(channel -> lengths.merge(channel, segments.count(channel), Long::sum));
        }
        Map<String, TdmsObject> objects = segments.objects();
        Map<String, List<Channel>> groups = new LinkedHashMap<>();
        for (TdmsObject object : objects.values()) {
            Matcher path = CHANNEL.matcher(object.path);
            long length = lengths.getOrDefault(object, 0L);
            if (length == 0 || !path.matches()) {
                continue;
            }
            String name = path.group(3).replace("''", "'");
            TdmsScale scale = TdmsScale.of(Stream.of(object, objects.get(path.group(1)), objects.get("/"))
                    .filter(Objects::nonNull)
                    .toList());
            if (scale.skipped() != null) {
                source.note("Channel '%s' is read without its %s scale. Export it from LabVIEW to get its units."
                        .formatted(Names.excerpt(name), Names.excerpt(scale.skipped())));
            }
            String group = path.group(2).replace("''", "'");
            String unit = scale.skipped() == null ? object.text("unit_string") : null;
            groups.computeIfAbsent(group, key -> new ArrayList<>())
                    .add(new Channel(object, group, name, unit, arrays.size()));
            arrays.add(new Cursor.Array(length, () -> cursor(object, scale)));
        }
        return groups;
    }

    private void addColumns(List<Channel> group) throws IOException {
        Axis times = null;
        if (source.options().timeColumn() != null || group.stream().anyMatch(Tdms::isTime)) {
            List<Candidate> candidates = new ArrayList<>();
            for (Channel channel : group) {
                boolean stamps = channel.object.type == Scalar.TIMESTAMP;
                candidates.add(new Candidate(
                        channel.name,
                        channel.unit,
                        channel.slot,
                        arrays.get(channel.slot).head(),
                        stamps));
            }
            times = Axis.find(source, candidates, Metadata.NONE);
        }
        for (Channel channel : group) {
            if (times != null && times.signals().stream().noneMatch(signal -> signal.slot() == channel.slot)) {
                continue;
            }
            // LabVIEW gives an increment of 1 to data that is no waveform.
            boolean timed = times != null && times.slot() != Axis.NONE && channel.object.number("wf_increment", 1) == 1;
            Axis axis = times != null && timed ? times : waveform(channel);
            if (!clocks.contains(axis)) {
                clocks.add(axis);
            }
            columns.add(
                    new Column(channel.group + "/" + channel.name, channel.unit, channel.slot, clocks.indexOf(axis)));
        }
    }

    private static boolean isTime(Channel channel) {
        return channel.object.type == Scalar.TIMESTAMP || Axis.isTimeName(Units.bare(channel.name));
    }

    private Axis waveform(Channel channel) {
        TdmsObject object = channel.object;
        if (object.rateChanged) {
            source.note("The rate of '%s' changes within the file, and the last is used throughout."
                    .formatted(Names.excerpt(channel.name)));
        }
        // Relative waveforms start at LabVIEW's epoch.
        double start = Math.max(0, object.number("wf_start_time", 0)) + object.number("wf_start_offset", 0);
        return Axis.even(Timing.nanos(start), 1 / object.number("wf_increment", Double.NaN));
    }

    private Cursor cursor(TdmsObject wanted, TdmsScale scale) {
        TdmsSegments segments = new TdmsSegments(source, bytes);
        Run.Sequence runs = new Run.Sequence() {
            private long chunk;
            private boolean ended;

            @Override
            public @Nullable Run next() throws IOException {
                while (!ended) {
                    TdmsObject channel = segments.objects().get(wanted.path);
                    Run run = channel == null || chunk >= segments.chunks() ? null : segments.run(channel, chunk++);
                    if (run != null) {
                        return run;
                    }
                    ended = !segments.next();
                    chunk = 0;
                }
                return null;
            }
        };
        return Run.cursor(bytes, runs, scale.function());
    }
}

package org.ergoscope.app.service.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.topology.ChannelStore;
import org.ergoscope.app.service.topology.Outbox;
import org.ergoscope.app.wire.ChannelBlock;
import org.ergoscope.app.wire.Records;
import org.ergoscope.app.wire.SampleArrays;
import org.jspecify.annotations.Nullable;

/** One task of the monitor application: a partition of the samples, and the same partition of the commands. */
@SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
final class MonitorProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration TICK = Duration.ofMillis(500);
    private static final long STATUS_MILLIS = 900;

    /** The least time from a commit to one that news asks for, so that a storm of alerts leaves time for samples. */
    private static final long COMMIT_PAUSE_MILLIS = 50;

    /** Beyond this an instance publishes each channel's status less often, so that pictures never crowd out alerts. */
    private static final int STATUSES_PER_SECOND = 100;

    private final MonitorTopology shared;
    private final String commandsTopic;
    private final SampleArrays arrays = new SampleArrays();
    private ProcessorContext<byte[], byte[]> context;
    private Outbox outbox;
    private Channels channels;
    private Admissions admissions;
    private FeedReports reports;
    private CommandRelay commands;
    private CommitHook beforeCommit;
    private boolean open;
    private long reportedMillis;
    private long savedMillis;

    /** Whether the open transaction holds an alert or a command's answer, which someone waits for. */
    private boolean news;

    MonitorProcessor(MonitorTopology shared) {
        this.shared = shared;
        commandsTopic = shared.name(Topic.COMMANDS);
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        this.context = context;
        int partition = context.taskId().partition();
        outbox = new Outbox(context, shared.metrics);
        ChannelStore store = new ChannelStore(context.getStateStore(MonitorTopology.STORE));
        channels = new Channels(shared, store, outbox, context.currentSystemTimeMs());
        admissions = new Admissions(shared, partition, channels, store, outbox);
        reports = new FeedReports(shared, partition, channels, store);
        commands = new CommandRelay(channels, admissions, outbox, partition, shared.layout);
        beforeCommit = new CommitHook(context, this::save);
        open = true;
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata source = context.recordMetadata().orElseThrow();
        try {
            if (source.topic().equals(commandsTopic)) {
                news = true;
                commands.take(record, key(record));
            } else {
                takeSamples(record, source.offset());
            }
        } catch (InputException e) {
            outbox.reject(record, String.valueOf(e.getMessage()), shared.layout.rejectedBytes());
        }
        beforeCommit.arm();
        commitNews();
    }

    private void commitNews() {
        news |= outbox.takeAlertWaiting();
        if (news && Math.abs(context.currentSystemTimeMs() - savedMillis) >= COMMIT_PAUSE_MILLIS) {
            beforeCommit.arm();
            context.commit();
        }
    }

    @Override
    public void close() {
        open = false;
        if (channels != null) {
            channels.close();
        }
    }

    /** A closed task has either committed or is being rolled back, so it has nothing to save. */
    private void save() {
        if (open) {
            channels.saveAll();
            reports.save();
            news = false;
            savedMillis = System.currentTimeMillis();
        }
    }

    /** Where a record holds several channels, one that refuses its block does not cost the others theirs. */
    private void takeSamples(Record<byte[], byte[]> record, long offset) {
        long now = context.currentSystemTimeMs();
        reports.reached(offset, now);
        InputException refusal = null;
        for (ChannelBlock each : decode(record)) {
            try {
                WatchedChannel channel = admissions.channelFor(each.channel(), each.block(), now);
                channels.accept(channel, each.block());
                reports.heard(channel, each.block(), now);
            } catch (InputException e) {
                reports.rejected(each.channel(), e.getMessage());
                refusal = e;
            }
        }
        if (refusal != null) {
            throw refusal;
        }
    }

    private List<ChannelBlock> decode(Record<byte[], byte[]> record) {
        String key = key(record);
        try {
            return Records.decode(key, record.value(), record.timestamp(), arrays);
        } catch (InputException e) {
            reports.rejected(key, e.getMessage());
            throw e;
        }
    }

    private static @Nullable String key(Record<byte[], byte[]> record) {
        String key = record.key() == null ? null : new String(record.key(), UTF_8);
        if (key != null && key.indexOf('\uFFFD') >= 0) {
            throw new InputException("The record's key is not UTF-8 text. Set it to the channel's name.");
        }
        return key;
    }

    private void tick(long now) {
        if (Math.abs(now - reportedMillis) >= STATUS_MILLIS) {
            reportedMillis = now;
            Map<String, Integer> strays = shared.directory.strays(now);
            admissions.review(strays);
            reports.reportAll(strays, now);
        }
        long interval = Math.max(STATUS_MILLIS, 1000L * shared.watched.get() / STATUSES_PER_SECOND);
        channels.all().stream()
                .filter(channel -> channel.changed && Math.abs(now - channel.publishedMillis) >= interval)
                .sorted(Comparator.comparingLong(channel -> channel.publishedMillis))
                .limit(STATUSES_PER_SECOND)
                .forEach(channel -> channels.publishStatus(channel, now));
        commitNews();
    }
}

package org.ergoscope.app.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Comparator;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.wire.ChannelBlock;
import org.ergoscope.app.wire.Records;
import org.jspecify.annotations.Nullable;

/** One task of the monitor application: a partition of the samples, and the same partition of the commands. */
@SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
final class MonitorProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration TICK = Duration.ofMillis(500);
    private static final long STATUS_MILLIS = 900;

    /** Beyond this an instance publishes each channel's status less often, so that pictures never crowd out alerts. */
    private static final int STATUSES_PER_SECOND = 100;

    private final MonitorTopology shared;
    private final String commandsTopic;
    private ProcessorContext<byte[], byte[]> context;
    private Outbox outbox;
    private Channels channels;
    private CommandRelay commands;
    private long idledMillis;

    MonitorProcessor(MonitorTopology shared) {
        this.shared = shared;
        commandsTopic = Topic.COMMANDS.named(shared.layout().prefix());
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> context) {
        this.context = context;
        outbox = new Outbox(context, shared.metrics());
        ChannelStore store = new ChannelStore(context.getStateStore(MonitorTopology.STORE));
        channels = new Channels(shared, context.taskId().partition(), store, outbox, context.currentSystemTimeMs());
        commands = new CommandRelay(channels, outbox, context.taskId().partition(), shared.layout());
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        try {
            if (context.recordMetadata().orElseThrow().topic().equals(commandsTopic)) {
                commands.take(record, key(record));
            } else {
                takeSamples(record);
            }
        } catch (InputException e) {
            outbox.reject(
                    record, String.valueOf(e.getMessage()), shared.layout().rejectedBytes());
        }
    }

    @Override
    public void close() {
        if (channels != null) {
            channels.close();
        }
    }

    /** Where a record holds several channels, one that refuses its block does not cost the others theirs. */
    private void takeSamples(Record<byte[], byte[]> record) {
        InputException refusal = null;
        for (ChannelBlock each : Records.decode(key(record), record.value(), record.timestamp())) {
            try {
                channels.accept(each.channel(), each.block(), context.currentSystemTimeMs());
            } catch (InputException e) {
                refusal = e;
            }
        }
        if (refusal != null) {
            throw refusal;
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
        if (now - idledMillis >= STATUS_MILLIS || now < idledMillis) {
            idledMillis = now;
            channels.idle();
        }
        long interval = Math.max(STATUS_MILLIS, 1000L * shared.watched().size() / STATUSES_PER_SECOND);
        channels.all().stream()
                .filter(channel -> channel.changed && Math.abs(now - channel.publishedMillis) >= interval)
                .sorted(Comparator.comparingLong(channel -> channel.publishedMillis))
                .limit(STATUSES_PER_SECOND)
                .forEach(channel -> channels.publishStatus(channel, now));
    }
}

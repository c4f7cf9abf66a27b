package org.ergoscope.app.service.topology;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.Record;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.input.Command;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics.Layout;
import org.ergoscope.app.service.topology.Channels.Channel;
import org.ergoscope.app.wire.ChannelName;
import org.jspecify.annotations.Nullable;

/**
 * Brings a command to the task that holds its channel. The key does not say which that is, since Java's producer
 * hashes keys one way and librdkafka's another. So a task that lacks the channel passes the command to the next
 * partition, and the last of the round answers that nobody has it.
 *
 * <p>An import may come before its channel's first block. It then goes round again, and every task keeps it.
 */
final class CommandRelay {
    /** Two integers: how many tasks have passed the command on, and the partition that it is meant for. */
    private static final String HEADER = "ergoscope-relay";

    private final Channels channels;
    private final Outbox outbox;
    private final int partition;
    private final int partitions;

    CommandRelay(Channels channels, Outbox outbox, int partition, Layout layout) {
        this.channels = channels;
        this.outbox = outbox;
        this.partition = partition;
        partitions = layout.commandPartitions();
    }

    /** Throws an {@link InputException} for a command that is to be rejected. */
    void take(Record<byte[], byte[]> record, @Nullable String name) {
        if (name == null) {
            throw new InputException("The command has no key. Set the key to the channel's name, STAND/SIGNAL.");
        }
        ChannelName.parse(name);
        Order order = Order.decode(record.value());
        try {
            Channel channel = channels.find(name);
            String outcome = channel == null ? passOn(record, name, order) : carryOut(order, channel);
            if (outcome != null) {
                outbox.send(Topic.ANSWERS, name, order.answer(name, true, outcome));
            }
        } catch (InputException e) {
            outbox.send(Topic.ANSWERS, name, order.answer(name, false, String.valueOf(e.getMessage())));
            throw e;
        }
    }

    private String carryOut(Order order, Channel channel) {
        Command command = order.forMonitor();
        if (command == null) {
            channels.forget(channel.name);
            return "The channel is forgotten. Its next block would start it afresh.";
        }
        List<Event> events = channels.step(channel, (monitor, listener) -> monitor.command(command, listener));
        channel.changed = true;
        return events.isEmpty()
                ? channel.monitor.status().message()
                : events.stream().map(event -> event.body().message()).collect(Collectors.joining(" "));
    }

    /** Returns the outcome, or null while the command is still on its way. */
    private @Nullable String passOn(Record<byte[], byte[]> record, String name, Order order) {
        int visited = Math.min(field(record.headers(), 0), 2 * partitions) + 1;
        if (visited >= partitions) {
            if (!(order.forMonitor() instanceof Command.Import library)) {
                throw new InputException(
                        "No channel '%s' is being watched. Check its name on the page or in the status topic."
                                .formatted(name));
            }
            channels.keepImport(name, library);
            if (visited >= 2 * partitions - 1) {
                return "The channel has sent nothing yet. It will start from these baselines.";
            }
        }
        byte[] route = ByteBuffer.allocate(2 * Integer.BYTES)
                .putInt(visited)
                .putInt((partition + 1) % partitions)
                .array();
        outbox.send(Topic.COMMANDS, record.key(), record.value(), new RecordHeaders().add(HEADER, route));
        return null;
    }

    private static int field(Headers headers, int index) {
        Header header = headers.lastHeader(HEADER);
        byte[] route = header == null ? null : header.value();
        return route == null || route.length != 2 * Integer.BYTES
                ? 0
                : Math.max(0, ByteBuffer.wrap(route).getInt(index * Integer.BYTES));
    }

    /** Sends a relayed command to the partition that its header names. */
    static final class Partitioner implements StreamPartitioner<byte[], byte[]> {
        @Override
        public Optional<Set<Integer>> partitions(String topic, byte[] key, byte[] value, Headers headers, int count) {
            return Optional.of(Set.of(field(headers, 1)));
        }

        @Override
        @SuppressWarnings("removal") // The interface still demands it, but Streams calls the one with headers.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, byte[] value, int count) {
            return Optional.empty();
        }
    }
}

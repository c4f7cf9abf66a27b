package org.ergoscope.app.service.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import org.ergoscope.app.service.command.Order;
import org.ergoscope.app.service.topology.Outbox;
import org.ergoscope.app.wire.ChannelName;
import org.jspecify.annotations.Nullable;

/**
 * Brings a command to the task that holds its channel. The key does not say which that is, since Java's producer
 * hashes keys one way and librdkafka's another. So a task that lacks the channel passes the command to the next
 * partition, and the last of the round answers that nobody has it. A command for a whole stand makes the whole round.
 *
 * <p>An import may come before its channel's first block. It then goes round again, and every task keeps it. Once it is
 * used or outdated, a relayed record with no value goes round, and every task deletes it.
 */
final class CommandRelay {
    private static final String HEADER = "ergoscope-relay";

    /**
     * The header's integers. Any that it lacks is 0.
     *
     * @param visited how many tasks have passed the command on
     * @param partition the one that it is meant for
     * @param affected how many channels or waiting imports it has acted on so far
     */
    private record Relayed(int visited, int partition, int affected) {
        static Relayed of(Headers headers) {
            Header header = headers.lastHeader(HEADER);
            ByteBuffer in = ByteBuffer.wrap(header == null || header.value() == null ? new byte[0] : header.value());
            return new Relayed(next(in), next(in), next(in));
        }

        private static int next(ByteBuffer in) {
            return in.remaining() < Integer.BYTES ? 0 : Math.max(0, in.getInt());
        }

        void send(Outbox outbox, String name, byte @Nullable [] value) {
            byte[] route = ByteBuffer.allocate(3 * Integer.BYTES)
                    .putInt(visited)
                    .putInt(partition)
                    .putInt(affected)
                    .array();
            outbox.send(Topic.COMMANDS, name.getBytes(UTF_8), value, new RecordHeaders().add(HEADER, route));
        }
    }

    private final Channels channels;
    private final Admissions admissions;
    private final Outbox outbox;
    private final int partition;
    private final Layout layout;
    private final int partitions;

    CommandRelay(Channels channels, Admissions admissions, Outbox outbox, int partition, Layout layout) {
        this.channels = channels;
        this.admissions = admissions;
        this.outbox = outbox;
        this.partition = partition;
        this.layout = layout;
        partitions = layout.commandPartitions();
    }

    static void dropImportsElsewhere(Outbox outbox, String name, int partition, Layout layout) {
        if (layout.commandPartitions() > 1) {
            new Relayed(1, (partition + 1) % layout.commandPartitions(), 0).send(outbox, name, null);
        }
    }

    /** Throws an {@link InputException} for a command that is to be rejected. */
    void take(Record<byte[], byte[]> record, @Nullable String name) {
        if (name == null) {
            throw new InputException("The command has no key. Set the key to the channel's name, STAND/SIGNAL.");
        }
        ChannelName.parse(name);
        Relayed came = Relayed.of(record.headers());
        int visited = Math.min(came.visited(), 2 * partitions) + 1;
        if (record.value() == null && visited > 1) {
            admissions.dropImport(name);
            if (visited < partitions) {
                passOn(name, null, visited, 0);
            }
            return;
        }
        Order order = Order.decode(record.value());
        try {
            String stand = order.standPrefix(name);
            WatchedChannel channel = channels.find(name);
            String outcome = stand != null
                    ? forStand(order, name, stand, visited, came.affected())
                    : channel != null ? carryOut(order, channel) : forAbsent(order, name, visited, came.affected());
            if (outcome != null) {
                outbox.send(Topic.ANSWERS, name, order.answer(name, true, outcome));
            }
        } catch (InputException e) {
            outbox.send(Topic.ANSWERS, name, order.answer(name, false, String.valueOf(e.getMessage())));
            throw e;
        }
    }

    private String carryOut(Order order, WatchedChannel channel) {
        Command command = order.forMonitor();
        if (command == null) {
            admissions.forget(channel);
            dropImports(channel.name);
            return "The channel is forgotten. Its next block would start it afresh.";
        }
        List<Event> events = channels.command(channel, command);
        if (command instanceof Command.Import) {
            dropImports(channel.name);
        }
        return events.isEmpty()
                ? channel.monitor.status().message()
                : events.stream().map(event -> event.body().message()).collect(Collectors.joining(" "));
    }

    /** Returns the outcome, or null while the command is still on its way. */
    private @Nullable String forStand(Order order, String key, String stand, int visited, int before) {
        List<WatchedChannel> own = channels.all().stream()
                .filter(channel -> channel.name.startsWith(stand))
                .toList();
        own.forEach(channel -> carryOut(order, channel));
        int affected = before + own.size();
        if (visited < partitions) {
            passOn(key, order.encode(), visited, affected);
            return null;
        }
        if (affected == 0) {
            throw unknown(key);
        }
        return "%d %s %sd.".formatted(affected, affected == 1 ? "channel is" : "channels are", order.command());
    }

    /** Likewise. */
    private @Nullable String forAbsent(Order order, String name, int visited, int before) {
        Command command = order.forMonitor();
        int affected = before + (command == null && admissions.dropImport(name) != null ? 1 : 0);
        if (visited >= partitions) {
            if (affected > 0) {
                return "The import that waited for this channel is forgotten.";
            }
            if (!(command instanceof Command.Import library)) {
                throw unknown(name);
            }
            admissions.keepImport(name, library);
            if (visited >= 2 * partitions - 1) {
                return "The channel has sent nothing yet. It will start from these baselines.";
            }
        }
        passOn(name, order.encode(), visited, affected);
        return null;
    }

    private void dropImports(String name) {
        admissions.dropImport(name);
        dropImportsElsewhere(outbox, name, partition, layout);
    }

    private void passOn(String name, byte @Nullable [] value, int visited, int affected) {
        new Relayed(visited, (partition + 1) % partitions, affected).send(outbox, name, value);
    }

    private static InputException unknown(String name) {
        return new InputException(
                "No channel '%s' is being watched. Check its name on the page or in the status topic.".formatted(name));
    }

    /** Sends a relayed command to the partition that its header names. */
    static final class Partitioner implements StreamPartitioner<byte[], byte[]> {
        @Override
        public Optional<Set<Integer>> partitions(String topic, byte[] key, byte[] value, Headers headers, int count) {
            return Optional.of(Set.of(Relayed.of(headers).partition()));
        }

        @Override
        @SuppressWarnings("removal") // The interface still demands it, but Streams calls the one with headers.
        public Optional<Set<Integer>> partitions(String topic, byte[] key, byte[] value, int count) {
            return Optional.empty();
        }
    }
}

package org.ergoscope.app.service.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.ergoscope.app.event.ChannelStatus;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.service.cluster.Topic;
import org.jspecify.annotations.Nullable;

/**
 * Sends a task's output to its topics, and tells the metrics. Records are stamped with the wall clock, since a
 * signal's own time may be one that a broker refuses or deletes at once.
 */
public final class Outbox {
    /** What a rejection's headers, key and framing may take. */
    private static final int REJECTION_OVERHEAD = 16 << 10;

    private static final int MAX_KEY_BYTES = 4 << 10;
    private static final int MAX_REASON_LENGTH = 2 << 10;

    private final ProcessorContext<byte[], byte[]> context;
    private final ServiceMetrics metrics;
    private boolean alertWaiting;

    public Outbox(ProcessorContext<byte[], byte[]> context, ServiceMetrics metrics) {
        this.context = context;
        this.metrics = metrics;
    }

    public void event(Event event) {
        Event.Body body = event.body();
        boolean urgent =
                body instanceof Event.Alert || body instanceof Event.AlertUpdate || body instanceof Event.Transient;
        Topic topic = urgent ? Topic.ALERTS : body instanceof Event.Model ? Topic.MODELS : Topic.BASELINES;
        send(topic, event.channel(), Json.event(event));
        metrics.event(event);
        alertWaiting |= urgent;
    }

    /** Whether anything went to the alerts topic since the last call. */
    public boolean takeAlertWaiting() {
        boolean waiting = alertWaiting;
        alertWaiting = false;
        return waiting;
    }

    public void status(ChannelStatus status) {
        send(Topic.STATUS, status.channel(), Json.status(status));
        metrics.status(status);
    }

    public void send(Topic topic, String channel, byte @Nullable [] value) {
        send(topic, channel.getBytes(UTF_8), value, new RecordHeaders());
    }

    public void send(Topic topic, byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        context.forward(new Record<>(key, value, context.currentSystemTimeMs(), headers), topic.name());
    }

    /**
     * Dead-letters the record in hand with its key and bytes. One that would not fit in {@code topicBytes} is cut
     * short, since a failed write would stop every channel.
     */
    public void reject(Record<byte[], byte[]> record, String reason, int topicBytes) {
        Headers headers = new RecordHeaders();
        note(headers, "reason", reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH)));
        context.recordMetadata().ifPresent(source -> {
            note(headers, "topic", source.topic());
            note(headers, "partition", source.partition());
            note(headers, "offset", source.offset());
        });
        byte[] key = record.key();
        byte[] value = record.value();
        int room = Math.max(0, topicBytes - REJECTION_OVERHEAD);
        if (value != null && value.length > room) {
            note(headers, "truncated-from", value.length);
            value = Arrays.copyOf(value, room);
        }
        if (key != null && key.length > MAX_KEY_BYTES + room - (value == null ? 0 : value.length)) {
            note(headers, "key-truncated-from", key.length);
            key = Arrays.copyOf(key, MAX_KEY_BYTES);
        }
        send(Topic.REJECTED, key, value, headers);
        metrics.rejected(key == null ? null : new String(key, UTF_8));
    }

    private static void note(Headers headers, String name, Object value) {
        headers.add(name, value.toString().getBytes(UTF_8));
    }
}

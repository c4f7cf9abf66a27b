package org.ergoscope.app.service.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.ergoscope.app.capture.EventCapture;
import org.ergoscope.app.http.Reply;
import org.ergoscope.app.http.Route;
import org.ergoscope.app.http.Route.Access;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.command.Order;
import org.ergoscope.app.wire.ChannelName;
import org.ergoscope.app.wire.Records;
import org.jspecify.annotations.Nullable;

/** The routes that go through Kafka: samples, commands, exports and captures. They answer 503 until they are connected. */
final class KafkaRoutes {
    private static final Duration COMMAND_PATIENCE = Duration.ofSeconds(30);

    /** A sender waits for each answer, so nothing lingers, and an outage gives 503 within about ten seconds. */
    private static final Map<String, Object> PRODUCER =
            Map.of("linger.ms", 0, "max.block.ms", 2000, "request.timeout.ms", 5000, "delivery.timeout.ms", 10_000);

    private record KafkaClients(Cluster cluster, Producer<String, byte[]> producer, CaptureReader captures) {}

    private volatile @Nullable KafkaClients clients;

    List<Route> routes() {
        return List.of(
                new Route(Access.CHANGE, "/samples/*", this::samples),
                Route.of(Access.CHANGE, "/commands/*", this::command),
                Route.of(Access.READ, "/baselines/*", this::export),
                Route.of(Access.READ, "/captures/*", this::download),
                Route.of(Access.READ, "/page/capture", this::picture));
    }

    AutoCloseable connect(Cluster cluster) {
        KafkaClients made = new KafkaClients(cluster, cluster.producer(PRODUCER), new CaptureReader(cluster));
        clients = made;
        return () -> {
            clients = null;
            made.producer.close(Duration.ofSeconds(2));
            made.captures.close();
        };
    }

    private KafkaClients clients() throws IOException {
        KafkaClients now = clients;
        if (now == null) {
            throw new IOException("Ergoscope is starting or stopping. Try again.");
        }
        return now;
    }

    /** The record is decoded only to refuse it with the reason. What is stored is the sender's own bytes. */
    private CompletableFuture<Reply> samples(Route.Call call) throws IOException {
        if (call.rest().isEmpty()) {
            throw new InputException("The address names no channel. Post to /samples/STAND/SIGNAL.");
        }
        var unusedBlocks = Records.decode(call.rest(), call.body(), System.currentTimeMillis());
        KafkaClients kafka = clients();
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        try {
            var unused = kafka.producer.send(
                    new ProducerRecord<>(kafka.cluster.name(Topic.SAMPLES), call.rest(), call.body()),
                    (stored, failure) -> reply.complete(failure == null ? Reply.NO_CONTENT : notStored(failure)));
        } catch (KafkaException | IllegalStateException e) {
            reply.complete(notStored(e));
        }
        return reply;
    }

    private static Reply notStored(Exception failure) {
        return failure instanceof RecordTooLargeException
                ? Reply.text(413, "The record is over the samples topic's limit: send shorter blocks.")
                : Reply.unavailable("Kafka has not taken the record: " + Failures.reason(failure) + ". Send it again.");
    }

    private Reply command(Route.Call call) throws IOException {
        ChannelName.parse(call.rest());
        Order order = Order.decode(call.body());
        Operator operator = new Operator(clients().cluster, COMMAND_PATIENCE);
        return Reply.text(200, operator.order(call.rest(), order.command(), order.name(), order.library()));
    }

    private Reply export(Route.Call call) throws IOException {
        return Reply.json(new Operator(clients().cluster, COMMAND_PATIENCE)
                .export(call.rest())
                .getBytes(UTF_8));
    }

    private Reply download(Route.Call call) throws IOException {
        String id = call.rest().replaceFirst("\\.csv$", "");
        CaptureReader captures = clients().captures;
        String channel =
                id.equals("latest") ? call.parameter("channel") : call.query().get("channel");
        EventCapture capture;
        try {
            capture = captures.require(channel, id.equals("latest") ? null : id);
        } catch (InputException e) {
            return Reply.text(404, String.valueOf(e.getMessage()));
        }
        return Reply.of("text/csv; charset=utf-8", capture.csv().getBytes(UTF_8))
                .with("Content-Disposition", "attachment; filename=\"" + capture.fileName() + "\"");
    }

    private Reply picture(Route.Call call) throws IOException {
        Optional<EventCapture> capture = clients().captures.find(call.parameter("id"));
        return capture.isPresent() ? Reply.json(capture.get().json()) : Reply.text(404, "No such capture.");
    }
}

package org.ergoscope.app.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.ThreadMetadata;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.errors.TaskAssignmentException;
import org.ergoscope.app.monitor.saved.NewerStateException;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.Failures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Kafka Streams application. It replaces a thread that fails, unless only an operator can mend the cause. */
final class Application implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Application.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);

    private final String name;
    private final StreamsConfig config;
    private final Cluster cluster;
    private final CompletableFuture<Void> failure;
    private final KafkaStreams streams;
    private final KafkaStreamsMetrics meters;
    private final CompletableFuture<Void> started = new CompletableFuture<>();
    private Set<TopicPartition> partitions = Set.of();

    /** An application that completes {@code failure} with an {@link IOException} or an {@link Error} when it cannot go on. */
    Application(
            String name,
            Topology topology,
            Map<String, Object> config,
            Cluster cluster,
            CompletableFuture<Void> failure) {
        this.name = name;
        this.config = new StreamsConfig(config);
        this.cluster = cluster;
        this.failure = failure;
        streams = new KafkaStreams(topology, this.config);
        meters = new KafkaStreamsMetrics(streams, Tags.of("application", name));
        streams.setUncaughtExceptionHandler(this::failed);
        streams.setStateListener((now, before) -> {
            LOG.info("The {} application is {}.", name, now);
            if (now == KafkaStreams.State.RUNNING) {
                started.complete(null);
            } else if (now == KafkaStreams.State.ERROR) {
                failure.completeExceptionally(new IOException(
                        "The " + name + " application stopped. Run it with --set log.kafka=warn to see why."));
            }
        });
    }

    CompletableFuture<Void> start() {
        streams.start();
        return started;
    }

    /** Once it has started, since the binder looks for new meters only once a minute. */
    void measure(MeterRegistry registry) {
        meters.bindTo(registry);
    }

    String name() {
        return name;
    }

    String group() {
        return config.getString(StreamsConfig.APPLICATION_ID_CONFIG);
    }

    boolean working() {
        return started.isDone() && streams.state().isRunningOrRebalancing();
    }

    /** The input partitions that this instance has. While its threads are changing, those that it had before count too. */
    synchronized Set<TopicPartition> partitions() {
        boolean running = streams.state() == KafkaStreams.State.RUNNING;
        Set<ThreadMetadata> threads = streams.metadataForLocalThreads();
        boolean settled = running
                && !threads.isEmpty()
                && threads.stream().allMatch(thread -> thread.threadState().equals("RUNNING"));
        Set<TopicPartition> now = new HashSet<>(settled ? Set.of() : partitions);
        threads.forEach(thread -> thread.activeTasks().forEach(task -> now.addAll(task.topicPartitions())));
        partitions = Set.copyOf(now);
        return partitions;
    }

    /** Leaves the group, so that another instance takes over at once. */
    @Override
    public void close() {
        meters.close();
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIMEOUT));
    }

    private StreamThreadExceptionResponse failed(Throwable cause) {
        Throwable fatal = null;
        if (has(cause, NewerStateException.class)) {
            fatal = new IOException(Failures.reason(cause) + ".", cause);
        } else if (has(cause, Error.class)) {
            fatal = Failures.find(cause, Error.class).orElseThrow();
        } else if (has(cause, MissingSourceTopicException.class)) {
            fatal = TopicWatch.inputDeleted("An input topic");
        } else if (has(cause, FencedInstanceIdException.class)) {
            fatal = new IOException(
                    "Another instance runs on a copy of this data folder. Give each an empty one.", cause);
        } else if (has(cause, AuthenticationException.class)
                || has(cause, AuthorizationException.class)
                || has(cause, RecordTooLargeException.class)
                || has(cause, TaskAssignmentException.class)
                || (!started.isDone() && !has(cause, RetriableException.class))) {
            fatal = Failures.explain(cause, cluster.servers());
        }
        if (fatal != null) {
            LOG.debug("The {} application cannot go on.", name, cause);
            failure.completeExceptionally(fatal);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("A {} thread starts again from its last commit after: {}", name, Failures.reason(cause));
        LOG.debug("The thread's failure:", cause);
        LockSupport.parkNanos(RESTART_PAUSE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private static boolean has(Throwable failure, Class<? extends Throwable> type) {
        return Failures.find(failure, type).isPresent();
    }
}

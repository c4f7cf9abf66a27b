package org.ergoscope.app.metrics;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * The figures of Kafka Streams' threads, read at the scrape from the beans that Kafka registers.
 *
 * <p>Micrometer's binder will not do for these. It drops all that come after a gauge that throws, as RocksDB's can; it
 * sees a new thread only after a minute; and its labels hold a random process id.
 */
final class StreamThreadMetrics implements MultiCollector {
    private static final Pattern THREAD = Pattern.compile("(.*?)(?:-[-0-9a-f]{36})?-StreamThread-(\\d+)");

    private static final List<ScrapedMetric<ObjectName>> METRICS = List.of(
            metric("process_ratio", "The share of the thread's time spent on records.", "process-ratio", 1),
            metric("poll_ratio", "The share spent fetching records or waiting for them.", "poll-ratio", 1),
            metric("commit_ratio", "The share spent committing.", "commit-ratio", 1),
            metric("commit_latency_seconds", "The mean time of recent commits.", "commit-latency-avg", 1e-3),
            metric("process_total", "Records processed.", "process-total", 1),
            metric("task_created_total", "Tasks taken on. It grows with each rebalance.", "task-created-total", 1));

    @Override
    public MetricSnapshots collect() {
        Map<Labels, ObjectName> threads = new HashMap<>();
        for (ObjectName bean : ManagementFactory.getPlatformMBeanServer().queryNames(beans(), null)) {
            Matcher name = THREAD.matcher(bean.getKeyProperty("thread-id"));
            if (name.matches()) {
                threads.put(Labels.of("client", name.group(1), "thread", name.group(2)), bean);
            }
        }
        return ScrapedMetric.collectLabelled(METRICS, threads);
    }

    private static ScrapedMetric<ObjectName> metric(String name, String help, String attribute, double factor) {
        return ScrapedMetric.of("kafka_stream_thread_" + name, help, bean -> read(bean, attribute, factor));
    }

    /** Null when the thread has ended since it was listed. */
    private static @Nullable Double read(ObjectName bean, String attribute, double factor) {
        try {
            Object value = ManagementFactory.getPlatformMBeanServer().getAttribute(bean, attribute);
            return value instanceof Number number ? factor * number.doubleValue() : null;
        } catch (JMException | JMRuntimeException e) {
            return null;
        }
    }

    private static ObjectName beans() {
        try {
            return new ObjectName("kafka.streams:type=stream-thread-metrics,thread-id=*");
        } catch (MalformedObjectNameException e) {
            throw new IllegalStateException(e);
        }
    }
}

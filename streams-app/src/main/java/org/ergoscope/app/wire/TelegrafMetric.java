package org.ergoscope.app.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * One of Telegraf's metrics, from either of its formats.
 *
 * @param fields the numeric ones; sorted, since Telegraf does not keep their order
 * @param time in nanoseconds since the epoch; null when the metric has none
 */
record TelegrafMetric(
        String name,
        SortedMap<String, String> tags,
        SortedMap<String, Double> fields,
        @Nullable Long time) {
    /** Tags that do not tell one sensor from another. */
    private static final Set<String> NOT_IDENTITY = Set.of("host", "unit", "setpoint");

    /** A key that names a channel takes the fields as its observables. One that names a stand takes them as channels. */
    static List<ChannelBlock> blocks(String key, List<TelegrafMetric> metrics, long recordTime) {
        List<ChannelBlock> blocks = new ArrayList<>();
        String series = null;
        for (TelegrafMetric metric : metrics) {
            if (metric.fields.isEmpty()) {
                continue;
            }
            String tags = metric.identity(key);
            if (key.indexOf('/') < 0) {
                metric.fields.forEach((field, value) -> blocks.addAll(Records.keyed(
                        key + "/" + metric.name + "." + field + tags,
                        metric.block(recordTime, Block.UNNAMED, List.of(value)))));
                continue;
            }
            if (series != null && !series.equals(metric.name + tags)) {
                throw new InputException(
                        "The record mixes the series '%s' and '%s' in one channel: key each by its own channel, or both by the stand alone."
                                .formatted(Limits.excerpt(series), Limits.excerpt(metric.name + tags)));
            }
            series = metric.name + tags;
            Limits.observables(metric.fields.size());
            blocks.addAll(Records.keyed(
                    key,
                    metric.block(
                            recordTime, List.copyOf(metric.fields.keySet()), List.copyOf(metric.fields.values()))));
        }
        return blocks;
    }

    private String identity(String key) {
        StringBuilder text = new StringBuilder();
        tags.forEach((tag, value) -> {
            if (!NOT_IDENTITY.contains(tag) && !value.equals(key)) {
                text.append(',').append(tag).append('=').append(value);
            }
        });
        return text.toString();
    }

    private Block block(long recordTime, List<String> names, List<Double> values) {
        double[][] samples = values.stream().map(value -> new double[] {value}).toArray(double[][]::new);
        return new Block(
                time == null ? recordTime : time,
                Block.UNKNOWN_RATE,
                Block.NO_INDEX,
                names,
                samples,
                tags.get("unit"),
                tags.get("setpoint"),
                time != null);
    }
}

package org.ergoscope.app.service.fitting;

import org.apache.kafka.streams.Topology;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.metrics.ServiceMetrics;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.refit.Refitter;
import org.ergoscope.app.service.cluster.Topic;
import org.ergoscope.app.service.cluster.Topics.Layout;
import org.ergoscope.app.service.topology.ChannelStore;
import org.jspecify.annotations.Nullable;

/** Fit requests in, models out. It is a Streams application of its own, so no fit can delay an alert. */
public record FitTopology(Layout layout, Fitting fitting, FitWorkers workers, ServiceMetrics metrics) {
    static final String STORE = "fits";
    private static final String PROCESSOR = "fit";

    /** A model event, and what the channel's next fit starts from. */
    public record Fitted(Event event, byte[] memory) {}

    /** One fit, on a worker's thread. */
    @FunctionalInterface
    public interface Fitting {
        Fitted fit(FitRequest request, byte @Nullable [] memory);
    }

    public FitTopology(Layout layout, FitSettings settings, FitWorkers workers, ServiceMetrics metrics) {
        this(layout, (request, memory) -> refit(settings, request, memory), workers, metrics);
    }

    public Topology build() {
        return new Topology()
                .addSource("requests", Topic.FIT_REQUESTS.named(layout.prefix()))
                .addProcessor(PROCESSOR, () -> new FitProcessor(this), "requests")
                .addStateStore(ChannelStore.builder(STORE), PROCESSOR)
                .addSink(Topic.MODELS.name(), Topic.MODELS.named(layout.prefix()), PROCESSOR)
                .addSink(Topic.REJECTED.name(), Topic.REJECTED.named(layout.prefix()), PROCESSOR);
    }

    private static Fitted refit(FitSettings settings, FitRequest request, byte @Nullable [] memory) {
        Refitter refitter = memory == null ? new Refitter(settings) : Refitter.restore(settings, memory);
        Event event = refitter.refit(request);
        return new Fitted(event, refitter.save());
    }
}

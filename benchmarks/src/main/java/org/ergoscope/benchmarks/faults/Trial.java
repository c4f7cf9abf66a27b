package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.benchmarks.faults.Observer.Outcome;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Wait;

/** A service that is being fed the {@link Script}, for a fault to act on. */
final class Trial implements AutoCloseable {
    /**
     * How a trial went.
     *
     * @param recoveries seconds from each fault until every channel had a new committed status
     * @param failures empty when the fault left no trace
     */
    record Result(int alerts, List<Double> recoveries, String note, List<String> failures) {}

    final Node service;
    final Cluster cluster;
    final Observer observer;
    private final Rig rig;
    private final Map<String, String> client;
    private final Script script;
    private final List<Double> recoveries = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** A trial of a service that is starting, on the cluster that the settings {@code client} lead to. */
    Trial(Rig rig, Node service, Map<String, String> client) throws IOException {
        this.rig = rig;
        this.service = service.ready();
        this.client = client;
        cluster = Rig.connect(client);
        observer = new Observer(cluster);
        script = new Script(cluster);
        observer.awaitProgress();
    }

    Trial(Rig rig, Map<String, String> client) throws IOException {
        this(rig, rig.service(client), client);
    }

    /** Waits until processing has resumed after what was just done, and notes how long that took. */
    void recover() {
        long start = System.nanoTime();
        observer.awaitProgress();
        recoveries.add(Wait.secondsSince(start));
    }

    void require(boolean holds, String otherwise) {
        if (!holds) {
            failures.add(otherwise);
        }
    }

    /** Ends the input, gives the same to a new service that nothing disturbs, and compares. */
    Result finish(String note) throws IOException {
        int steps = script.end();
        Outcome disturbed = observer.outcome(steps);
        Outcome undisturbed = undisturbed(steps);
        require(undisturbed.alerts().size() >= 2 * Script.CHANGING, "the input raised too few alerts to compare");
        require(disturbed.alerts().equals(undisturbed.alerts()), "the alerts differ");
        require(disturbed.baselines().equals(undisturbed.baselines()), "the baselines differ");
        require(disturbed.counts().equals(undisturbed.counts()), "the final counts differ");
        require(observer.modelsCameOnce(), "a model was doubled");
        return new Result(disturbed.alerts().size(), recoveries, note, failures);
    }

    @Override
    public void close() {
        script.close();
        observer.close();
        cluster.close();
    }

    private Outcome undisturbed(int steps) throws IOException {
        Map<String, String> settings = new HashMap<>(client);
        settings.putAll(Map.of("topics.prefix", "undisturbed", "topics.partitions", "1"));
        settings.putAll(Map.of("topics.replication", "1", "service.role", "monitor"));
        rig.service(settings).ready();
        try (Cluster other = Rig.connect(settings);
                Observer calm = new Observer(other)) {
            Script.repeat(other, steps);
            return calm.outcome(steps);
        }
    }
}

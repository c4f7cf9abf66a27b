package org.ergoscope.benchmarks.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ergoscope.app.service.DataFolder;
import org.ergoscope.benchmarks.faults.Trial.Result;
import org.ergoscope.benchmarks.rig.Node;
import org.ergoscope.benchmarks.rig.Rig;
import org.ergoscope.benchmarks.rig.Wait;

/** Faults in which a process dies. */
final class Crashes {
    private static final long SEED = 7;
    private static final double LATEST_KILL_SECONDS = 4;
    private static final double SETTLE_SECONDS = 4;

    private Crashes() {}

    static Map<String, String> client(String servers) {
        return Map.of("kafka.bootstrap.servers", servers);
    }

    static Result serviceKilled(Rig rig, int kills) throws IOException {
        try (Trial trial = new Trial(rig, client(rig.broker().address()))) {
            return trial.finish(kill(trial, kills));
        }
    }

    static Result embeddedKilled(Rig rig, int kills) throws IOException {
        int port = Rig.freePort();
        Node service = rig.service(Map.of("broker.port", Integer.toString(port)));
        try (Trial trial = new Trial(rig, service, client(Rig.address(port)))) {
            return trial.finish(kill(trial, kills));
        }
    }

    private static String kill(Trial trial, int kills) {
        SplittableRandom random = new SplittableRandom(SEED);
        int learning = 0;
        int fitting = 0;
        for (int i = 0; i < kills; i++) {
            Wait.seconds(random.nextDouble(LATEST_KILL_SECONDS));
            learning += trial.observer.learning() ? 1 : 0;
            fitting += trial.service.metric("ergoscope_fits_running", "") > 0 ? 1 : 0;
            trial.service.kill();
            trial.service.start();
            trial.recover();
        }
        return "%d kills: %d while learning, %d while fitting".formatted(kills, learning, fitting);
    }

    static Result stateDeleted(Rig rig) throws IOException {
        try (Trial trial = new Trial(rig, client(rig.broker().address()))) {
            Wait.seconds(SETTLE_SECONDS);
            trial.service.kill();
            DataFolder.delete(trial.service.folder());
            trial.service.start();
            trial.recover();
            return trial.finish("");
        }
    }

    /** The outage outlasts a transaction and the silence limit. */
    static Result brokerKilled(Rig rig) throws IOException {
        Node broker = rig.broker();
        try (Trial trial = new Trial(rig, client(broker.address()))) {
            Wait.seconds(SETTLE_SECONDS);
            broker.kill();
            Wait.seconds(20);
            broker.start();
            trial.recover();
            return trial.finish("down for 20 s; timed from its restart");
        }
    }

    static Result failover(Rig rig) throws IOException {
        Map<String, String> client = client(rig.broker().address());
        try (Trial trial = new Trial(rig, client)) {
            Node second = rig.service(client).ready();
            int channels = Script.totals(0).size();
            Wait.until("the instances to share the channels", () -> {
                long here = watched(trial.service);
                return here > 0 && here < channels && here + watched(second) == channels;
            });
            long moved = watched(second);
            Wait.seconds(SETTLE_SECONDS);
            trial.service.kill();
            trial.recover();
            return trial.finish("%d of %d channels had moved before".formatted(moved, channels));
        }
    }

    private static long watched(Node service) {
        return Math.round(service.metric("ergoscope_channel_state", ""));
    }

    static Result brokerLost(Rig rig) throws IOException {
        int[] controllers = IntStream.generate(Rig::freePort).limit(3).toArray();
        String voters = IntStream.range(0, controllers.length)
                .mapToObj(i -> (i + 1) + "@" + Rig.address(controllers[i]))
                .collect(Collectors.joining(","));
        List<Node> brokers = new ArrayList<>();
        for (int i = 0; i < controllers.length; i++) {
            int port = Rig.freePort();
            brokers.add(rig.broker(
                    port,
                    Map.of(
                            "node.id", Integer.toString(i + 1),
                            "listeners",
                                    "PLAINTEXT://" + Rig.address(port) + ",CONTROLLER://" + Rig.address(controllers[i]),
                            "controller.quorum.voters", voters,
                            "broker.session.timeout.ms", "6000",
                            "offsets.topic.replication.factor", "3",
                            "offsets.topic.num.partitions", "6",
                            "transaction.state.log.replication.factor", "3",
                            "transaction.state.log.num.partitions", "6",
                            "transaction.state.log.min.isr", "2")));
        }
        String servers = brokers.stream().map(each -> each.ready().address()).collect(Collectors.joining(","));
        try (Trial trial = new Trial(rig, client(servers))) {
            Wait.seconds(SETTLE_SECONDS);
            brokers.get(0).kill();
            trial.recover();
            Wait.seconds(SETTLE_SECONDS);
            return trial.finish("it stays down");
        }
    }
}

package org.ergoscope.app.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.BrokerIdNotRegisteredException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One KRaft node, broker and controller, on the loopback address. It may also let in other machines, with a password. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int NODE = 1;

    private static final String CLUSTER_ID = "ZXJnb3Njb3BlLWJyb2tlcg";

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts on the topics that {@code folder} already holds. Port 0 takes a free one. */
    public static EmbeddedBroker start(Path folder, int port) throws IOException {
        return start(folder, port, Map.of());
    }

    /** The same with some of Kafka's broker settings replaced, as for a secured node or one of several. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) throws IOException {
        return start(folder, port, settings -> settings.putAll(overrides));
    }

    /** The same with a second listener, for other machines. */
    public static EmbeddedBroker start(Path folder, int port, RemoteAccess remote) throws IOException {
        EmbeddedBroker broker = start(folder, port, remote::addListener);
        try {
            remote.storePassword(broker.address());
            return broker;
        } catch (IOException e) {
            broker.close();
            throw e;
        }
    }

    private static EmbeddedBroker start(Path folder, int port, Consumer<Map<String, String>> changes)
            throws IOException {
        int clients;
        int controller;
        try (ServerSocket first = listen(port);
                ServerSocket second = listen(0)) {
            clients = first.getLocalPort();
            controller = second.getLocalPort();
        }
        Map<String, String> settings = settings(folder, clients, controller);
        changes.accept(settings);
        try {
            KafkaConfig config = new KafkaConfig(settings, false);
            if (!Files.exists(folder.resolve("meta.properties"))) {
                format(folder, config.nodeId());
            } else if (config.getList("controller.quorum.voters").size() == 1) {
                unregister(folder, controller);
            }
            KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, clients);
        } catch (Exception e) {
            throw new IOException("The embedded broker could not start in " + folder + ": " + e.getMessage(), e);
        }
    }

    /**
     * A broker that loses its disk, or meets another fatal fault, halts the whole process. This has it call {@code
     * lastWords} first, and end with status 1.
     */
    public static void beforeHalt(Runnable lastWords) {
        Exit.Procedure halt = (status, message) -> {
            synchronized (EmbeddedBroker.class) {
                lastWords.run();
                Runtime.getRuntime().halt(1);
            }
        };
        Exit.setHaltProcedure(halt);
        Exit.setExitProcedure(halt);
    }

    /** What clients take as {@code bootstrap.servers}. */
    public String address() {
        return address(port);
    }

    public static String address(int port) {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static ServerSocket listen(int port) throws IOException {
        try {
            return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        } catch (BindException e) {
            throw new IOException(
                    ("The embedded broker cannot take port %d: %s. Choose another with --kafka-port, or use a broker"
                                    + " that runs there with --bootstrap-servers %s.")
                            .formatted(port, e.getMessage(), address(port)),
                    e);
        }
    }

    /**
     * Has the controller, running alone, forget the broker's last run. Otherwise the broker leads its partitions under
     * that registration until it is fenced. Kafka 4.4 takes a partition without a leader for a deleted one and drops its
     * commit and abort markers, so a transaction that ends at that moment would stay open for ever.
     */
    private static void unregister(Path folder, int controller) throws InterruptedException, ExecutionException {
        Map<String, String> settings = settings(folder, 0, controller);
        settings.put("process.roles", "controller");
        settings.put("listeners", "CONTROLLER://" + address(controller));
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        server.startup();
        try (Admin admin = Admin.create(Map.of("bootstrap.controllers", address(controller)))) {
            admin.unregisterBroker(NODE).all().get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof BrokerIdNotRegisteredException)) {
                throw e;
            }
        } finally {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    private static void format(Path folder, int node) throws Exception {
        String directory = folder.toAbsolutePath().toString();
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(node)
                .setClusterId(CLUSTER_ID)
                .addDirectory(directory)
                .setMetadataLogDirectory(directory)
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    private static Map<String, String> settings(Path folder, int clients, int controller) {
        Map<String, String> settings = new HashMap<>();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("log.dirs", folder.toAbsolutePath().toString());
        settings.put("listeners", "PLAINTEXT://" + address(clients) + ",CONTROLLER://" + address(controller));
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", NODE + "@" + address(controller));
        settings.put("auto.create.topics.enable", "false");
        settings.put("log.message.timestamp.after.max.ms", Long.toString(Long.MAX_VALUE));

        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        // A stand may be off for months, and must then go on from where it was.
        settings.put("offsets.retention.minutes", Integer.toString(10 * 365 * 24 * 60));

        // No other broker can take over, so fencing this one after a long pause could only lose markers (see
        // unregister).
        settings.put("broker.session.timeout.ms", Integer.toString(Integer.MAX_VALUE));
        // A quick restart after a crash: short waits, and little to read before the coordinators answer.
        settings.put("broker.heartbeat.interval.ms", "500");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        settings.put("offsets.topic.segment.bytes", Integer.toString(8 << 20));
        settings.put("transaction.state.log.segment.bytes", Integer.toString(8 << 20));
        settings.put("controlled.shutdown.enable", "false");

        // A small and level footprint in the heap that it shares with the monitors, and on the disk.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        settings.put("log.retention.check.interval.ms", "1000");
        settings.put("log.segment.delete.delay.ms", "1000");
        settings.put("log.initial.task.delay.ms", "1000");
        settings.put("metadata.max.retention.bytes", Integer.toString(32 << 20));
        settings.put("metadata.log.segment.bytes", Integer.toString(16 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        settings.put("socket.send.buffer.bytes", "-1");
        settings.put("socket.receive.buffer.bytes", "-1");
        return settings;
    }
}

package org.ergoscope.benchmarks.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.ergoscope.app.broker.EmbeddedBroker;
import org.ergoscope.app.cli.Main;
import org.ergoscope.app.service.DataFolder;
import org.ergoscope.app.service.cluster.Cluster;
import org.ergoscope.app.service.cluster.ClusterSettings;
import org.ergoscope.app.settings.Settings;

/** A temporary folder and the processes that run in it. Closing it, or ending this JVM, kills them. */
public final class Rig implements AutoCloseable {
    /** Below the ports that systems give to outgoing connections, so that none takes a killed node's. */
    private static final AtomicInteger PORTS =
            new AtomicInteger(20_000 + (int) (ProcessHandle.current().pid() % 100) * 100);

    /** Generous, since several JVMs start at once on few cores. */
    private static final String CONNECT_SECONDS = "120";

    /** How long a sender holds its records while the broker is down. */
    private static final String OUTAGE_MILLIS = "600000";

    private final Path folder;
    private final List<Node> nodes = new CopyOnWriteArrayList<>();
    private final Thread cleanUp = new Thread(() -> nodes.forEach(Node::kill));

    public Rig() throws IOException {
        folder = Files.createTempDirectory("ergoscope-rig-");
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    public Path folder() {
        return folder;
    }

    public Node broker() {
        return broker(freePort(), Map.of()).ready();
    }

    /** Starts a broker without waiting for it. */
    public Node broker(int port, Map<String, String> overrides) {
        Path data = folder.resolve("broker-" + nodes.size());
        List<String> command = java("-Xmx1g", BrokerMain.class);
        command.addAll(List.of(data.toString(), Integer.toString(port)));
        overrides.forEach((key, value) -> command.add(key + "=" + value));
        return add(new Node(command, data, port, BrokerMain.READY));
    }

    /** Starts {@code ergoscope run} in a 2 GB heap without waiting for it. */
    public Node service(Map<String, String> settings) {
        Path data = folder.resolve("service-" + nodes.size());
        return service(settings, List.of(), data);
    }

    /** The same with its data folder on a small disk. */
    public Node service(Map<String, String> settings, SmallDisk disk) {
        return service(settings, disk.enter(), disk.folder());
    }

    /** Starts any program without waiting for it. */
    public Node program(List<String> command, int port, String readyLine) {
        return add(new Node(command, folder.resolve(command.get(0) + "-" + nodes.size()), port, readyLine));
    }

    private Node service(Map<String, String> settings, List<String> launcher, Path data) {
        int port = freePort();
        List<String> command = new ArrayList<>(launcher);
        command.addAll(java("-Xmx2g", Main.class));
        command.addAll(List.of("run", "--data-dir", data.toString(), "--port", Integer.toString(port)));
        command.add("--set=" + ClusterSettings.CONNECT_SECONDS.key() + "=" + CONNECT_SECONDS);
        settings.forEach((key, value) -> command.add("--set=" + key + "=" + value));
        return add(new Node(command, data, port, "Ergoscope is ready"));
    }

    public static Cluster connect(Map<String, String> settings) throws IOException {
        return Cluster.connect(Settings.of(settings)
                .with(ClusterSettings.CONNECT_SECONDS.key(), CONNECT_SECONDS)
                .with("kafka.producer.delivery.timeout.ms", OUTAGE_MILLIS)
                .with("kafka.producer.max.block.ms", OUTAGE_MILLIS));
    }

    public static String address(int port) {
        return EmbeddedBroker.address(port);
    }

    public static int freePort() {
        for (int port = PORTS.incrementAndGet(); port < 32_000; port = PORTS.incrementAndGet()) {
            if (isFree(port)) {
                return port;
            }
        }
        throw new IllegalStateException("No port is free.");
    }

    /** Runs one of the JDK's tools to its end. */
    public static void tool(String name, String... arguments) {
        List<String> command = new ArrayList<>(List.of(jdk(name)));
        command.addAll(List.of(arguments));
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException(name + " failed.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        nodes.forEach(Node::kill);
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        DataFolder.delete(folder);
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }

    private Node add(Node node) {
        nodes.add(node);
        return node;
    }

    /** With the options of the launcher, without which Java 24 and later print warnings. */
    private static List<String> java(String heap, Class<?> main) {
        return new ArrayList<>(List.of(
                jdk("java"),
                heap,
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    }

    private static String jdk(String tool) {
        return Path.of(System.getProperty("java.home"), "bin", tool).toString();
    }
}

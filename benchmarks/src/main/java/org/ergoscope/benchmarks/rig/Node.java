package org.ergoscope.benchmarks.rig;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A broker or a service in a JVM of its own, which can be killed and started again as it was. */
public final class Node {
    private final List<String> command;
    private final Path folder;
    private final Path log;
    private final int port;
    private final String readyLine;
    private Process process;

    Node(List<String> command, Path folder, int port, String readyLine) {
        this.command = new ArrayList<>(command);
        this.folder = folder;
        this.port = port;
        this.readyLine = readyLine;
        log = folder.resolveSibling(folder.getFileName() + ".log");
        process = launch();
    }

    /** Its data folder. */
    public Path folder() {
        return folder;
    }

    /** A broker's address. */
    public String address() {
        return Rig.address(port);
    }

    /** All that it has printed since it was last started. */
    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Node ready() {
        Wait.until(folder.getFileName() + " to start", () -> {
            requireAlive();
            return output().contains(readyLine);
        });
        return this;
    }

    public void requireAlive() {
        if (!process.isAlive()) {
            throw new IllegalStateException(folder.getFileName() + " has ended: " + output());
        }
    }

    /** As {@code kill -9} does. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    public boolean alive() {
        return process.isAlive();
    }

    public String lastLine() {
        return output().lines().reduce("", (earlier, later) -> later);
    }

    long pid() {
        return process.pid();
    }

    /** Starts it again, from now on with these further arguments. */
    public void start(String... more) {
        command.addAll(List.of(more));
        process = launch();
    }

    /** Waits for it to end by itself. */
    public int exitStatus() {
        Wait.until(folder.getFileName() + " to end", () -> !process.isAlive());
        return process.exitValue();
    }

    public Duration cpuTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** One of a service's HTTP routes. */
    public String get(String route) {
        try (InputStream in = URI.create("http://" + address() + route).toURL().openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The sum over a service's series of one metric whose labels contain {@code label}. */
    public double metric(String name, String label) {
        return get("/metrics")
                .lines()
                .filter(line -> (line.startsWith(name + "{") || line.startsWith(name + " ")) && line.contains(label))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    /** What a service's heap holds after a full collection. */
    public double liveMegabytes() {
        Rig.tool("jcmd", Long.toString(process.pid()), "GC.run");
        return metric("jvm_gc_live_data_size_bytes", "") / (1 << 20);
    }

    private Process launch() {
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

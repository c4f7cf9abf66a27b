package org.ergoscope.app.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the JVM until the command has stopped in good order. */
final class StopSignal implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 40;

    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private final Thread hook = new Thread(this::stop, "ergoscope-stop");

    StopSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    CompletableFuture<Void> requested() {
        return requested;
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            status.complete(0);
        }
    }

    /** Halts, since the JVM's own status would be the signal's, and a stop that was asked for is no failure. */
    private void stop() {
        requested.complete(null);
        Runtime.getRuntime()
                .halt(status.completeOnTimeout(1, PATIENCE_SECONDS, TimeUnit.SECONDS)
                        .join());
    }
}

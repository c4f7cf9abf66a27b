package org.ergoscope.app.service;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats the service's checks on itself, each on a thread of its own, so that one which waits holds up no other. */
final class Routine implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Routine.class);

    @FunctionalInterface
    interface SelfCheck {
        /** Throws, with one line for the user, when the service cannot go on. */
        void run() throws IOException;
    }

    private final CompletableFuture<Void> failure;
    private final List<Thread> threads = new ArrayList<>();

    Routine(CompletableFuture<Void> failure) {
        this.failure = failure;
    }

    void every(Duration pause, SelfCheck check) {
        Thread thread = new Thread(() -> repeat(pause, check), "ergoscope-check");
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
    }

    private void repeat(Duration pause, SelfCheck check) {
        try {
            while (true) {
                try {
                    check.run();
                } catch (RuntimeException e) {
                    LOG.debug("A check failed, and will be tried again.", e);
                }
                Thread.sleep(pause.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            failure.completeExceptionally(e);
        }
    }
}

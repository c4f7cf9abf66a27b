package org.ergoscope.app.service.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;

/**
 * The threads that fit, and the line of channels that wait for them. All tasks of an instance share one line, and a
 * channel joins at its end, so none starves. Only channels wait here: the request is chosen when the turn comes.
 */
public final class FitWorkers implements AutoCloseable {
    private record Turn(Object task, String channel) {}

    private final ExecutorService threads;
    private final Semaphore free;
    private final Deque<Turn> line = new ArrayDeque<>();

    public FitWorkers(int count) {
        free = new Semaphore(count);
        threads = Executors.newFixedThreadPool(count, work -> {
            Thread thread = new Thread(work, "ergoscope-fit");
            thread.setDaemon(true);
            return thread;
        });
    }

    synchronized void join(Object task, String channel) {
        line.add(new Turn(task, channel));
    }

    /** The channel whose turn it is, if it is this task's and a thread is free. */
    synchronized Optional<String> next(Object task) {
        Turn first = line.peek();
        return first != null && first.task().equals(task) && free.availablePermits() > 0
                ? Optional.of(line.remove().channel())
                : Optional.empty();
    }

    void start(FutureTask<?> fit) {
        // Where two tasks saw the same free thread, the second fit waits in the pool's own queue.
        boolean counted = free.tryAcquire();
        threads.execute(() -> {
            fit.run();
            free.release(counted ? 1 : 0);
        });
    }

    synchronized void leave(Object task) {
        line.removeIf(turn -> turn.task().equals(task));
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}

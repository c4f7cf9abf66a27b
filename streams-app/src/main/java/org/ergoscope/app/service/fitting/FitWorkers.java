package org.ergoscope.app.service.fitting;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads that fit, and the line of channels that wait for them. All tasks of an instance share one line, and a
 * channel joins at its end, so none starves. Only channels wait here: the request is chosen when the turn comes.
 */
public final class FitWorkers implements AutoCloseable {
    private record Turn(Object task, String channel) {}

    private final ExecutorService threads;
    private final int count;
    private final AtomicInteger busy = new AtomicInteger();
    private final Deque<Turn> line = new ArrayDeque<>();

    public FitWorkers(int count) {
        this.count = count;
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
        return first != null && first.task().equals(task) && busy.get() < count
                ? Optional.of(line.remove().channel())
                : Optional.empty();
    }

    void start(FutureTask<?> fit) {
        busy.incrementAndGet();
        threads.execute(() -> {
            fit.run();
            busy.decrementAndGet();
        });
    }

    public int running() {
        return busy.get();
    }

    /** The channels that wait for their turn. */
    public synchronized int waiting() {
        return line.size();
    }

    synchronized void leave(Object task) {
        line.removeIf(turn -> turn.task().equals(task));
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}

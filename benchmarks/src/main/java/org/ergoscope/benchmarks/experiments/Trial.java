package org.ergoscope.benchmarks.experiments;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of an experiment.
 *
 * @param seed for the data and for the fit
 * @param figure where the experiment's figure goes; null for every seed but the first
 */
record Trial(long seed, @Nullable Path recordings, @Nullable Path figure) {
    /** @param seconds of this thread's processor time, which other work on the machine hardly changes */
    record Timed<T>(T value, double seconds) {}

    static <T> Timed<T> timed(Supplier<T> work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        T value = work.get();
        return new Timed<>(value, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
    }

    /** A file in the folder of recordings, if it is there. */
    Optional<Path> recording(String name) {
        return Optional.ofNullable(recordings)
                .map(folder -> folder.resolve(name))
                .filter(Files::isRegularFile);
    }

    /** Draws the experiment's figure. */
    void draw(String title, Chart... charts) throws IOException {
        if (figure != null) {
            Files.writeString(figure, Chart.svg(title, charts));
        }
    }
}

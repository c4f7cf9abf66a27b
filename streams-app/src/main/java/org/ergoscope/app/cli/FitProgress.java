package org.ergoscope.app.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.ergoscope.numerics.fit.Progress;

/** A line for each stage of a fit, and another now and then while a stage lasts. */
final class FitProgress implements Progress {
    private static final long INTERVAL = Duration.ofSeconds(2).toNanos();

    private final PrintWriter err;
    private String shown = "";
    private long shownAt;

    FitProgress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void report(String stage, int iteration, int iterations, double loss) {
        long now = System.nanoTime();
        if (stage.equals(shown) && now - shownAt < INTERVAL) {
            return;
        }
        shown = stage;
        shownAt = now;
        err.println(
                iterations > 1
                        ? String.format(
                                Locale.ROOT,
                                "  %s: step %d of at most %d, loss %.4g",
                                stage,
                                iteration,
                                iterations,
                                loss)
                        : "  " + stage);
    }
}

package org.ergoscope.app.recording;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;
import java.util.function.DoubleSupplier;

/** One line on a terminal that shows how far long reading has got. Other output writes over it. */
public final class ReadProgress {
    private static final long FIRST_NANOS = 1_000_000_000;
    private static final long EVERY_NANOS = 250_000_000;
    private static final String ERASE = "\033[K";

    private final PrintWriter terminal;
    private long due = System.nanoTime() + FIRST_NANOS;
    private long samples;
    private boolean shown;

    public ReadProgress(PrintWriter terminal) {
        this.terminal = terminal;
    }

    public static ReadProgress hidden() {
        return new ReadProgress(new PrintWriter(Writer.nullWriter()));
    }

    void advance(int count, DoubleSupplier share) {
        samples += count;
        long now = System.nanoTime();
        if (now - due >= 0) {
            double done = share.getAsDouble();
            String percent = Double.isNaN(done) ? "" : " (" + Math.round(100 * done) + " %)";
            terminal.printf(Locale.ROOT, "Read %,d samples%s%s\r", samples, percent, ERASE)
                    .flush();
            due = now + EVERY_NANOS;
            shown = true;
        }
    }

    void finish() {
        if (shown) {
            terminal.append(ERASE).flush();
            shown = false;
        }
    }
}

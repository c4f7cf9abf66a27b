package org.ergoscope.numerics.internal.optimise;

import java.util.concurrent.CancellationException;

/** Lets a long computation be stopped by interrupting its thread. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws {@link CancellationException} if this thread is interrupted, and leaves its interrupt flag set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The fit was cancelled");
        }
    }
}

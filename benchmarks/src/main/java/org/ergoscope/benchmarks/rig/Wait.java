package org.ergoscope.benchmarks.rig;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waiting, always with an end. */
public final class Wait {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private Wait() {}

    public static void until(String what, BooleanSupplier condition) {
        if (!within((double) PATIENCE.toSeconds(), condition)) {
            throw new IllegalStateException("Gave up waiting for " + what + ".");
        }
    }

    /** Whether the condition comes to hold in so many seconds. */
    public static boolean within(double limit, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (secondsSince(start) > limit) {
                return false;
            }
            seconds(0.02);
        }
        return true;
    }

    public static void seconds(double seconds) {
        untilNanos(System.nanoTime() + (long) (seconds * 1e9));
    }

    /** Until {@link System#nanoTime} reaches a value. */
    public static void untilNanos(long due) {
        for (long left = due - System.nanoTime(); left > 0; left = due - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    }

    public static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) * 1e-9;
    }
}

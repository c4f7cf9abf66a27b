package org.ergoscope.numerics.internal.validation;

/** How far a signal with very many samples a cycle is averaged down, to be fitted or judged. */
public final class Oversampling {
    private static final int SAMPLES_A_CYCLE = 48;
    private static final int LEAST_LEFT = 50;

    private Oversampling() {}

    /** How many samples make one average, for a period and a length in samples. */
    public static int factor(double period, int length) {
        return (int) Math.max(1, Math.min(period / SAMPLES_A_CYCLE, (double) length / LEAST_LEFT));
    }
}

package org.ergoscope.numerics.fit;

/** Hears how a fit is going, on the thread that fits. An exception that it throws ends the fit. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, iteration, iterations, loss) -> {};

    /**
     * Follows each iteration.
     *
     * @param stage a few plain words, such as "matching the density"
     * @param iterations the stage's bound; it may end sooner
     */
    void report(String stage, int iteration, int iterations, double loss);
}

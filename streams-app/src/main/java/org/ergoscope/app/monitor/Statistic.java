package org.ergoscope.app.monitor;

/** The four ways in which a window is compared with the baseline, numbered to index arrays. */
final class Statistic {
    /** The Hellinger distance between occupation histograms. */
    static final int OCCUPATION = 0;
    /** The same between transition counts at a quarter of the lag, which show the direction and speed of motion. */
    static final int SHORT_TRANSITIONS = 1;
    /** The same at the full lag, which show how well the motion repeats. */
    static final int LONG_TRANSITIONS = 2;
    /** The relative change of frequency, from the phase that the cycle gains on a fixed tone. */
    static final int FREQUENCY = 3;

    static final int HISTOGRAMS = 3;
    static final int COUNT = 4;

    private Statistic() {}

    static int bins(int statistic, int cells) {
        return statistic == OCCUPATION ? cells : cells * cells;
    }

    /** As events and metrics name it. */
    static String name(int statistic) {
        return statistic == OCCUPATION ? "occupation" : statistic == FREQUENCY ? "frequency" : "transitions";
    }
}

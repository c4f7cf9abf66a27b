package org.ergoscope.app.monitor.scoring;

/** The ways in which a window is compared with the baseline, numbered to index arrays. */
public final class Statistic {
    /** The Hellinger distance between occupation histograms: where the state is. */
    public static final int OCCUPATION = 0;
    /** The same between the rows of Ulam matrices at the short lag: which way it moves, and how fast. */
    public static final int SHORT_TRANSITIONS = 1;
    /** The same at the full lag: how well the motion repeats. */
    static final int LONG_TRANSITIONS = 2;

    static final int HISTOGRAMS = 3;
    /** The features of {@link Harmonics} follow, this one first. */
    public static final int FREQUENCY = HISTOGRAMS + Harmonics.PITCH;

    public static final int COUNT = HISTOGRAMS + Harmonics.FEATURES;

    private Statistic() {}

    static int bins(int statistic, int cells) {
        return statistic == OCCUPATION ? cells : cells * cells;
    }

    /** As events and metrics name it. */
    public static String name(int statistic) {
        return switch (statistic) {
            case OCCUPATION -> "occupation";
            case SHORT_TRANSITIONS, LONG_TRANSITIONS -> "transitions";
            case FREQUENCY -> "frequency";
            default -> "harmonics";
        };
    }
}

package org.ergoscope.numerics.modes;

/**
 * The band that an envelope is taken from. One envelope value comes from every <em>hop</em> of {@code group * groups}
 * samples. A hop holds a whole number of the band's cycles, so the mean, a trend and all harmonics cancel exactly.
 *
 * @param group how many samples are summed before they are weighted
 * @param cycles in a hop
 */
record Passband(int group, int groups, int cycles) {
    /** Groups in a cycle, at least. With 12, what summing folds into the band is weakened elevenfold or more. */
    private static final int GROUPS_PER_CYCLE = 12;
    /** How far from the band's centre a mode may be put, in cycles a hop. */
    private static final double CENTRING = 0.06;

    /** Whether a frequency, in cycles a sample, is positive and far enough below 0.5 to tell from its mirror image. */
    static boolean reaches(double frequency) {
        return frequency > 1e-9 && frequency < 0.48;
    }

    /** A band round a frequency that it {@link #reaches}, with at least so many cycles in a hop. */
    static Passband around(double frequency, int leastCycles) {
        int group = (int) Math.max(1, 1 / (frequency * GROUPS_PER_CYCLE));
        for (int cycles = leastCycles; ; cycles++) {
            int groups = (int) Math.round(cycles / (frequency * group));
            boolean clearOfMirrorImage = groups >= 2 * cycles + 2;
            if (clearOfMirrorImage && Math.abs(frequency * group * groups - cycles) <= CENTRING) {
                return new Passband(group, groups, cycles);
            }
        }
    }

    /** In samples. */
    double hop() {
        return (double) group * groups;
    }
}

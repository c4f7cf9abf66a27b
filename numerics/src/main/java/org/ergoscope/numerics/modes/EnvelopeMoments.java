package org.ergoscope.numerics.modes;

/**
 * Running sums over an envelope {@code z} and its energy {@code E = |z|²}: all that a growth rate is estimated from.
 * They give the moments of the energy's stationary density, and the autocovariances of both. No pair spans a gap.
 */
final class EnvelopeMoments {
    /** The lags that are fitted, in hops. */
    static final int LAGS = 10;
    /** One more lag, by which a damped mode has died away and a forced line has not. */
    static final int FAR_LAG = 32;
    /** Only every so many values are paired at that lag. */
    static final int FAR_STRIDE = 4;
    /** A step's square over the usual one that marks a spark. Gaussian steps reach it twice in 1,000 million. */
    private static final double SPARK = 20;
    /** The hops that the usual step is averaged over. */
    private static final int STEP_MEMORY = 64;
    /** The shortest lag at which two windows share no sample. */
    private static final int SKEW_LAG = 2;

    // Offsets into the one array that holds everything. The sums come first, since they alone fade.
    private static final int ENERGY = 0;
    private static final int SQUARED_ENERGY = 1;
    /** Of the energy's change over {@link #SKEW_LAG}. */
    private static final int CUBED_CHANGE = 2;
    /** How many values had 0, 1, ... {@link #LAGS} earlier ones to pair with. */
    private static final int COUNTS = 3;
    /** By lag from 1: z z* (two numbers), the sum of the two energies, and their squared difference. */
    private static final int PAIRS = COUNTS + LAGS + 1;

    private static final int PER_LAG = 4;
    /** At the far lag: z z* (two numbers), and the count. */
    private static final int FAR_PAIRS = PAIRS + PER_LAG * LAGS;

    private static final int SQUARED_WEIGHT = FAR_PAIRS + 3;
    private static final int USUAL_STEP = SQUARED_WEIGHT + 1;
    private static final int STEPS = USUAL_STEP + 1;
    /** How many values came after the last gap. */
    private static final int HELD = STEPS + 1;
    /** The latest values, newest first: z (two numbers) and E. */
    private static final int RECENT = HELD + 1;
    /** A ring of the values that wait for the far lag. */
    private static final int WAITING = RECENT + 3 * LAGS;

    private final double[] values;

    EnvelopeMoments() {
        values = new double[WAITING + 2 * FAR_LAG / FAR_STRIDE];
    }

    EnvelopeMoments(double[] saved) {
        values = saved.clone();
    }

    double[] saved() {
        return values.clone();
    }

    void add(double re, double im) {
        double[] v = values;
        long held = (long) v[HELD];
        double energy = re * re + im * im;
        if (!Double.isFinite(energy * energy) || (held > 0 && spark(re - v[RECENT], im - v[RECENT + 1]))) {
            gap();
            return;
        }
        // The first value after a gap is unchecked, and may be a spark's tail. It serves only to check the next.
        int lags = (int) Math.min(LAGS, held - 1);
        if (lags >= 0) {
            v[COUNTS + lags]++;
            v[SQUARED_WEIGHT]++;
            v[ENERGY] += energy;
            v[SQUARED_ENERGY] += energy * energy;
        }
        if (lags >= SKEW_LAG) {
            double change = energy - v[RECENT + 3 * SKEW_LAG - 1];
            v[CUBED_CHANGE] += change * change * change;
        }
        pair(re, im, energy, lags);
        if (held % FAR_STRIDE == 1) {
            int slot = WAITING + 2 * (int) (held % FAR_LAG / FAR_STRIDE);
            if (held > FAR_LAG) {
                v[FAR_PAIRS] += re * v[slot] + im * v[slot + 1];
                v[FAR_PAIRS + 1] += im * v[slot] - re * v[slot + 1];
                v[FAR_PAIRS + 2]++;
            }
            v[slot] = re;
            v[slot + 1] = im;
        }
        v[HELD]++;
    }

    /** Pairs a value with so many recent ones, and makes it the newest. */
    private void pair(double re, double im, double energy, int lags) {
        double[] v = values;
        for (int lag = LAGS - 1; lag >= 0; lag--) {
            int recent = RECENT + 3 * lag;
            if (lag < lags) {
                double pastRe = v[recent];
                double pastIm = v[recent + 1];
                double past = v[recent + 2];
                int at = PAIRS + PER_LAG * lag;
                v[at] += re * pastRe + im * pastIm;
                v[at + 1] += im * pastRe - re * pastIm;
                v[at + 2] += energy + past;
                v[at + 3] += (energy - past) * (energy - past);
            }
            v[recent] = lag == 0 ? re : v[recent - 3];
            v[recent + 1] = lag == 0 ? im : v[recent - 2];
            v[recent + 2] = lag == 0 ? energy : v[recent - 1];
        }
    }

    private boolean spark(double re, double im) {
        double step = re * re + im * im;
        double usual = values[USUAL_STEP];
        boolean spark = values[STEPS] >= LAGS && usual > 0 && step > SPARK * usual;
        double share = values[STEPS] < STEP_MEMORY ? 1 / ++values[STEPS] : 1.0 / STEP_MEMORY;
        values[USUAL_STEP] += share * ((spark ? SPARK * usual : step) - usual);
        return spark;
    }

    void gap() {
        values[HELD] = 0;
    }

    /** Multiplies the weight of everything so far by a share from 0 to 1. */
    void fade(double share) {
        for (int i = 0; i < SQUARED_WEIGHT; i++) {
            values[i] *= share;
        }
        values[SQUARED_WEIGHT] *= share * share;
    }

    /** The weight of the pairs at a lag; at lag 0, that of the values. */
    private double pairs(int lag) {
        double sum = 0;
        for (int lags = lag; lags <= LAGS; lags++) {
            sum += values[COUNTS + lags];
        }
        return sum;
    }

    private double pairSum(int lag, int which) {
        return values[PAIRS + PER_LAG * (lag - 1) + which];
    }

    /** How many equally weighted values would be as informative, at a middling lag; 0 until every lag has a pair. */
    double count() {
        return pairSum(LAGS, 2) > 0 ? pairs(LAGS / 2) * pairs(0) / values[SQUARED_WEIGHT] : 0;
    }

    private double meanEnergy() {
        return values[ENERGY] / pairs(0);
    }

    /** The mean of the energy's square, over its squared mean: 2 for Gaussian noise, 1 for a steady tone. */
    double flatness() {
        return values[SQUARED_ENERGY] / values[ENERGY] / meanEnergy();
    }

    /** The skewness of the energy's changes: 0 if it rises as it falls, negative if it falls more abruptly. */
    double changeSkewness() {
        double squares = pairSum(SKEW_LAG, 3);
        return values[CUBED_CHANGE] / squares / Math.sqrt(squares / pairs(SKEW_LAG));
    }

    /** By lag from 0. Each lag is scaled by its own pairs' energy, so that the ends of bursts add no error. */
    Phasor[] correlation() {
        Phasor[] correlation = new Phasor[LAGS + 1];
        correlation[0] = Phasor.ONE;
        for (int lag = 1; lag <= LAGS; lag++) {
            correlation[lag] = new Phasor(pairSum(lag, 0), pairSum(lag, 1)).times(2 / pairSum(lag, 2));
        }
        return correlation;
    }

    /** The size of the correlation at the far lag; NaN without pairs. */
    double farCorrelation() {
        return Math.hypot(values[FAR_PAIRS], values[FAR_PAIRS + 1]) / values[FAR_PAIRS + 2] / meanEnergy();
    }

    /** As {@link #count}, for the pairs at the far lag. */
    double farCount() {
        return values[FAR_PAIRS + 2] * pairs(0) / values[SQUARED_WEIGHT];
    }

    /** The energy's autocovariance over its squared mean, by lag from 0. */
    Phasor[] energyCovariance() {
        Phasor[] covariance = new Phasor[LAGS + 1];
        double variance = flatness() - 1;
        double mean = meanEnergy();
        covariance[0] = new Phasor(variance, 0);
        for (int lag = 1; lag <= LAGS; lag++) {
            covariance[lag] = new Phasor(variance - pairSum(lag, 3) / pairs(lag) / mean / mean / 2, 0);
        }
        return covariance;
    }
}

package org.ergoscope.numerics.modes;

/**
 * Running sums over an envelope {@code z} and its energy {@code E = |z|²}: all that a growth rate is estimated from.
 * They give the moments of the energy's stationary density, and the autocovariances of both. No pair spans a gap.
 */
final class EnvelopeMoments {
    /** The longest lag, in hops. */
    static final int LAGS = 10;
    /** A step's square over the usual one that marks a spark. Gaussian steps reach it twice in 1,000 million. */
    private static final double SPARK = 20;
    /** The hops that the usual step is averaged over. */
    private static final int STEP_MEMORY = 64;
    /** The shortest lag at which two windows share no sample. */
    private static final int SKEW_LAG = 2;

    // Offsets into the one array that holds everything. The sums come first, since they alone fade.
    private static final int COUNT = 0;
    private static final int ENERGY = 1;
    private static final int SQUARED_ENERGY = 2;
    /** Of the energy's change over {@link #SKEW_LAG}. */
    private static final int CUBED_CHANGE = 3;
    /** By lag: the pairs' count, z z* (two numbers), the sum of their energies and the squared difference. */
    private static final int PAIRS = 4;

    private static final int PER_LAG = 5;
    private static final int SQUARED_WEIGHT = PAIRS + PER_LAG * LAGS;
    private static final int USUAL_STEP = SQUARED_WEIGHT + 1;
    private static final int STEPS = USUAL_STEP + 1;
    /** How many of the recent values came after the last gap. */
    private static final int HELD = STEPS + 1;
    /** The latest values of z, newest first. */
    private static final int RECENT = HELD + 1;

    private final double[] values;

    EnvelopeMoments() {
        values = new double[RECENT + 2 * LAGS];
    }

    EnvelopeMoments(double[] saved) {
        values = saved.clone();
    }

    double[] saved() {
        return values.clone();
    }

    void add(double re, double im) {
        double[] v = values;
        int held = (int) v[HELD];
        double energy = re * re + im * im;
        if (!Double.isFinite(energy * energy) || (held > 0 && spark(re - v[RECENT], im - v[RECENT + 1]))) {
            gap();
            return;
        }
        if (held > 0) {
            // The first value after a gap is unchecked, and may be a spark's tail. It serves only to check the next.
            count(re, im, energy, held - 1);
        }
        System.arraycopy(v, RECENT, v, RECENT + 2, 2 * LAGS - 2);
        v[RECENT] = re;
        v[RECENT + 1] = im;
        v[HELD] = Math.min(LAGS + 1, held + 1);
    }

    private void count(double re, double im, double energy, int lags) {
        double[] v = values;
        v[COUNT]++;
        v[SQUARED_WEIGHT]++;
        v[ENERGY] += energy;
        v[SQUARED_ENERGY] += energy * energy;
        for (int lag = 0; lag < lags; lag++) {
            double pastRe = v[RECENT + 2 * lag];
            double pastIm = v[RECENT + 2 * lag + 1];
            double past = pastRe * pastRe + pastIm * pastIm;
            int at = PAIRS + PER_LAG * lag;
            v[at]++;
            v[at + 1] += re * pastRe + im * pastIm;
            v[at + 2] += im * pastRe - re * pastIm;
            v[at + 3] += energy + past;
            double change = energy - past;
            v[at + 4] += change * change;
            if (lag == SKEW_LAG - 1) {
                v[CUBED_CHANGE] += change * change * change;
            }
        }
    }

    private boolean spark(double re, double im) {
        double step = re * re + im * im;
        double usual = values[USUAL_STEP];
        boolean spark = values[STEPS] >= LAGS && usual > 0 && step > SPARK * usual;
        if (values[STEPS] < STEP_MEMORY) {
            values[STEPS]++;
        }
        values[USUAL_STEP] += ((spark ? SPARK * usual : step) - usual) / values[STEPS];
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

    /** How many equally weighted values would be as informative; 0 until every lag has a pair. */
    double count() {
        boolean everyLag = values[PAIRS + PER_LAG * (LAGS - 1) + 3] > 0;
        double middlePairs = values[PAIRS + PER_LAG * (LAGS / 3)];
        return everyLag ? middlePairs * values[COUNT] / values[SQUARED_WEIGHT] : 0;
    }

    double meanEnergy() {
        return values[ENERGY] / values[COUNT];
    }

    /** The mean of the energy's square, over its squared mean: 2 for Gaussian noise, 1 for a steady tone. */
    double flatness() {
        return values[SQUARED_ENERGY] / values[ENERGY] / meanEnergy();
    }

    /** The skewness of the energy's changes: 0 if it rises as it falls, negative if it falls more abruptly. */
    double changeSkewness() {
        int at = PAIRS + PER_LAG * (SKEW_LAG - 1);
        return values[CUBED_CHANGE] / values[at + 4] / Math.sqrt(values[at + 4] / values[at]);
    }

    /** By lag from 0. Each lag is scaled by its own pairs' energy, so that the ends of bursts add no error. */
    Phasor[] correlation() {
        Phasor[] correlation = new Phasor[LAGS + 1];
        correlation[0] = Phasor.ONE;
        for (int lag = 1, at = PAIRS; lag <= LAGS; lag++, at += PER_LAG) {
            correlation[lag] = new Phasor(values[at + 1], values[at + 2]).times(2 / values[at + 3]);
        }
        return correlation;
    }

    /** The energy's autocovariance over its squared mean, by lag from 0. */
    Phasor[] energyCovariance() {
        Phasor[] covariance = new Phasor[LAGS + 1];
        double variance = flatness() - 1;
        covariance[0] = new Phasor(variance, 0);
        for (int lag = 1, at = PAIRS; lag <= LAGS; lag++, at += PER_LAG) {
            double halfSquaredChange = values[at + 4] / values[at] / meanEnergy() / meanEnergy() / 2;
            covariance[lag] = new Phasor(variance - halfSquaredChange, 0);
        }
        return covariance;
    }
}

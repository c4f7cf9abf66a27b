package org.ergoscope.numerics.modes;

import java.util.Arrays;

/**
 * Turns samples into the complex envelope of one band. Each value is a triangular window over two hops, so white noise
 * is uncorrelated from two hops apart. The values do not depend on how the samples are cut into calls.
 */
final class EnvelopeFilter {
    private final int group;
    /** For each group of a hop: the carrier's cosine and sine, then both under the window's rising half. */
    private final double[] weights;
    /** The open group's sum, the open hop's four weighted sums, and the last hop's two under the rising half. */
    private final double[] sums = new double[7];
    /** Samples since the last gap. */
    private long position;

    EnvelopeFilter(Passband band) {
        group = band.group();
        weights = new double[4 * band.groups()];
        for (int j = 0; j < band.groups(); j++) {
            double along = (j + 0.5) / band.groups();
            double angle = -2 * Math.PI * band.cycles() * along;
            weights[4 * j] = StrictMath.cos(angle) / band.hop();
            weights[4 * j + 1] = StrictMath.sin(angle) / band.hop();
            weights[4 * j + 2] = along * weights[4 * j];
            weights[4 * j + 3] = along * weights[4 * j + 1];
        }
    }

    /** Takes finite samples, and adds each envelope value that they complete to the moments. */
    void add(double[] samples, int from, int to, EnvelopeMoments moments) {
        long hop = (long) group * (weights.length / 4);
        while (from < to) {
            long inHop = position % hop;
            int count = (int) Math.min(to - from, hop - inHop);
            weigh(samples, from, from + count, inHop);
            from += count;
            position += count;
            if (inHop + count == hop) {
                if (position > hop) {
                    moments.add(sums[5] + sums[1] - sums[3], sums[6] + sums[2] - sums[4]);
                }
                sums[5] = sums[3];
                sums[6] = sums[4];
                Arrays.fill(sums, 1, 5, 0);
            }
        }
    }

    private void weigh(double[] samples, int from, int to, long inHop) {
        double sum = sums[0];
        double re = sums[1];
        double im = sums[2];
        double risingRe = sums[3];
        double risingIm = sums[4];
        int at = inHop == 0 ? 0 : 4 * (int) (inHop / group);
        int wanted = inHop == 0 ? group : group - (int) (inHop % group);
        for (int i = from; i < to; i++) {
            sum += samples[i];
            if (--wanted == 0) {
                re += sum * weights[at];
                im += sum * weights[at + 1];
                risingRe += sum * weights[at + 2];
                risingIm += sum * weights[at + 3];
                at += 4;
                sum = 0;
                wanted = group;
            }
        }
        sums[0] = sum;
        sums[1] = re;
        sums[2] = im;
        sums[3] = risingRe;
        sums[4] = risingIm;
    }

    void gap() {
        Arrays.fill(sums, 0);
        position = 0;
    }

    long position() {
        return position;
    }

    double[] sums() {
        return sums.clone();
    }

    void restore(long savedPosition, double[] savedSums) {
        position = savedPosition;
        System.arraycopy(savedSums, 0, sums, 0, sums.length);
    }
}

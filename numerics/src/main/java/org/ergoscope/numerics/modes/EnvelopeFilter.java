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
        long inHop = position % hop;
        int at = 4 * (int) (inHop / group);
        int wanted = group - (int) (inHop % group);
        boolean windowFull = position >= hop;
        position += to - from;
        double sum = sums[0];
        double re = sums[1];
        double im = sums[2];
        double risingRe = sums[3];
        double risingIm = sums[4];
        while (to - from >= wanted) {
            sum = plus(sum, samples, from, wanted);
            re += sum * weights[at];
            im += sum * weights[at + 1];
            risingRe += sum * weights[at + 2];
            risingIm += sum * weights[at + 3];
            from += wanted;
            wanted = group;
            sum = 0;
            at += 4;
            if (at == weights.length) {
                if (windowFull) {
                    moments.add(sums[5] + re - risingRe, sums[6] + im - risingIm);
                }
                sums[5] = risingRe;
                sums[6] = risingIm;
                re = 0;
                im = 0;
                risingRe = 0;
                risingIm = 0;
                at = 0;
                windowFull = true;
            }
        }
        sums[0] = plus(sum, samples, from, to - from);
        sums[1] = re;
        sums[2] = im;
        sums[3] = risingRe;
        sums[4] = risingIm;
    }

    /** Adds in order. The usual short groups are written out, since a loop's set-up would cost more than they do. */
    private static double plus(double sum, double[] samples, int from, int count) {
        return switch (count) {
            case 1 -> sum + samples[from];
            case 2 -> sum + samples[from] + samples[from + 1];
            case 3 -> sum + samples[from] + samples[from + 1] + samples[from + 2];
            case 4 -> sum + samples[from] + samples[from + 1] + samples[from + 2] + samples[from + 3];
            default -> {
                for (int i = from; i < from + count; i++) {
                    sum += samples[i];
                }
                yield sum;
            }
        };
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

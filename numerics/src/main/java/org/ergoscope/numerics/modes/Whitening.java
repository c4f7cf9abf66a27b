package org.ergoscope.numerics.modes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes the errors of the extended Yule-Walker equations independent, by the Cholesky factor of their covariance. */
final class Whitening {
    static final Whitening NONE = new Whitening(new double[0][], new double[0][]);
    /** Shares added to the innovations' variance, in turn, until a covariance from few values is positive definite. */
    private static final double[] RIDGES = {0.02, 0.2, 1};

    private final double[][] re;
    private final double[][] im;

    private Whitening(double[][] re, double[][] im) {
        this.re = re;
        this.im = im;
    }

    /**
     * An equation's error is the sample covariance of the signal's past with its innovation, which is what the
     * autoregression leaves. The errors' covariance is therefore the convolution of those two autocovariances.
     *
     * @return null if that is not positive definite
     */
    static @Nullable Whitening ofResiduals(Phasor[] covariance, Phasor[] coefficients, int equations) {
        int reach = coefficients.length + 1;
        Phasor[] filter = new Phasor[reach];
        Arrays.setAll(filter, i -> i == 0 ? Phasor.ONE : coefficients[i - 1].times(-1));
        Phasor[] innovation = new Phasor[reach + 1];
        Arrays.fill(innovation, Phasor.ZERO);
        for (int lag = 0; lag <= reach; lag++) {
            for (int i = 0; i < reach; i++) {
                for (int j = 0; j < reach; j++) {
                    Phasor weight = filter[i].times(filter[j].conjugate());
                    innovation[lag] = innovation[lag].plus(weight.times(at(covariance, lag - i + j)));
                }
            }
        }
        for (double ridge : RIDGES) {
            Phasor[] column = new Phasor[equations];
            for (int offset = 0; offset < equations; offset++) {
                Phasor sum = covariance[offset].times(ridge * innovation[0].re());
                for (int lag = -reach; lag <= reach; lag++) {
                    sum = sum.plus(at(innovation, lag).times(at(covariance, offset - lag)));
                }
                column[offset] = sum;
            }
            Whitening whitening = factorise(column);
            if (whitening != null) {
                return whitening;
            }
        }
        return null;
    }

    private static Phasor at(Phasor[] covariance, int lag) {
        return lag >= 0 ? covariance[lag] : covariance[-lag].conjugate();
    }

    /** Factorises the Hermitian Toeplitz matrix with this first column. */
    private static @Nullable Whitening factorise(Phasor[] column) {
        double[][] re = new double[column.length][column.length];
        double[][] im = new double[column.length][column.length];
        for (int i = 0; i < column.length; i++) {
            for (int j = 0; j <= i; j++) {
                double sumRe = column[i - j].re();
                double sumIm = column[i - j].im();
                for (int k = 0; k < j; k++) {
                    sumRe -= re[i][k] * re[j][k] + im[i][k] * im[j][k];
                    sumIm -= im[i][k] * re[j][k] - re[i][k] * im[j][k];
                }
                if (j < i) {
                    re[i][j] = sumRe / re[j][j];
                    im[i][j] = sumIm / re[j][j];
                } else if (sumRe > 0) {
                    re[i][i] = Math.sqrt(sumRe);
                } else {
                    return null;
                }
            }
        }
        return new Whitening(re, im);
    }

    Phasor[] apply(Phasor[] values) {
        Phasor[] white = values.clone();
        for (int i = 0; i < re.length; i++) {
            double sumRe = values[i].re();
            double sumIm = values[i].im();
            for (int k = 0; k < i; k++) {
                sumRe -= re[i][k] * white[k].re() - im[i][k] * white[k].im();
                sumIm -= re[i][k] * white[k].im() + im[i][k] * white[k].re();
            }
            white[i] = new Phasor(sumRe / re[i][i], sumIm / re[i][i]);
        }
        return white;
    }
}

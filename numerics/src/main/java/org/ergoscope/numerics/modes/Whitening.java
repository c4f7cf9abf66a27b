package org.ergoscope.numerics.modes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes the errors of the extended Yule-Walker equations independent, by the Cholesky factor of their covariance. */
final class Whitening {
    static final Whitening NONE = new Whitening(new double[0][], new double[0][]);
    /** The envelope's window correlates white noise this much at lag 1. */
    private static final double NOISE_AT_LAG_ONE = 0.25;
    /** The least share of the innovation that is put down to white noise, which keeps the weights moderate. */
    private static final double LEAST_NOISE = 0.02;

    private final double[][] re;
    private final double[][] im;

    private Whitening(double[][] re, double[][] im) {
        this.re = re;
        this.im = im;
    }

    /**
     * An equation's error is the sample covariance of the signal's past with its innovation, which is what the
     * autoregression leaves. The errors' covariance is therefore the convolution of those two autocovariances. Both
     * come from a model, the poles plus the white noise that explains the measured innovation, since measured
     * autocovariances make erratic weights.
     *
     * @param ofPoles the autocovariance of the fitted poles alone
     * @return null if the errors' covariance is not positive definite
     */
    static @Nullable Whitening ofResiduals(Phasor[] measured, Phasor[] ofPoles, Phasor[] coefficients, int equations) {
        int reach = coefficients.length + 1;
        Phasor[] filter = new Phasor[reach];
        Arrays.setAll(filter, i -> i == 0 ? Phasor.ONE : coefficients[i - 1].times(-1));
        Phasor[] white = {Phasor.ONE, Phasor.ONE.times(NOISE_AT_LAG_ONE), Phasor.ZERO};
        double wanted = innovation(measured, filter, 0).re();
        double explained = innovation(ofPoles, filter, 0).re();
        double noise = Math.max(wanted - explained, LEAST_NOISE * wanted);
        double scale = wanted / (explained + noise);
        Phasor[] model = ofPoles.clone();
        double level = noise / innovation(white, filter, 0).re();
        for (int lag = 0; lag < white.length; lag++) {
            model[lag] = model[lag].plus(white[lag].times(level));
        }
        Phasor[] innovation = new Phasor[reach + 1];
        Arrays.setAll(innovation, lag -> innovation(model, filter, lag).times(scale));
        Phasor[] column = new Phasor[equations];
        Arrays.fill(column, Phasor.ZERO);
        for (int offset = 0; offset < equations; offset++) {
            for (int lag = -reach; lag <= reach; lag++) {
                column[offset] = column[offset].plus(at(innovation, lag).times(at(model, offset - lag)));
            }
        }
        return factorise(column);
    }

    /** The autocovariance, at one lag, of a filtered signal. */
    private static Phasor innovation(Phasor[] covariance, Phasor[] filter, int lag) {
        Phasor sum = Phasor.ZERO;
        for (int i = 0; i < filter.length; i++) {
            for (int j = 0; j < filter.length; j++) {
                sum = sum.plus(filter[i].times(filter[j].conjugate()).times(at(covariance, lag - i + j)));
            }
        }
        return sum;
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

package org.ergoscope.numerics.modes;

/** A complex number in plain arithmetic. Hipparchus's guards each product against rounding, at a far higher cost. */
record Phasor(double re, double im) {
    static final Phasor ZERO = new Phasor(0, 0);
    static final Phasor ONE = new Phasor(1, 0);

    Phasor plus(Phasor other) {
        return new Phasor(re + other.re, im + other.im);
    }

    Phasor minus(Phasor other) {
        return new Phasor(re - other.re, im - other.im);
    }

    Phasor times(double factor) {
        return new Phasor(re * factor, im * factor);
    }

    Phasor times(Phasor other) {
        return new Phasor(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Phasor over(Phasor other) {
        return times(other.conjugate()).times(1 / other.norm());
    }

    Phasor conjugate() {
        return new Phasor(re, -im);
    }

    Phasor sqrt() {
        double size = Math.sqrt(abs());
        return new Phasor(size * Math.cos(angle() / 2), size * Math.sin(angle() / 2));
    }

    /** The squared magnitude. */
    double norm() {
        return re * re + im * im;
    }

    double abs() {
        return Math.sqrt(norm());
    }

    double angle() {
        return Math.atan2(im, re);
    }

    /** The sum of {@code conj(a[i]) b[i]}. */
    static Phasor dot(Phasor[] a, Phasor[] b) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length; i++) {
            re += a[i].re * b[i].re + a[i].im * b[i].im;
            im += a[i].re * b[i].im - a[i].im * b[i].re;
        }
        return new Phasor(re, im);
    }
}

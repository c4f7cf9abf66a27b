package org.ergoscope.numerics.internal.oscillator;

import java.util.random.RandomGenerator;

/**
 * The normal form of an oscillation on either side of its onset, driven by noise. For {@code z = A exp(iφ)}:
 *
 * <pre>
 * dz = (growth - saturation A² + i (frequency + shear A²)) z dt + √(2 diffusion) dW
 * </pre>
 *
 * @param frequency in radians for each unit of time
 * @param jitter the phase's diffusion beyond the {@code diffusion / A²} of noise without a direction; it may be negative
 * @param bottom with {@code top}, the amplitudes between which the equation is trusted, and a noisy run is reflected
 */
public record StuartLandau(
        double growth,
        double saturation,
        double frequency,
        double shear,
        double diffusion,
        double jitter,
        double bottom,
        double top) {
    /** @throws IllegalArgumentException if the values make no oscillator */
    public StuartLandau {
        if (!(diffusion > 0 && bottom >= 0 && top > bottom)) {
            throw new IllegalArgumentException("An oscillator needs a positive diffusion and range of amplitudes");
        }
    }

    public double growthAt(double amplitude) {
        return growth - saturation * amplitude * amplitude;
    }

    public double frequencyAt(double amplitude) {
        return frequency + shear * amplitude * amplitude;
    }

    /** The logarithm of the stationary density in the plane, up to a constant. */
    public double logDensity(double amplitude) {
        double energy = amplitude * amplitude;
        return energy * (growth - saturation * energy / 2) / (2 * diffusion);
    }

    /**
     * The growth rate over the rate at which noise alone carries the amplitude to where it saturates. Within about 2 of
     * zero, noise blurs the onset. It is infinite without a saturation.
     */
    public double distanceFromOnset() {
        return growth / Math.sqrt(2 * diffusion * Math.max(0, saturation));
    }

    public double limit(double amplitude) {
        return Math.max(bottom, Math.min(top, amplitude));
    }

    /** Moves states {@code {A, φ}} on by steps of one length. */
    public final class Stepper {
        private final double step;
        private final double decay;
        private final double crowding;
        private final double kick;

        public Stepper(double step) {
            this.step = step;
            decay = Math.exp(Math.min(100, -2 * growth * step));
            crowding = 2 * saturation * step * relaxed(2 * growth * step);
            kick = Math.sqrt(2 * diffusion * step * relaxed(2 * Math.max(-growth, 2 * growth) * step));
        }

        /** The mean of {@code exp(-t)} from 0 to {@code x}. */
        private static double relaxed(double x) {
            return x == 0 ? 1 : -Math.expm1(Math.min(100, -x)) / x;
        }

        /** The amplitude follows its exact, logistic solution, so no saturation is too stiff. */
        public void drift(double[] state) {
            double before = state[0];
            state[0] = limit(before / Math.sqrt(Math.max(Double.MIN_NORMAL, decay + crowding * before * before)));
            state[1] += step * frequencyAt((before + state[0]) / 2);
        }

        public void diffuse(double[] state, RandomGenerator random) {
            double along = state[0] + kick * random.nextGaussian();
            double across = kick * random.nextGaussian();
            double amplitude = Math.sqrt(along * along + across * across);
            double turn = Math.abs(across) < 0.05 * along ? across / along : Math.atan2(across, along);
            state[1] += turn * Math.sqrt(Math.max(0, 1 + jitter * state[0] * state[0] / diffusion));
            state[0] = limit(2 * limit(amplitude) - amplitude);
        }
    }
}

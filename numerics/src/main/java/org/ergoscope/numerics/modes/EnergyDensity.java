package org.ergoscope.numerics.modes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * The stationary density of a noise-driven oscillator's energy. With growth rate {@code g}, saturation {@code k} and
 * diffusion {@code D}, the energy obeys {@code dE = (2gE - 2kE² + 4D) dt + sqrt(8DE) dW}, whose density is
 * {@code exp((gE - kE²/2) / 2D)}: a normal density cut off at 0. Its shape gives {@code g} in units of the rate
 * {@code 2D / mean(E)}, which this package calls the renewal rate: how fast noise replaces the oscillation.
 *
 * @param saturation 2 less the energy's flatness: 0 for a linear mode, {@link #ONSET} at the onset, and towards 1 for a
 *     limit cycle
 * @param growth over the renewal rate: -1 for a linear mode
 * @param variance of the best estimate of {@code g} from a time {@code T}, over the renewal rate divided by {@code T}
 */
record EnergyDensity(double saturation, double growth, double variance) {
    static final double ONSET = 2 - Math.PI / 2;

    private static final EnergyDensity LINEAR = new EnergyDensity(0, -1, 3);
    /** The densities whose normal has its centre from -10 to 20 deviations above 0, more closely spaced near 0. */
    private static final EnergyDensity[] TABLE = IntStream.rangeClosed(-61, 74)
            .mapToObj(i -> i == -61 ? LINEAR : centredAt(Math.sinh(i / 20.0)))
            .toArray(EnergyDensity[]::new);

    private static EnergyDensity centredAt(double centre) {
        double first =
                centre + Math.sqrt(2 / Math.PI) * Math.exp(-centre * centre / 2) / Erf.erfc(-centre / Math.sqrt(2));
        double second = centre * first + 1;
        double third = centre * second + 2 * first;
        return new EnergyDensity(
                2 - second / (first * first), centre * first, first * third / (first * third - second * second));
    }

    /** The density with this saturation, or the nearest that there is. */
    static EnergyDensity of(double saturation) {
        int found = Arrays.binarySearch(
                TABLE, new EnergyDensity(saturation, 0, 0), Comparator.comparingDouble(EnergyDensity::saturation));
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == TABLE.length) {
            return TABLE[Math.min(above, TABLE.length - 1)];
        }
        EnergyDensity low = TABLE[above - 1];
        EnergyDensity high = TABLE[above];
        double along = (saturation - low.saturation) / (high.saturation - low.saturation);
        return new EnergyDensity(
                saturation,
                low.growth + along * (high.growth - low.growth),
                low.variance + along * (high.variance - low.variance));
    }

    /** The renewal rate over the rate at which the energy's fluctuations relax. */
    double renewalPerRelaxation() {
        return (1 - saturation) / 2;
    }
}

package org.ergoscope.numerics.internal.amplitude;

import static org.ergoscope.numerics.internal.amplitude.AmplitudeGrid.RINGS;

import java.util.Arrays;
import org.ergoscope.numerics.internal.amplitude.Propagator.Rates;

/**
 * The oscillator's Fokker-Planck operator on rings, with time in hops. Rotation leaves the amplitude alone, so it adds
 * no numerical diffusion. The radial flux is Scharfetter and Gummel's, whose stationary density is exact at the rings.
 *
 * <p>With {@code u} the standardised energy, the density in the plane is {@code exp(tilt u + curvature u² / 2)}. So the
 * occupation measure fixes those two, which are growth over noise, and the transitions fix the diffusion's speed.
 */
final class AmplitudeChain {
    static final int TILT = 0;
    static final int CURVATURE = 1;
    /** The logarithm of the diffusion along each axis of the plane. */
    static final int DIFFUSION = 2;
    /** The readings' noise, in standard deviations of the amplitude. Its sign does not count. */
    static final int NOISE = 3;
    /** The phase's advance in a hop, at the mean energy. */
    static final int ADVANCE = 4;
    /** The advance's change with the standardised energy. */
    static final int SHEAR = 5;
    /** The logarithm of the phase's diffusion at the mean energy, over what noise without a direction would give. */
    static final int JITTER = 6;

    static final int PARAMETERS = 7;

    /** The stationary mass of each ring. */
    final double[] mass = new double[RINGS];
    /** For functions of the amplitude alone. */
    final Rates radial = Rates.zero(RINGS);
    /** For functions that turn once with the phase, which its diffusion damps. */
    final Rates angular = new Rates(radial.up(), radial.down(), new double[RINGS]);

    final double[] energy = new double[RINGS];

    private final AmplitudeGrid grid;
    private final double[] potential = new double[RINGS];

    AmplitudeChain(AmplitudeGrid grid) {
        this.grid = grid;
        Arrays.setAll(energy, ring -> grid.standardEnergy(grid.radius(ring)));
    }

    void assemble(double[] parameters) {
        double diffusion = Math.exp(parameters[DIFFUSION]);
        Arrays.setAll(potential, a -> energy[a] * (parameters[TILT] + parameters[CURVATURE] * energy[a] / 2));
        double highest = Arrays.stream(potential).max().orElseThrow();
        Arrays.setAll(mass, a -> grid.radius(a) * Math.exp(potential[a] - highest));
        double total = Arrays.stream(mass).sum();
        double jitter = Math.expm1(parameters[JITTER]) / grid.meanEnergy();
        for (int a = 0; a < RINGS; a++) {
            mass[a] /= total;
            angular.sink()[a] = diffusion * Math.max(0, Math.pow(grid.radius(a), -2) + jitter);
            if (a + 1 < RINGS) {
                double rise = potential[a + 1] - potential[a];
                double conductance = diffusion * grid.radius(a + 0.5) / (grid.width() * grid.width());
                radial.up()[a] = conductance / grid.radius(a) * bernoulli(-rise);
                radial.down()[a + 1] = conductance / grid.radius(a + 1) * bernoulli(rise);
            }
        }
    }

    /** Adds to the gradient what comes through the masses and rates of the last {@link #assemble}. */
    void pullBack(double[] parameters, double[] byMass, Rates byRates, double[] gradient) {
        double mean = 0;
        for (int a = 0; a < RINGS; a++) {
            mean += byMass[a] * mass[a];
        }
        double jitterSlope = Math.exp(parameters[DIFFUSION] + parameters[JITTER]) / grid.meanEnergy();
        double byRiseBelow = 0;
        for (int a = 0; a < RINGS; a++) {
            double byRise = 0;
            if (a + 1 < RINGS) {
                double rise = potential[a + 1] - potential[a];
                double up = byRates.up()[a] * radial.up()[a];
                double down = byRates.down()[a + 1] * radial.down()[a + 1];
                byRise = down * bernoulliLogSlope(rise) - up * bernoulliLogSlope(-rise);
                gradient[DIFFUSION] += up + down;
            }
            double byPotential = mass[a] * (byMass[a] - mean) + byRiseBelow - byRise;
            byRiseBelow = byRise;
            gradient[TILT] += byPotential * energy[a];
            gradient[CURVATURE] += byPotential * energy[a] * energy[a] / 2;
            gradient[DIFFUSION] += byRates.sink()[a] * angular.sink()[a];
            gradient[JITTER] += angular.sink()[a] > 0 ? byRates.sink()[a] * jitterSlope : 0;
        }
    }

    private static double bernoulli(double x) {
        return x == 0 ? 1 : x / Math.expm1(x);
    }

    private static double bernoulliLogSlope(double x) {
        return Math.abs(x) < 1e-4 ? -0.5 - x / 12 : 1 / x + 1 / Math.expm1(-x);
    }
}

package org.ergoscope.numerics.modes;

import java.util.Comparator;
import org.ergoscope.numerics.modes.PoleFit.Pole;
import org.jspecify.annotations.Nullable;

/**
 * A mode's growth rate from its envelope's moments. The shape of the energy's density says how near the onset the mode
 * is, and on which side. The time scale is the envelope's decay below the onset, and the energy's relaxation above it.
 * What behaves as no noise-driven oscillator does gets no growth rate.
 *
 * @param mode per hop, with its frequency counted from the band's centre
 * @param decay per hop, of whichever gave the time scale; NaN where there is no growth rate
 * @param saturated whether the amplitude is plainly too steady for a damped mode
 */
record GrowthEstimate(Mode mode, double decay, boolean saturated) {
    /** The fewest envelope values that the fits' large-sample errors hold for. */
    static final int LEAST_COUNT = 36;

    private static final GrowthEstimate NOTHING = new GrowthEstimate(Mode.unmeasured(0), Double.NaN, false);
    private static final double NINETY_PER_CENT = 1.645;
    /** The relative error beyond which a decay is not told from none, which is what a forced line has. */
    private static final double LARGEST_ERROR = 0.7;
    /** The same for the energy's relaxation, which alone tells a limit cycle from a forced line. */
    private static final double LARGEST_RELAXATION_ERROR = 0.45;
    /** How often a mode must have decayed within the signal. A tone that is switched on seems to decay once. */
    private static final double LEAST_DECAYS = 2;
    /**
     * Of the energy's changes. An oscillator's energy looks the same backwards in time, unlike that of chaos, which
     * builds up and collapses, or of impacts, which ring down.
     */
    private static final double LARGEST_SKEWNESS = 0.3;
    /** That skewness's variance for a Gaussian envelope, times the count. */
    private static final double SKEWNESS_VARIANCE = 20;
    /** The spread of saturation among damped modes, which lie between 0 and that of the onset. */
    private static final double USUAL_SATURATION = 0.25;
    /** Per hop. A faster decay leaves under a tenth of the mode at lag 2, where the fit begins. */
    private static final double FASTEST_DECAY = 1.2;
    /** The mean lag between two samples of one triangular window, in hops. */
    private static final double WINDOW_LAG = 7.0 / 15;
    /** A saturation below this is a flatness above 3, which a steady oscillator never has. */
    private static final double UNSTEADY = -1;
    /** How often the energy of a limit cycle must have relaxed, to tell that from a tone's wandering level. */
    private static final double LEAST_RELAXATIONS = 20;
    /**
     * Noise moves an oscillator's phase as much as its amplitude, so the envelope decays at half the renewal rate or
     * faster. A forced line's phase does not diffuse. The bound is half that again, for the errors of both.
     */
    private static final double LEAST_PHASE_DIFFUSION = 0.25;
    /** A frequency that depends on amplitude adds phase diffusion. Beyond this, it is the frequency that wanders. */
    private static final double MOST_PHASE_DIFFUSION = 12;
    /** The relative error of the cubic amplitude equation itself, as seen on the simulated thruster's limit cycles. */
    private static final double EQUATION_ERROR = 0.12;

    /** The pole that stands for the mode, and what else is in the band. */
    private record PoleChoice(
            Pole pole, boolean fits, @Nullable Pole neighbour) {}

    static GrowthEstimate of(EnvelopeMoments moments) {
        double count = moments.count();
        Phasor[] correlation = moments.correlation();
        PoleChoice choice = count >= LEAST_COUNT ? choose(correlation, count) : null;
        if (choice == null) {
            return NOTHING;
        }
        Pole pole = choice.pole();
        double frequency = pole.factor().angle() / (2 * Math.PI);
        double power = pole.power().abs() * Math.exp(-WINDOW_LAG * pole.decay());
        if (!(pole.power().re() > Math.abs(pole.power().im()) && detectable(correlation, count))) {
            return NOTHING;
        }
        // Gaussian noise has no fourth cumulant, so this is the mode's own, once a forced line's is taken off.
        double cumulant = 2 - moments.flatness();
        double cumulantVariance = cumulantVariance(correlation, pole, count);
        Pole neighbour = choice.neighbour();
        if (neighbour != null) {
            cumulant -= neighbour.decay() < 3 * neighbour.error()
                    ? neighbour.power().norm()
                    : 0;
            cumulantVariance += Math.pow(neighbour.power().norm() / 3, 2);
        }
        double saturation = cumulant / (power * power);
        double saturationError = Math.sqrt(cumulantVariance) / (power * power);
        boolean saturated = saturation - EnergyDensity.ONSET > saturationError;
        boolean reversible =
                Math.abs(moments.changeSkewness()) < LARGEST_SKEWNESS + 3 * Math.sqrt(SKEWNESS_VARIANCE / count);
        Pole energy = reversible && saturation > EnergyDensity.ONSET ? relaxation(moments, pole, power) : null;
        if (energy != null) {
            return new GrowthEstimate(limitCycle(energy, frequency, saturation, count), energy.decay(), saturated);
        }
        boolean unsteady = saturation < Math.min(UNSTEADY, -3 * saturationError);
        // A forced line has a steady amplitude. Where the mode's plainly fluctuates, a rough decay is still its own.
        boolean fluctuates = power > 0.5 && saturation < EnergyDensity.ONSET && pole.decay() * count > LEAST_DECAYS;
        if (choice.fits() && reversible && !saturated && !unsteady && resolved(pole, fluctuates ? 1 : LARGEST_ERROR)) {
            return new GrowthEstimate(damped(pole, frequency, saturation, saturationError, count), pole.decay(), false);
        }
        return new GrowthEstimate(Mode.unmeasured(frequency), Double.NaN, saturated);
    }

    /** One pole if that fits. Otherwise the more central of two, if they fit and differ in frequency. */
    private static @Nullable PoleChoice choose(Phasor[] correlation, double count) {
        PoleFit single = PoleFit.of(correlation, count, 1, false);
        PoleChoice alone = single == null
                ? null
                : new PoleChoice(
                        single.poles().get(0), single.describes(single.poles().get(0)), null);
        PoleFit pair = alone != null && alone.fits() ? null : PoleFit.of(correlation, count, 2, false);
        if (pair == null) {
            return alone;
        }
        Pole[] poles = pair.poles().stream()
                .sorted(Comparator.comparingDouble(
                        pole -> Math.abs(pole.factor().angle())))
                .toArray(Pole[]::new);
        boolean apart = Math.abs(poles[0].factor().over(poles[1].factor()).angle()) > Math.abs(poles[0].decay());
        return apart && pair.describes(poles[0]) ? new PoleChoice(poles[0], true, poles[1]) : alone;
    }

    /** Whether the correlation from lag 2 on is well beyond white noise's, whose squares sum to 10 over the count. */
    private static boolean detectable(Phasor[] correlation, double count) {
        double squares = 0;
        for (int lag = 2; lag < correlation.length; lag++) {
            squares += correlation[lag].norm() / correlation[0].norm();
        }
        return squares * count > 3 * EnvelopeMoments.LAGS;
    }

    private static boolean resolved(Pole pole, double largestError) {
        return pole.error() < largestError * pole.decay() && pole.decay() < FASTEST_DECAY;
    }

    /** For a Gaussian envelope it is 4 over the count, times the sum of the correlation's fourth power over all lags. */
    private static double cumulantVariance(Phasor[] correlation, Pole pole, double count) {
        double sum = 1;
        double last = 0;
        for (int lag = 1; lag < correlation.length; lag++) {
            last = correlation[lag].norm() * correlation[lag].norm();
            sum += 2 * last;
        }
        // For a tone, which never decays, only the noise beside it is uncertain.
        double beyond = resolved(pole, 1) ? 2 * last / Math.expm1(4 * pole.decay()) : 0;
        return 4 * (sum + beyond) / count;
    }

    private static Mode damped(Pole pole, double frequency, double saturation, double saturationError, double count) {
        double decay = pole.decay();
        // Most damped modes are linear, so an uncertain saturation is shrunk towards none.
        double credible = Math.max(0, saturation) / (1 + Math.pow(saturationError / USUAL_SATURATION, 2));
        double shape = EnergyDensity.of(Math.min(credible, EnergyDensity.ONSET)).growth();
        double reach = NINETY_PER_CENT * saturationError;
        double lowShape =
                EnergyDensity.of(Math.min(credible, saturation - reach)).growth();
        double highShape = Math.min(
                EnergyDensity.of(Math.max(credible, saturation + reach)).growth(),
                Math.max(
                        0,
                        shape
                                + NINETY_PER_CENT
                                        * Math.sqrt(EnergyDensity.of(credible).variance() / (decay * count))));
        // A decay's variance is in proportion to the decay, so its interval is even about its square root.
        double even = NINETY_PER_CENT * pole.error() * shape;
        double skew = even * even / (4 * decay);
        double growth = decay * shape;
        double low = growth - Math.hypot(skew - even, decay * (shape - lowShape));
        double high = growth + Math.hypot(-even - skew, decay * (highShape - shape));
        return new Mode(frequency, growth, low, high);
    }

    /** How the energy of a limit cycle relaxes, or null if it does not behave as that of a noise-driven one. */
    private static @Nullable Pole relaxation(EnvelopeMoments moments, Pole envelope, double power) {
        double count = moments.count();
        Phasor[] covariance = moments.energyCovariance();
        PoleFit fit = detectable(covariance, count) ? PoleFit.of(covariance, count, 1, true) : null;
        if (fit == null) {
            return null;
        }
        Pole energy = fit.poles().get(0);
        double renewal = energy.decay() * energy.power().re() / (2 * power * power);
        boolean oscillator = energy.factor().re() > 0
                && fit.describes(energy)
                && resolved(energy, LARGEST_RELAXATION_ERROR)
                && energy.decay() * count >= LEAST_RELAXATIONS
                && envelope.decay() > LEAST_PHASE_DIFFUSION * renewal
                && envelope.decay() < MOST_PHASE_DIFFUSION * renewal;
        return oscillator ? energy : null;
    }

    private static Mode limitCycle(Pole energy, double frequency, double saturation, double count) {
        EnergyDensity density = EnergyDensity.of(saturation);
        double renewal = energy.decay() * density.renewalPerRelaxation();
        double growth = renewal * density.growth();
        double inefficiency = Math.max(1, energy.error() * energy.error() * count / (2 * energy.decay()));
        double error = Math.sqrt(inefficiency * density.variance() * renewal / count);
        double reach = NINETY_PER_CENT * Math.hypot(error, EQUATION_ERROR * growth);
        return new Mode(frequency, growth, growth - reach, growth + reach);
    }
}

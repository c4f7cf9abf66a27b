package org.ergoscope.numerics.modes;

import java.util.Comparator;
import java.util.List;
import org.ergoscope.numerics.modes.PoleFit.Pole;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a mode's growth rate from its envelope's moments. The shape of the energy's density says how near the onset
 * the mode is, and on which side. The time scale is the envelope's decay below the onset, and the energy's relaxation
 * above it. What behaves as no noise-driven oscillator does gets no growth rate.
 */
final class GrowthEstimator {
    /** The fewest envelope values that the fits' large-sample errors hold for. */
    static final int LEAST_COUNT = 36;

    /** The relative error beyond which a decay is not told from none, which is what a forced line has. */
    private static final double LARGEST_ERROR = 0.7;
    /** The same for the energy's relaxation, which alone tells a limit cycle from a forced line. */
    private static final double LARGEST_RELAXATION_ERROR = 0.45;
    /** Per hop. A faster decay leaves under a tenth of the mode at lag 2, where the fit begins. */
    private static final double FASTEST_DECAY = 1.2;
    /** How often a mode must have decayed within the signal. A tone that is switched on seems to decay once. */
    private static final double LEAST_DECAYS = 2;
    /** A forced line's share of the band that is put up with. It lowers the decay by about as much. */
    private static final double HARMLESS_LINE = 0.12;
    /** How often the energy of a limit cycle must have relaxed, to tell that from a tone's wandering level. */
    private static final double LEAST_RELAXATIONS = 20;
    /** The energy's relative variance below which it is that of a supply's voltage or a sensor's gain: 1 %, squared. */
    private static final double LEAST_FLUCTUATION = 1e-4;
    /** How far two measures of that variance may differ anyway. In Lorenz-63's z, which is chaos, they do by 0.4. */
    private static final double DISAGREEMENT = 0.1;
    /** A saturation below this is a flatness above 3, which a steadily driven oscillator never has. */
    private static final double UNSTEADY = -1;
    /** A saturation that a damped mode reaches by chance only if it has not decayed twice. */
    private static final double STEADY = 0.75;
    /**
     * Of the energy's changes. An oscillator's energy looks the same backwards in time, unlike that of chaos, which
     * builds up and collapses, or of impacts, which ring down.
     */
    private static final double LARGEST_SKEWNESS = 0.3;
    /** That skewness's variance for a Gaussian envelope, times the count. */
    private static final double SKEWNESS_VARIANCE = 20;
    /**
     * Noise moves an oscillator's phase as much as its amplitude, so the envelope decays at half the renewal rate or
     * faster. A forced line's phase does not diffuse. The bound is half that again, for the errors of both.
     */
    private static final double LEAST_PHASE_DIFFUSION = 0.25;
    /** A frequency that depends on amplitude adds phase diffusion, up to 10 on the thruster. Beyond, it is wander. */
    private static final double MOST_PHASE_DIFFUSION = 30;
    /** The spread of saturation among damped modes, which lie between 0 and that of the onset. */
    private static final double USUAL_SATURATION = 0.35;
    /** The relative error of the cubic amplitude equation itself, as seen on the simulated thruster's limit cycles. */
    private static final double EQUATION_ERROR = 0.12;

    private static final double NINETY_PER_CENT = 1.645;

    private final EnvelopeMoments moments;
    private final Phasor[] correlation;
    private final double count;

    private GrowthEstimator(EnvelopeMoments moments) {
        this.moments = moments;
        correlation = moments.correlation();
        count = moments.count();
    }

    static GrowthEstimate estimate(EnvelopeMoments moments) {
        return moments.count() >= LEAST_COUNT ? new GrowthEstimator(moments).estimate() : GrowthEstimate.NOTHING;
    }

    private GrowthEstimate estimate() {
        PoleFit single = detectable(correlation) ? PoleFit.of(correlation, count, 1, false) : null;
        if (single == null) {
            return GrowthEstimate.NOTHING;
        }
        Pole pole = single.poles().get(0);
        GrowthEstimate cycle = limitCycle(pole);
        if (cycle != null) {
            return cycle;
        }
        if (single.describes(pole) && !outlasts(pole)) {
            return damped(pole, null, true);
        }
        List<Pole> pair = modeAndNeighbour();
        return pair.isEmpty() ? damped(pole, null, false) : damped(pair.get(0), pair.get(1), true);
    }

    /** Whether the envelope stays coherent for longer than a pole allows, as it does with a forced line in the band. */
    private boolean outlasts(Pole pole) {
        double decay = Math.max(pole.decay(), 1 / count);
        double excess = moments.farCorrelation() - pole.power().abs() * Math.exp(-decay * EnvelopeMoments.FAR_LAG);
        double overlap = 2 * Math.pow(pole.share(), 2) / Math.expm1(2 * decay * EnvelopeMoments.FAR_STRIDE);
        return excess > Math.max(HARMLESS_LINE, 2.5 * Math.sqrt((1 + overlap) / moments.farCount()));
    }

    /** Two poles, the more central first, if they fit and differ in frequency; otherwise none. */
    private List<Pole> modeAndNeighbour() {
        PoleFit fit = PoleFit.of(correlation, count, 2, false);
        if (fit == null) {
            return List.of();
        }
        List<Pole> poles = fit.poles().stream()
                .sorted(Comparator.comparingDouble(pole -> Math.abs(pole.frequency())))
                .toList();
        Pole mode = poles.get(0);
        Pole neighbour = poles.get(1);
        boolean apart = Math.abs(mode.factor().over(neighbour.factor()).angle()) > Math.abs(mode.decay());
        return apart && mode.hasPower() && neighbour.hasPower() && fit.describes(mode) ? poles : List.of();
    }

    /** Whether a covariance from lag 2 on is beyond white noise's, whose squares sum to about 12 over the count. */
    private boolean detectable(Phasor[] covariance) {
        double squares = 0;
        for (int lag = 2; lag < covariance.length; lag++) {
            squares += covariance[lag].norm() / covariance[0].norm();
        }
        return squares * count > 3 * EnvelopeMoments.LAGS;
    }

    private static boolean resolved(Pole pole, double largestError) {
        return pole.error() < largestError * pole.decay() && pole.decay() < FASTEST_DECAY;
    }

    private boolean reversible() {
        return Math.abs(moments.changeSkewness()) < LARGEST_SKEWNESS + 3 * Math.sqrt(SKEWNESS_VARIANCE / count);
    }

    /** The fourth cumulant, negated and over the squared energy. Gaussian noise adds nothing to it. */
    private double cumulant() {
        return 2 - moments.flatness();
    }

    /** Returns null unless the energy is past the onset, and relaxes as that of a noise-driven limit cycle does. */
    private @Nullable GrowthEstimate limitCycle(Pole envelope) {
        double squaredShare = Math.pow(envelope.share(), 2);
        double saturation = cumulant() / squaredShare;
        if (!(saturation > EnergyDensity.ONSET && envelope.hasPower() && reversible())) {
            return null;
        }
        Phasor[] covariance = moments.energyCovariance();
        PoleFit fit = detectable(covariance) ? PoleFit.of(covariance, count, 1, true) : null;
        if (fit == null) {
            return null;
        }
        Pole energy = fit.poles().get(0);
        double measuredRenewal = energy.decay() * energy.power().re() / (2 * squaredShare);
        // The energy's variance comes both from the cumulant and from its covariance. They agree if the noise is
        // additive.
        double variance = energy.share() / squaredShare;
        double noiseError = 2 * Math.abs(1 - envelope.share()) / squaredShare / Math.sqrt(count);
        boolean additive = Math.abs(1 - saturation - variance) < DISAGREEMENT + variance / 2 + 3 * noiseError;
        boolean oscillator = additive
                && energy.factor().re() > 0
                && energy.power().re() > LEAST_FLUCTUATION
                && fit.describes(energy)
                && resolved(energy, LARGEST_RELAXATION_ERROR)
                && energy.decay() * count >= LEAST_RELAXATIONS
                && lastingDecay(energy.decay()) > LEAST_PHASE_DIFFUSION * measuredRenewal
                && envelope.decay() < MOST_PHASE_DIFFUSION * measuredRenewal;
        if (!oscillator) {
            return null;
        }
        EnergyDensity density = EnergyDensity.of(saturation);
        double renewal = energy.decay() * density.renewalPerRelaxation();
        double growth = renewal * density.growth();
        double inefficiency = Math.max(1, energy.error() * energy.error() * count / (2 * energy.decay()));
        double error = Math.sqrt(inefficiency * density.variance() * renewal / count);
        double reach = NINETY_PER_CENT * Math.hypot(error, EQUATION_ERROR * growth);
        return new GrowthEstimate(
                new Mode(envelope.frequency(), growth, growth - reach, growth + reach),
                energy.decay(),
                saturation > STEADY);
    }

    /** The envelope's decay at long lags, without the part that dies away as the amplitude relaxes. */
    private double lastingDecay(double relaxation) {
        int span = (EnvelopeMoments.LAGS - 2) / 2;
        double early = Math.log(correlation[2].abs() / correlation[2 + span].abs());
        double late = Math.log(correlation[2 + span].abs() / correlation[2 + 2 * span].abs());
        double left = Math.exp(-relaxation * span);
        return (late - left * early) / (1 - left) / span;
    }

    private GrowthEstimate damped(Pole pole, @Nullable Pole neighbour, boolean fits) {
        if (!pole.hasPower()) {
            return GrowthEstimate.NOTHING;
        }
        double cumulant = cumulant();
        double variance = cumulantVariance(pole);
        if (neighbour != null) {
            // A forced line adds its squared share to the cumulant and a damped mode nothing, but either may be
            // neither.
            double squaredShare = Math.pow(neighbour.share(), 2);
            cumulant -= neighbour.decay() < 3 * neighbour.error() ? squaredShare : 0;
            variance += Math.pow(squaredShare / 3, 2);
        }
        double saturation = cumulant / Math.pow(pole.share(), 2);
        double error = Math.sqrt(variance) / Math.pow(pole.share(), 2);
        boolean strong = pole.share() > 0.5;
        boolean saturated = saturation > EnergyDensity.ONSET + error || (strong && saturation > STEADY);
        boolean unsteady = saturation < Math.min(UNSTEADY, -3 * error);
        // A forced line has a steady amplitude. Where the mode's plainly fluctuates, a rough decay is still its own.
        boolean fluctuates = strong && saturation < EnergyDensity.ONSET;
        boolean decays = pole.decay() * count > LEAST_DECAYS && resolved(pole, fluctuates ? 1 : LARGEST_ERROR);
        return fits && decays && !saturated && !unsteady && reversible()
                ? new GrowthEstimate(dampedMode(pole, saturation, error), pole.decay(), false)
                : GrowthEstimate.unmeasured(pole.frequency(), saturated);
    }

    /** For a Gaussian envelope: 4 over the count, times the sum of the correlation's fourth power over all lags. */
    private double cumulantVariance(Pole pole) {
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

    private Mode dampedMode(Pole pole, double saturation, double saturationError) {
        double decay = pole.decay();
        // Most damped modes are linear, so a saturation that is small against its error, or rough, is shrunk towards
        // none.
        double shrunk = Math.max(0, saturation)
                / (1 + Math.pow(saturationError / saturation, 2))
                / (1 + Math.pow(saturationError / USUAL_SATURATION, 2));
        EnergyDensity density = EnergyDensity.of(Math.min(shrunk, EnergyDensity.ONSET));
        double shape = density.growth();
        double reach = NINETY_PER_CENT * saturationError;
        double lowShape = EnergyDensity.of(Math.min(density.saturation(), saturation - reach))
                .growth();
        // Past the onset the Gaussian error of the saturation is far too large, and the density's own bound holds.
        double bound = Math.max(0, shape + NINETY_PER_CENT * Math.sqrt(density.variance() / (decay * count)));
        double highShape = Math.min(
                bound,
                EnergyDensity.of(Math.max(density.saturation(), saturation + reach))
                        .growth());
        // A decay's variance is in proportion to the decay, so its interval is even about its square root.
        double even = -NINETY_PER_CENT * pole.error() * shape;
        double skew = even * even / (4 * decay);
        double growth = decay * shape;
        return new Mode(
                pole.frequency(),
                growth,
                growth - Math.hypot(even + skew, decay * (shape - lowShape)),
                growth + Math.hypot(even - skew, decay * (highShape - shape)));
    }
}

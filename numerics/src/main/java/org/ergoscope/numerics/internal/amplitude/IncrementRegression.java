package org.ergoscope.numerics.internal.amplitude;

import java.util.stream.IntStream;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.internal.band.BandFilter;
import org.ergoscope.numerics.internal.band.BandFilter.Readings;

/**
 * The start of a fit: a least-squares prediction of each reading from the one a window earlier, {@code y' = (c₀ + c₁ u)
 * y} with {@code u} the standardised energy. It takes the readings to be free of noise, and the window to be short.
 */
final class IncrementRegression {
    private static final int LAG = 2;
    /** Bounds the tilt and the curvature, so that a poor regression still gives a density that the grid resolves. */
    private static final double STEEPEST = 8;
    /** In standard deviations of the amplitude. The loss has no slope at no noise, so the start has a little. */
    private static final double FAINT_NOISE = 0.1;

    private final AmplitudeGrid grid;
    private final double[] amplitude;
    private final double[] energy;
    /** The later reading, in the frame in which the earlier one is real. */
    private final double[] along;

    private final double[] across;

    private IncrementRegression(Readings readings, double unit, AmplitudeGrid grid) {
        this.grid = grid;
        int[] starts = IntStream.range(0, readings.size() - LAG)
                .filter(i ->
                        readings.amplitude(i) > 0 && !Double.isNaN(readings.real()[i + 1] + readings.real()[i + LAG]))
                .toArray();
        amplitude = new double[starts.length];
        energy = new double[starts.length];
        along = new double[starts.length];
        across = new double[starts.length];
        for (int n = 0; n < starts.length; n++) {
            int i = starts[n];
            double cos = readings.real()[i] / readings.amplitude(i);
            double sin = readings.imaginary()[i] / readings.amplitude(i);
            amplitude[n] = readings.amplitude(i) / unit;
            energy[n] = grid.standardEnergy(amplitude[n]);
            along[n] = (readings.real()[i + LAG] * cos + readings.imaginary()[i + LAG] * sin) / unit;
            across[n] = (readings.imaginary()[i + LAG] * cos - readings.real()[i + LAG] * sin) / unit;
        }
    }

    /** The parameters of {@link AmplitudeChain}. They are not finite if no two readings lie a window apart. */
    static double[] parameters(double[] signal, BandFilter filter, CountingPlan plan, AmplitudeGrid grid) {
        double[] parameters = new IncrementRegression(filter.read(signal), plan.high(), grid)
                .parameters(2 * Math.PI * filter.hop() / filter.period());
        // At another rate than the plan's, the filter's hop is rounded to other samples.
        parameters[AmplitudeChain.ADVANCE] *= plan.hop() / plan.period() / (filter.hop() / filter.period());
        return parameters;
    }

    private double[] parameters(double nominalAdvance) {
        double[] real = line(along);
        double[] imaginary = line(across);
        double gain = Math.hypot(real[0], imaginary[0]);
        double angle = Math.atan2(imaginary[0], real[0]);
        double radial = 0;
        double tangential = 0;
        for (int n = 0; n < amplitude.length; n++) {
            double re = along[n] - amplitude[n] * (real[0] + real[1] * energy[n]);
            double im = across[n] - amplitude[n] * (imaginary[0] + imaginary[1] * energy[n]);
            radial += Math.pow((re * real[0] + im * imaginary[0]) / gain, 2) / amplitude.length;
            tangential += Math.pow((im * real[0] - re * imaginary[0]) / gain, 2) / amplitude.length;
        }
        double least = grid.width() * grid.width();
        double time = LAG - BandFilter.LAG_LOSS;
        double growth = Math.log(gain) / time;
        double spreadTime = growth == 0 ? time : Math.expm1(2 * growth * time) / (2 * growth);
        double diffusion = (radial + least) / (2 * spreadTime);
        double perGrowth = grid.energySpread() / (2 * diffusion);
        double growthSlope = (real[1] * real[0] + imaginary[1] * imaginary[0]) / (gain * gain * time);
        double[] parameters = new double[AmplitudeChain.PARAMETERS];
        parameters[AmplitudeChain.TILT] = Math.max(-STEEPEST, Math.min(STEEPEST, growth * perGrowth));
        parameters[AmplitudeChain.CURVATURE] = Math.max(-STEEPEST, Math.min(0, growthSlope * perGrowth));
        parameters[AmplitudeChain.DIFFUSION] = Math.log(diffusion);
        parameters[AmplitudeChain.NOISE] = FAINT_NOISE;
        parameters[AmplitudeChain.ADVANCE] =
                nominalAdvance + Math.IEEEremainder(angle - LAG * nominalAdvance, 2 * Math.PI) / LAG;
        parameters[AmplitudeChain.SHEAR] = (imaginary[1] * real[0] - real[1] * imaginary[0]) / (gain * gain * LAG);
        parameters[AmplitudeChain.JITTER] = Math.log((tangential + least) / (radial + least));
        return parameters;
    }

    /** The intercept and slope in the energy of {@code target / amplitude}. A ridge keeps an unseen slope at 0. */
    private double[] line(double[] target) {
        double[] moments = {0, 0, grid.meanEnergy()};
        double[] products = new double[2];
        for (int n = 0; n < target.length; n++) {
            double weight = amplitude[n] * amplitude[n];
            moments[0] += weight;
            moments[1] += weight * energy[n];
            moments[2] += weight * energy[n] * energy[n];
            products[0] += amplitude[n] * target[n];
            products[1] += amplitude[n] * target[n] * energy[n];
        }
        double slope = (moments[0] * products[1] - moments[1] * products[0])
                / (moments[0] * moments[2] - moments[1] * moments[1]);
        return new double[] {(products[0] - slope * moments[1]) / moments[0], slope};
    }
}

package org.ergoscope.numerics.internal.amplitude;

import static org.ergoscope.numerics.counts.CountingPlan.COARSE_CELLS;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.ADVANCE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.CURVATURE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.DIFFUSION;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.JITTER;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.NOISE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.PARAMETERS;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.SHEAR;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.TILT;

import java.util.Arrays;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.internal.amplitude.CountsForecast.Shares;
import org.ergoscope.numerics.internal.band.BandFilter;
import org.ergoscope.numerics.internal.oscillator.StuartLandau;
import org.jspecify.annotations.Nullable;

/** Fitted amplitude and phase dynamics, in the units that a model and its reader need. */
public final class AmplitudeEstimate {
    /** Standard errors to the ends of a 90 % interval. */
    private static final double INTERVAL = 1.645;
    /** The share of a growth rate that the window and the grid may get wrong, however many the counts. */
    private static final double SYSTEMATIC = 0.03;
    /** The share that may be wrong of the growth's rise from the smallest amplitudes seen down to zero. */
    private static final double EXTRAPOLATION = 0.35;
    /** Over the record's length: by how much a short record near the onset overstates the growth rate. */
    private static final double SHORT_RECORD_BIAS = 5;
    /** For each cycle: faster than an operating point or a supply wanders. */
    private static final double BRISK_GROWTH = 0.03;
    /** The phase diffuses at least a third as fast as the amplitude. */
    private static final double LEAST_JITTER = -1;

    private final CountingPlan plan;
    private final AmplitudeGrid grid;
    private final double[] parameters;
    /** The fit with a saturation, which {@code covariance} is of, whether or not the model kept that. */
    private final double[] saturated;

    private final double @Nullable [][] covariance;
    private final long readings;
    private final double loss;
    private final int iterations;

    AmplitudeEstimate(
            CountingPlan plan,
            AmplitudeGrid grid,
            double[] parameters,
            double[] saturated,
            double @Nullable [][] covariance,
            long readings,
            double loss,
            int iterations) {
        this.plan = plan;
        this.grid = grid;
        this.parameters = parameters;
        this.saturated = saturated;
        this.covariance = covariance;
        this.readings = readings;
        this.loss = loss;
        this.iterations = iterations;
    }

    public double loss() {
        return loss;
    }

    public int iterations() {
        return iterations;
    }

    /** In Hz, averaged over the oscillation's power, as a spectrum would show it. */
    public double frequency() {
        double advance = parameters[ADVANCE] + parameters[SHEAR] * grid.energySpread() / grid.meanEnergy();
        return advance / hopSeconds() / (2 * Math.PI);
    }

    private double hopSeconds() {
        return plan.hop() / plan.rate();
    }

    /** Of a small oscillation, in 1/s. */
    public double growthRate() {
        return growth(parameters, 0) / hopSeconds();
    }

    /** For each hop. */
    private double growth(double[] values, double amplitude) {
        return growthPerTilt(values) * (values[TILT] + values[CURVATURE] * grid.standardEnergy(amplitude));
    }

    private double growthPerTilt(double[] values) {
        return 2 * Math.exp(values[DIFFUSION]) / grid.energySpread();
    }

    /** The ends of the growth rate's 90 % interval, or null without a density step that reached a minimum. */
    public double @Nullable [] growthInterval() {
        if (covariance == null) {
            return null;
        }
        double growth = growth(saturated, 0);
        double[] slopes = new double[PARAMETERS];
        slopes[TILT] = growthPerTilt(saturated);
        slopes[CURVATURE] = growthPerTilt(saturated) * grid.standardEnergy(0);
        slopes[DIFFUSION] = growth;
        double variance = 0;
        for (int i = 0; i < PARAMETERS; i++) {
            for (int j = 0; j < PARAMETERS; j++) {
                variance += slopes[i] * covariance[i][j] * slopes[j];
            }
        }
        double smallest = Math.sqrt(Math.max(0, grid.meanEnergy() - grid.energySpread()));
        double bias = SYSTEMATIC * Math.abs(growth) + EXTRAPOLATION * Math.abs(growth - growth(saturated, smallest));
        double half = Math.hypot(INTERVAL * Math.sqrt(variance), bias);
        double chosen = growth(parameters, 0);
        return new double[] {
            Math.min(growth - half - SHORT_RECORD_BIAS / readings, chosen - bias) / hopSeconds(),
            Math.max(growth + half, chosen + bias) / hopSeconds()
        };
    }

    /** The amplitude's standard deviation over its mean: about 0.5 for a damped mode, and near 0 for a clean cycle. */
    public double relativeSpread() {
        return grid.amplitudeSpread() / Math.sqrt(grid.meanEnergy());
    }

    /**
     * Whether the amplitude returns to its size within some cycles of a kick, while the phase does not. That is how a
     * limit cycle answers noise, and not how a forced line wanders.
     */
    public boolean recoversFreely() {
        return growthRate() > BRISK_GROWTH * frequency() && parameters[JITTER] > LEAST_JITTER;
    }

    /** Whether it dies away within a few cycles, which no saturation near an onset would bring about. */
    public boolean stronglyDamped() {
        return growthRate() < -AmplitudeFit.FAR_FROM_ONSET * frequency();
    }

    /** The dynamics, with amplitudes in units of the top of the plan's mesh and time in units of so many seconds. */
    public StuartLandau dynamics(double timeUnit) {
        double hops = timeUnit / hopSeconds();
        double diffusion = Math.exp(parameters[DIFFUSION]);
        return new StuartLandau(
                hops * growth(parameters, 0),
                -hops * growthPerTilt(parameters) * parameters[CURVATURE] / grid.energySpread(),
                hops * (parameters[ADVANCE] + parameters[SHEAR] * grid.standardEnergy(0)),
                hops * parameters[SHEAR] / grid.energySpread(),
                hops * diffusion,
                hops * diffusion * Math.expm1(parameters[JITTER]) / grid.meanEnergy(),
                grid.bottom(),
                grid.top());
    }

    /** The oscillation's true size over that of its readings, which the window's averaging has shrunk. */
    public double windowGain() {
        return Math.exp(Math.min(1, Math.exp(parameters[DIFFUSION]) * BandFilter.LAG_LOSS / grid.meanEnergy()));
    }

    /** The standard deviation of what else lies in the oscillation's band, in the signal's units. */
    public double noiseInBand() {
        return Math.abs(parameters[NOISE]) * grid.amplitudeSpread() * plan.high();
    }

    /**
     * How much further the model is from held-out counts than its training counts are: the largest excess, over the
     * lags, in the share of transitions that differ or in the mean turn of the phase.
     */
    public double excessError(AmplitudeCounts training, AmplitudeCounts heldOut) {
        Shares model = new CountsForecast(plan, grid).predict(parameters);
        double worst = 0;
        for (int lag = 0; lag < plan.lags().size(); lag++) {
            double[] actual = shares(heldOut, lag);
            double excess = distance(slice(model.transitions(), model.turns(), lag), actual)
                    - distance(shares(training, lag), actual);
            worst = excess > worst ? excess : worst;
        }
        return worst;
    }

    private static double[] shares(AmplitudeCounts counts, int lag) {
        return slice(Arrays.stream(counts.transitions()).asDoubleStream().toArray(), counts.turns(), lag);
    }

    /** One lag's transitions as shares, and then its mean turn; NaN if it has no transitions. */
    private static double[] slice(double[] transitions, double[] turns, int lag) {
        int size = COARSE_CELLS * COARSE_CELLS;
        double[] slice = new double[size + 2];
        System.arraycopy(transitions, lag * size, slice, 0, size);
        double total = Arrays.stream(slice).sum();
        for (int i = 0; i < 2 * COARSE_CELLS; i++) {
            slice[size + i % 2] += turns[2 * lag * COARSE_CELLS + i];
        }
        return Arrays.stream(slice).map(value -> value / total).toArray();
    }

    private static double distance(double[] a, double[] b) {
        int size = a.length - 2;
        double differing = 0;
        for (int i = 0; i < size; i++) {
            differing += Math.abs(a[i] - b[i]) / 2;
        }
        return Math.max(differing, Math.hypot(a[size] - b[size], a[size + 1] - b[size + 1]));
    }
}

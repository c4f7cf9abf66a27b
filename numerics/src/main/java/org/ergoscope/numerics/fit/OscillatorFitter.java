package org.ergoscope.numerics.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.counts.OscillationCounter;
import org.ergoscope.numerics.counts.OscillationCounts;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.internal.amplitude.AmplitudeEstimate;
import org.ergoscope.numerics.internal.amplitude.AmplitudeFit;
import org.ergoscope.numerics.internal.band.BandFilter;
import org.ergoscope.numerics.internal.band.BandFilter.Readings;
import org.ergoscope.numerics.internal.oscillator.Background;
import org.ergoscope.numerics.internal.oscillator.Background.Residual;
import org.ergoscope.numerics.internal.oscillator.Oscillator;
import org.ergoscope.numerics.internal.oscillator.StuartLandau;
import org.ergoscope.numerics.internal.oscillator.Waveform;
import org.ergoscope.numerics.internal.validation.Oversampling;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.signal.Quantiles;
import org.ergoscope.numerics.signal.Scale;
import org.jspecify.annotations.Nullable;

/**
 * Fits an oscillator: its dynamics to counts, and then each observable's waveform and background to the samples. The
 * counts are those of the samples themselves, unless a longer stretch was counted.
 */
final class OscillatorFitter {
    private static final int ITERATIONS = 100;
    private static final int STARTS = 32;
    /** The run that shows what the window misses of the oscillator's own motion. */
    private static final int CALIBRATION_CYCLES = 200;

    private static final double LONGEST_STEP = 0.25;

    /** A model with what its verdict needs, which is not yet judged. */
    record FittedOscillator(VelocityModel model, AmplitudeEstimate estimate, BandFilter filter) {}

    private final Trajectory data;
    private final FitOptions options;
    private final Progress progress;

    OscillatorFitter(Trajectory training, FitOptions options, Progress progress) {
        data = training;
        this.options = options;
        this.progress = progress;
    }

    static int observables(Trajectory data) {
        return (int) data.coordinates().stream()
                .takeWhile(coordinate -> coordinate.lag() == 0)
                .count();
    }

    /** From the samples alone. Null if they show no oscillation to follow. */
    @Nullable
    FittedOscillator fit() {
        double[] lead = limited(data.series(0));
        CountingPlan plan = CountingPlan.of(1 / data.step(), lead);
        return plan == null ? null : fit(plan, OscillationCounter.countAll(plan, lead));
    }

    /** Null if the samples do not show the oscillation that was counted. */
    @Nullable
    FittedOscillator fit(OscillationCounts counts) {
        return fit(counts.plan(), counts.training());
    }

    private static double[] limited(double[] series) {
        Scale scale = Quantiles.of(series).scale(series);
        return Arrays.stream(series)
                .map(x -> Math.max(scale.low(), Math.min(scale.high(), x)))
                .toArray();
    }

    /** The plan's window, for samples of another step. */
    static BandFilter filter(CountingPlan plan, double step) {
        double samples = 1 / (plan.rate() * step);
        return new BandFilter(plan.period() * samples, (int) Math.max(1, Math.round(plan.hop() * samples)));
    }

    private @Nullable FittedOscillator fit(CountingPlan plan, AmplitudeCounts counts) {
        BandFilter filter = filter(plan, data.step());
        int bound = !options.densityStep() ? 0 : options.iterations() > 0 ? options.iterations() : ITERATIONS;
        AmplitudeEstimate estimate = AmplitudeFit.of(
                plan,
                counts,
                limited(data.series(0)),
                filter,
                bound,
                (iteration, loss) -> progress.report("matching the counts", iteration, bound, loss));
        if (estimate == null || !(Math.abs(estimate.frequency() * plan.period() / plan.rate() - 1) < 0.5)) {
            return null;
        }
        return new FittedOscillator(
                model(plan, estimate, Oversampling.factor(filter.period(), data.size())), estimate, filter);
    }

    private VelocityModel model(CountingPlan plan, AmplitudeEstimate estimate, int averaging) {
        Trajectory samples = averaging == 1 ? data : data.averaged(averaging);
        BandFilter filter = filter(plan, samples.step());
        double timeUnit = 1 / (2 * Math.PI * estimate.frequency());
        StuartLandau dynamics = estimate.dynamics(timeUnit);
        double step = samples.step() / timeUnit;
        Scale[] scales = new Scale[observables(data)];
        Arrays.setAll(scales, o -> Quantiles.of(samples.series(o)).scale(samples.series(o)));
        // The oscillator's unit of amplitude, in the first observable's standard deviations.
        double unit = plan.high() / scales[0].unit();
        Readings readings = filter.readEverySample(scales[0].standardise(samples.series(0)));
        Readings hidden = hiddenRun(dynamics, step, (int) (CALIBRATION_CYCLES * filter.period()) + 8 * filter.hop());
        Readings runReadings = hidden;
        List<Waveform> waveforms = new ArrayList<>();
        List<Background> backgrounds = new ArrayList<>();
        for (int o = 0; o < scales.length; o++) {
            double[] signal = scales[o].standardise(samples.series(o));
            Waveform smoothed = Waveform.fit(signal, readings, unit, filter.period(), o == 0 ? unit : Double.NaN);
            Waveform waveform = smoothed.amplified(estimate.windowGain());
            double[] run = waveform.along(hidden, 1);
            runReadings = o == 0 ? filter.readEverySample(run) : runReadings;
            waveforms.add(waveform);
            backgrounds.add(Background.fit(
                    Residual.of(signal, smoothed.along(readings, unit)),
                    Residual.of(run, smoothed.along(runReadings, unit)),
                    inBand(filter, o == 0 ? estimate.noiseInBand() / scales[0].unit() : 0)));
        }
        Oscillator oscillator = new Oscillator(dynamics, step, waveforms, backgrounds);
        return new VelocityModel(
                axes(scales),
                timeUnit,
                1 / data.step(),
                new VelocityModel.Field(Oscillator.KIND, oscillator.sizes(), List.of(), oscillator.parameters()),
                starts(scales));
    }

    /** The covariance of white noise behind the window, whose autocorrelation is close to a Gaussian. */
    private static IntToDoubleFunction inBand(BandFilter filter, double size) {
        return lag -> size
                * size
                * Math.exp(-1.8 * Math.pow((double) lag / filter.hop(), 2))
                * Math.cos(2 * Math.PI * lag / filter.period());
    }

    private static Readings hiddenRun(StuartLandau dynamics, double step, int samples) {
        int parts = (int) Math.ceil(step / LONGEST_STEP);
        StuartLandau.Stepper stepper = dynamics.new Stepper(step / parts);
        SplittableRandom random = new SplittableRandom(0);
        double[] state = {(dynamics.bottom() + dynamics.top()) / 2, 0};
        Readings run = new Readings(new double[samples], new double[samples]);
        for (int i = 0; i < samples; i++) {
            for (int part = 0; part < parts; part++) {
                stepper.drift(state);
                stepper.diffuse(state, random);
            }
            run.real()[i] = state[0] * Math.cos(state[1]);
            run.imaginary()[i] = state[0] * Math.sin(state[1]);
        }
        return run;
    }

    private List<VelocityModel.Axis> axes(Scale[] scales) {
        return IntStream.range(0, data.dimension())
                .mapToObj(j -> {
                    Trajectory.Coordinate coordinate = data.coordinates().get(j);
                    Scale scale = scales[j % scales.length];
                    double low = Math.min(-1, (scale.low() - scale.mean()) / scale.unit());
                    double high = Math.max(1, (scale.high() - scale.mean()) / scale.unit());
                    return new VelocityModel.Axis(
                            coordinate.observable(),
                            coordinate.lag(),
                            scale.mean(),
                            scale.unit(),
                            low,
                            high,
                            0,
                            0,
                            null);
                })
                .toList();
    }

    private List<List<Double>> starts(Scale[] scales) {
        return IntStream.range(0, STARTS)
                .map(i -> Quantiles.pick(i, STARTS, data.size()))
                .mapToObj(i -> IntStream.range(0, data.dimension())
                        .mapToObj(j -> Math.max(
                                scales[j % scales.length].low(),
                                Math.min(scales[j % scales.length].high(), data.value(i, j))))
                        .toList())
                .toList();
    }
}

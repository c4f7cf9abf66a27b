package org.ergoscope.numerics.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ergoscope.numerics.internal.field.Polynomial;
import org.ergoscope.numerics.internal.oscillator.DelayedOscillator;
import org.ergoscope.numerics.internal.oscillator.Oscillator;
import org.ergoscope.numerics.internal.oscillator.StuartLandau;
import org.ergoscope.numerics.internal.oscillator.Waveform;
import org.ergoscope.numerics.model.VelocityModel.Axis;
import org.ergoscope.numerics.model.VelocityModel.Field;
import org.jspecify.annotations.Nullable;

/** Evaluates a model of the oscillator family, whose state follows from a hidden amplitude and phase. */
final class OscillatorEvaluator extends ModelEvaluator {
    private static final int AMPLITUDES = 32;
    private static final int PHASES = 72;
    /** In radians. */
    private static final double INSTANT = 1e-4;

    private final Oscillator oscillator;
    private final DelayedOscillator delayed;

    OscillatorEvaluator(VelocityModel model) {
        super(model);
        oscillator = restore(axes, model.field());
        delayed = new DelayedOscillator(oscillator, each(axis -> axis.lag() / model.timeUnit()));
    }

    static Oscillator restore(List<Axis> axes, Field field) {
        return Oscillator.restore(field.sizes(), field.parameters(), observables(axes));
    }

    @Override
    SamplePath start(double[] state, @Nullable RandomGenerator random) {
        DelayedOscillator.OscillatorRun run = delayed.start(state, random);
        return new SamplePath() {
            @Override
            public void advance(double duration) {
                run.advance(duration);
            }

            @Override
            public double value(int axis) {
                return run.value(axis);
            }
        };
    }

    @Override
    double[] velocity(double[] state) {
        return delayed.velocity(state);
    }

    /** In the signal's units: the first observable's fundamental, for a hidden amplitude of 1. */
    private double amplitudeUnit() {
        Waveform lead = oscillator.waveforms().get(0);
        return units.scale()[0] * lead.coefficients()[0][1] / lead.first();
    }

    /**
     * The relative squared difference between two oscillators' velocities, at equal amplitude and phase, over this one's
     * stationary density. Both have these coordinates, so no state has to be traced back to them.
     */
    double squaredDistance(OscillatorEvaluator other) {
        StuartLandau dynamics = oscillator.dynamics();
        double[] amplitudes = new double[AMPLITUDES];
        Arrays.setAll(
                amplitudes, i -> dynamics.bottom() + (i + 0.5) / AMPLITUDES * (dynamics.top() - dynamics.bottom()));
        double peak = Arrays.stream(amplitudes).map(dynamics::logDensity).max().orElseThrow();
        double difference = 0;
        double size = 0;
        for (double amplitude : amplitudes) {
            double mass = amplitude * Math.exp(dynamics.logDensity(amplitude) - peak);
            for (int at = 0; at < PHASES * oscillator.waveforms().size(); at++) {
                int observable = at / PHASES;
                double phase = 2 * Math.PI * at / PHASES;
                double u = rate(observable, amplitude, phase);
                double v = other.rate(observable, amplitude * (amplitudeUnit() / other.amplitudeUnit()), phase)
                        * (other.units.speed(observable) / units.speed(observable));
                difference += mass * (u - v) * (u - v);
                size += mass * (u * u + v * v) / 2;
            }
        }
        return size > 0 ? difference / size : 0;
    }

    /** Of an observable, without noise. Beyond the trusted amplitudes, growth and frequency stay as at their ends. */
    private double rate(int observable, double amplitude, double phase) {
        StuartLandau dynamics = oscillator.dynamics();
        Waveform waveform = oscillator.waveforms().get(observable);
        double trusted = dynamics.limit(amplitude);
        double later = phase + INSTANT * dynamics.frequencyAt(trusted);
        return (waveform.at(amplitude * (1 + INSTANT * dynamics.growthAt(trusted)), Math.cos(later), Math.sin(later))
                        - waveform.at(amplitude, Math.cos(phase), Math.sin(phase)))
                / INSTANT;
    }

    /** The amplitude is that of the first observable's fundamental, in the signal's units. */
    @Override
    List<String> equations() {
        StuartLandau dynamics = oscillator.dynamics();
        double unit = amplitudeUnit();
        Polynomial amplitude = Polynomial.variable(0);
        Polynomial energy = amplitude.times(amplitude).times(1 / unit / unit);
        Polynomial growth = Polynomial.constant(dynamics.growth()).plus(energy.times(-dynamics.saturation()));
        Polynomial frequency = Polynomial.constant(dynamics.frequency()).plus(energy.times(dynamics.shear()));
        List<String> lines = new ArrayList<>(List.of(
                "dA/dt = " + growth.times(amplitude).times(1 / units.time()).text(List.of("A")),
                "dphi/dt = " + frequency.times(1 / units.time()).text(List.of("A"))));
        for (int j = 0; j < oscillator.waveforms().size(); j++) {
            lines.add("x" + (j + 1) + " = " + leadingTerms(j, unit));
        }
        return List.copyOf(lines);
    }

    private String leadingTerms(int observable, double unit) {
        Waveform waveform = oscillator.waveforms().get(observable);
        double[][] knots = waveform.coefficients();
        double scale = units.scale()[observable];
        double mean =
                Arrays.stream(knots).mapToDouble(knot -> knot[0]).average().orElseThrow();
        double[] last = knots[knots.length - 1];
        Polynomial sum = Polynomial.constant(units.centre()[observable] + scale * mean)
                .plus(Polynomial.variable(0).times(scale * last[1] / waveform.last() / unit))
                .plus(Polynomial.variable(1).times(scale * last[2] / waveform.last() / unit));
        String harmonics = waveform.harmonics() > 1 ? " + harmonics up to " + waveform.harmonics() + " phi" : "";
        return sum.text(List.of("A cos(phi)", "A sin(phi)")) + harmonics + " + background noise";
    }
}

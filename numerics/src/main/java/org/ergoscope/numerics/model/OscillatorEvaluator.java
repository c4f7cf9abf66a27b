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

    /** The amplitude is that of the first observable's fundamental, in the signal's units. */
    @Override
    List<String> equations() {
        StuartLandau dynamics = oscillator.dynamics();
        Waveform lead = oscillator.waveforms().get(0);
        double unit = units.scale()[0] * lead.coefficients()[0][1] / lead.first();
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

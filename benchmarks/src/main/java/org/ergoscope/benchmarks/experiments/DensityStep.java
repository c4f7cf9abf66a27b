package org.ergoscope.benchmarks.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ergoscope.app.settings.Setting;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.fit.FitOptions;
import org.ergoscope.numerics.fit.Fitter;
import org.ergoscope.numerics.fit.ModelChoice;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;

/** The default fit of a velocity field with and without its density step, judged on data that it has not seen. */
final class DensityStep implements Experiment {
    private static final double SLOW_RATE = 0.25;
    private static final int SLOW_SAMPLES = 2500;
    /** In Hz; in step with no cycle. */
    private static final double RUN_RATE = 2.3;

    private static final int RUN_SAMPLES = 40_000;

    @Override
    public String name() {
        return "density-step";
    }

    @Override
    public List<Row> run(Trial trial) {
        List<Row> rows = new ArrayList<>();
        rows.addAll(withAndWithout("Slow Van der Pol, D = 0.001", trial, options -> slow(0.001, options)));
        rows.addAll(withAndWithout("Slow Van der Pol, D = 0.05", trial, options -> slow(0.05, options)));
        rows.addAll(withAndWithout("Thruster, a = 0.14", trial, DensityStep::thruster));
        rows.addAll(withAndWithout("Lorenz-63 from x", trial, DensityStep::lorenz));
        return rows;
    }

    private static List<Row> withAndWithout(String signal, Trial trial, Function<FitOptions, List<Row>> errors) {
        FitOptions options = FitOptions.defaults().seed(trial.seed());
        List<Row> without = errors.apply(options.densityStep(false));
        List<Row> with = errors.apply(options);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < with.size(); i++) {
            String measure = signal + ": " + with.get(i).measure();
            rows.add(Row.of(measure + ", without", without.get(i).value()));
            rows.add(Row.of(measure + ", with", with.get(i).value()));
        }
        return rows;
    }

    private static List<Row> slow(double diffusion, FitOptions options) {
        Map<String, Double> parameters = Map.of(ExampleSystem.DIFFUSION, diffusion);
        double[][] data = ExampleSystem.VAN_DER_POL
                .start(options.seed(), SLOW_RATE, parameters)
                .sample(SLOW_SAMPLES);
        VelocityModel model = new Fitter(options, ModelChoice.FIELD)
                .fit(Trajectory.sampled(SLOW_RATE, data))
                .model();
        Simulator unseen = ExampleSystem.VAN_DER_POL.start(-options.seed(), RUN_RATE, parameters);
        double distance = model == null
                ? Double.NaN
                : SignalFit.distributionError(
                        unseen.sample(RUN_SAMPLES)[0], model.simulate(RUN_SAMPLES, RUN_RATE, 0, true)[0]);
        return List.of(
                Row.of("distribution error, %", distance), Row.of("velocity error", VelocityError.of(model, unseen)));
    }

    private static List<Row> thruster(FitOptions options) {
        SignalFit fit = SignalFit.simulated(ExampleSystem.THRUSTER, 0, SignalFit.field(options, Setting.AUTO));
        return List.of(
                Row.of("distribution error, %", fit.distributionError()), Row.of("RMS error, %", fit.rmsError()));
    }

    private static List<Row> lorenz(FitOptions options) {
        SignalFit fit = SignalFit.simulated(
                ExampleSystem.LORENZ_63, Chaos.SENSOR_NOISE, SignalFit.field(options, Setting.AUTO));
        return List.of(
                Row.of("distribution error, %", fit.distributionError()),
                Row.of("swing rate error, %", fit.swingError()));
    }
}

package org.ergoscope.numerics.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.ergoscope.numerics.FiniteDifferences;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.embedding.Cycle;
import org.ergoscope.numerics.internal.field.VelocityFamily;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitterTest {
    private static final Fitter DEFAULT = new Fitter(FitOptions.defaults());

    private static double[] thruster(double a, double rate, int samples, long seed) {
        double[] current = new double[samples];
        ExampleSystem.THRUSTER.start(seed, rate, Map.of("a", a)).fill(current);
        return current;
    }

    private static Trajectory embedded(double rate, double[] signal) {
        return Trajectory.sampled(rate, signal).embed(Cycle.of(signal).delay(), 3);
    }

    private static Simulator vanDerPol(double rate) {
        return ExampleSystem.VAN_DER_POL.start(1, rate, Map.of(ExampleSystem.DIFFUSION, 0.0));
    }

    /** By counting swings about the mean, which shares nothing with the fitter's own spectral measure. */
    private static double frequency(double[] signal, double rate) {
        double mean = Arrays.stream(signal).average().orElseThrow();
        double swing = 0.3 * SimulatedRun.deviation(signal);
        int cycles = 0;
        boolean high = true;
        for (double x : signal) {
            cycles += !high && x > mean + swing ? 1 : 0;
            high = high ? x > mean - swing : x > mean + swing;
        }
        return cycles * rate / signal.length;
    }

    private static void assertMatches(Fit fit, double frequency, double rms) {
        assertThat(fit.quality().valid()).as(fit.quality().reason()).isTrue();
        for (int seed = 0; seed < 4; seed++) {
            double[] run = fit.model().simulate(10_000, 40 * frequency, seed, seed % 2 == 0)[0];
            assertThat(frequency(run, 40 * frequency)).isCloseTo(frequency, withinPercentage(3));
            assertThat(SimulatedRun.deviation(run)).isCloseTo(rms, withinPercentage(10));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.14, 1e6, 20000", "0.16, 1e6, 20000", "0.14, 1e5, 3000", "0.15, 4e7, 200000"})
    void theThrustersModelHasItsFrequencyAndRms(double a, double rate, int samples) {
        double[] current = thruster(a, rate, samples, 1);
        double frequency = frequency(thruster(a, 1e6, 50_000, 1), 1e6);
        assertMatches(DEFAULT.fit(embedded(rate, current)), frequency, SimulatedRun.deviation(current));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e100})
    void noisyEightBitBurstsInAnyUnitFitAsWell(double unit) {
        double[] current = thruster(0.15, 1e6, 40_000, 2);
        SplittableRandom random = new SplittableRandom(1);
        double[] recorded = IntStream.range(0, current.length)
                .mapToDouble(
                        i -> i % 1000 < 400 ? unit * Math.rint(8 * current[i] + random.nextGaussian()) : Double.NaN)
                .toArray();
        assertMatches(
                DEFAULT.fit(embedded(1e6, recorded)),
                frequency(current, 1e6),
                8 * unit * SimulatedRun.deviation(current));
    }

    @Test
    void aQuietSignalHasNoValidFieldAndGetsAnOscillator() {
        Trajectory quiet = embedded(1e6, thruster(0.10, 1e6, 10_000, 1));
        assertThat(new Fitter(FitOptions.defaults(), ModelChoice.FIELD)
                        .fit(quiet)
                        .quality())
                .matches(quality -> !quality.valid() && quality.reason().contains("comes to rest"));
        assertThat(DEFAULT.fit(quiet).kind()).isEqualTo(ModelKind.DAMPED);
    }

    @Test
    void aSignalThatCannotBeModelledSaysWhy() {
        double[] white = new SplittableRandom(1).doubles(5000).toArray();
        assertThat(DEFAULT.fit(embedded(1, white)).quality().reason()).contains("noise-like");
        assertThat(DEFAULT.fit(embedded(1, new double[500])).quality().reason()).contains("constant");
        assertThat(DEFAULT.fit(embedded(1, Arrays.copyOf(white, 20))).quality().reason())
                .contains("usable states");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 10})
    void findsVanDerPolsOwnEquationsFromSlowOrFastSamples(double rate) {
        assertFindsVanDerPol(
                DEFAULT.fit(Trajectory.sampled(rate, vanDerPol(rate).sample(2500))));
    }

    @Test
    void findsThemFromSamplesAtRandomTimes() {
        Simulator truth = vanDerPol(1);
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[3][1500];
        for (int i = 1; i < columns[0].length; i++) {
            double wait = 4 * random.nextExponential();
            truth.advance(wait);
            columns[0][i] = columns[0][i - 1] + wait;
            columns[1][i] = truth.value(0);
            columns[2][i] = truth.value(1);
        }
        columns[1][0] = Double.NaN;
        assertFindsVanDerPol(DEFAULT.fit(Trajectory.timed(columns[0], columns[1], columns[2])));
    }

    private static void assertFindsVanDerPol(Fit fit) {
        assertThat(fit.quality().valid()).as(fit.quality().reason()).isTrue();
        double[] velocity = fit.model().velocities(new double[] {1.5, 1})[0];
        assertThat(velocity[0]).isCloseTo(1, withinPercentage(2));
        assertThat(velocity[1]).isCloseTo(2 * (1 - 1.5 * 1.5) - 1.5, withinPercentage(2));
    }

    @Test
    void theDensityAloneFindsAComponentWhenTheOtherIsKnown() {
        Simulator truth = ExampleSystem.VAN_DER_POL.start(1, 0.37, Map.of("c", 1.0, ExampleSystem.DIFFUSION, 0.1));
        FitOptions options = FitOptions.defaults()
                .start(FitOptions.Start.RANDOM)
                .known(1, "(1 - x1^2) x2 - x1")
                .degree(1)
                .diffusion(0.1)
                .centralFlux(0.8);
        VelocityModel model = new Fitter(options)
                .fit(Trajectory.sampled(0.37, truth.sample(20_000)))
                .model();
        assertThat(model.velocities(new double[] {0, 2})[0][0]).isCloseTo(2, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource({
        "FACES, L2, ADAM",
        "RADIAL, JS, LBFGS",
        "NETWORK, KL, ADAM",
        "LOCAL_POLYNOMIAL, W2, LBFGS",
        "POLYNOMIAL, MARKOV, ADAM",
        "RADIAL, J2, ADAM",
        "NETWORK, J1, LBFGS"
    })
    void familiesObjectivesAndOptimisersCombine(
            FitOptions.Family family, FitOptions.Objective objective, FitOptions.Optimiser optimiser) {
        double[] current = thruster(0.14, 1e6, 13_329, 3);
        FitOptions options = FitOptions.defaults()
                .family(family)
                .objective(objective)
                .optimiser(optimiser)
                .size(16)
                .iterations(5);
        Fit fit = new Fitter(options).fit(Trajectory.sampled(1e6, current).embed(13, 2));
        assertMatches(fit, frequency(current, 1e6), SimulatedRun.deviation(current));
    }

    @ParameterizedTest
    @EnumSource(names = {"POLYNOMIAL", "FACES"})
    void theRegularisedAndWhitenedGradientAgreesWithFiniteDifferences(FitOptions.Family kind)
            throws PreparedData.UnusableDataException {
        Trajectory data = Trajectory.sampled(1e6, thruster(0.14, 1e6, 5000, 1)).embed(13, 2);
        FitProblem problem =
                new FitProblem(data, FitOptions.defaults().family(kind).cells(12));
        FitMethod method = new FitMethod(problem);
        Hyperparameters hyperparameters = Hyperparameters.schedule(problem, 0).get(0);
        VelocityFamily family = method.family(hyperparameters);
        InitialGuess start = new Initialiser(problem, hyperparameters, null, Progress.NONE).choose(family, true);
        RegularisedObjective search = new RegularisedObjective(
                problem,
                method.objective(family, FitOptions.Flux.THIRD_ORDER, new double[] {0.01, 0.01}),
                family,
                start,
                1e-3);
        double[] offsets = new SplittableRandom(1)
                .doubles(family.parameterCount(), -0.02, 0.02)
                .toArray();
        assertThat(FiniteDifferences.error(search, offsets)).isLessThan(1e-5);
    }

    @Test
    void resultsRepeatAndAWarmStartStaysNearItsModel() {
        Trajectory data = embedded(1e6, thruster(0.14, 1e6, 10_000, 4));
        Fit cold = DEFAULT.fit(data);
        List<String> stages = new ArrayList<>();
        Fit warm = DEFAULT.fit(data, cold.model(), (stage, iteration, iterations, loss) -> stages.add(stage));
        assertThat(DEFAULT.fit(data)).isEqualTo(cold);
        assertThat(warm.model()).isNotEqualTo(cold.model());
        assertThat(warm.model().distanceFrom(cold.model())).isLessThan(0.05);
        assertThat(stages).contains("following the transitions", "matching the density");
    }

    @Test
    void manyDimensionsGoToTheMarkovObjectiveAndAreRefusedAGrid() {
        Trajectory data =
                Trajectory.sampled(1e6, thruster(0.14, 1e6, 10_000, 5)).embed(6, 8);
        List<String> stages = new ArrayList<>();
        new Fitter(FitOptions.defaults().degree(1).iterations(1))
                .fit(data, null, (stage, iteration, iterations, loss) -> stages.add(stage));
        assertThat(stages).contains("matching the Markov matrix");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Fitter(FitOptions.defaults().objective(FitOptions.Objective.KL)).fit(data))
                .withMessageContaining("too large")
                .withMessageContaining("markov");
    }

    @ParameterizedTest
    @ValueSource(strings = {"following the transitions", "matching the density"})
    void anInterruptEndsTheFitBeforeItsNextIteration(String interruptedStage) {
        Trajectory data = embedded(1e6, thruster(0.14, 1e6, 5000, 1));
        Progress interrupter = (stage, iteration, iterations, loss) -> {
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
            if (stage.equals(interruptedStage)) {
                Thread.currentThread().interrupt();
            }
        };
        Throwable thrown = catchThrowable(() -> DEFAULT.fit(data, null, interrupter));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(thrown).isInstanceOf(CancellationException.class);
    }

    @Test
    void aFitThatDivergesGivesNoModel() {
        Trajectory data = Trajectory.sampled(10, vanDerPol(10).sample(1000));
        Fit fit = new Fitter(FitOptions.defaults().known(0, "1e308 * 1e308 * x2")).fit(data);
        assertThat(fit.model()).isNull();
        assertThat(fit.quality().reason()).contains("diverged");
    }
}

package org.ergoscope.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ergoscope.app.Cli;
import org.ergoscope.app.model.Tone;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.numerics.fit.FitOptions.Family;
import org.ergoscope.numerics.fit.FitOptions.Objective;
import org.ergoscope.numerics.fit.FitOptions.Optimiser;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FitCommandTest {
    @TempDir
    private Path folder = Path.of("");

    @Test
    void itPrintsTheVerdictAndEquationsShowsProgressAndPlotsUsersTextAsText() throws Exception {
        String text = Printed.by("simulate", "vdp", "--samples", 1500).text();
        Path data = Files.writeString(folder.resolve("a&b.csv"), text.replaceFirst("x", "<b>x"));
        Path plot = folder.resolve("fit.svg");
        Cli run = fit(data, "--column 1 --column 2 --plot " + plot);
        assertThat(run.out()).startsWith("valid: true").contains("x1 = <b>x(t)", "dx2/dt = ", "x1^2 x2");
        assertThat(run.err()).contains("1,500 states of dimension 2", "loss");
        assertThat(Printed.svg(plot).getDocumentElement().getTextContent()).contains("a&b.csv", "<b>x(t)");
    }

    @Test
    void knownComponentsAreKeptAndTheRestIsLearnt() throws IOException {
        Cli run = fit(vanDerPol(1500), "--column x --column y --known dx1/dt=y");
        assertThat(run.out()).containsPattern("dx1/dt = (1 )?x2\\R");
        assertThat(ModelFile.read(model()).dynamics().velocities(new double[] {0, 2.6})[0][1])
                .isCloseTo(5.2, withinPercentage(15));
    }

    @Test
    void randomlyTimedStatesNeedNoSettings() throws IOException {
        Simulator system = ExampleSystem.VAN_DER_POL.start(1);
        SplittableRandom random = new SplittableRandom(1);
        List<String> lines = new ArrayList<>(List.of("time,x,y"));
        for (double time = 0; lines.size() <= 1500; ) {
            double pause = random.nextDouble(0.1, 3);
            system.advance(pause);
            time += pause;
            lines.add(time + "," + system.value(0) + "," + system.value(1));
        }
        fit(Files.write(folder.resolve("random.csv"), lines), "--column x --column y");
        Printed.by("simulate", "--model", model(), "--rate", 10, "--no-noise")
                .tone()
                .assertNear(Printed.by("simulate", "vdp").tone(), 3, 10);
    }

    @Test
    void theDimensionComesFromTheDataOnRequest() throws IOException {
        fit(vanDerPol(3000), "--dimension data --delay 10 --iterations 2 --degree 3");
        assertThat(ModelFile.read(model()).columns()).containsExactly("x", "x_lag1");
        assertThat(ModelFile.read(model()).dynamics().axes().get(1).lag()).isCloseTo(1, within(1e-9));
    }

    /** The optimisers alternate, so that every two choices meet in half the time that every three would take. */
    static List<String> combinations() {
        List<String> all = new ArrayList<>();
        for (Family family : Family.values()) {
            for (Objective objective : EnumSet.complementOf(EnumSet.of(Objective.AUTO))) {
                Optimiser optimiser = all.size() % 2 == 0 ? Optimiser.LBFGS : Optimiser.ADAM;
                all.add("--family %s --objective %s --optimiser %s"
                        .formatted(family, objective, optimiser)
                        .toLowerCase(Locale.ROOT)
                        .replace('_', '-'));
            }
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void everyFamilyObjectiveAndOptimiserGiveAModelThatRunsAsItsFileSays(String choices) throws IOException {
        fit(vanDerPol(400), "--column x --column y --iterations 2 --cells 12 --degree 3 --size 8 " + choices);
        ModelFile model = ModelFile.read(model());
        assertThat(model.dynamics().field().family()).isEqualTo(choices.split(" ", -1)[1]);
        Printed.by("simulate", "--model", model(), "--samples", 2000, "--no-noise")
                .tone()
                .assertNear(new Tone(0, 1.44, model.frequency()), 3, 20);
    }

    @Test
    void noiseLeavesAVerdictThatCannotBeRun() throws IOException {
        Path noise = Printed.by("simulate", "coloured-noise", "--rate", 1, "--samples", 2000)
                .saveAs(folder.resolve("noise.csv"));
        assertThat(fit(noise, "--seed 0").out()).startsWith("valid: false").contains("noise-like");
        assertThat(Printed.refusal("simulate", "--model", model())).contains("holds no model", "noise-like");
    }

    @Test
    void aShortRecordingIsRefusedAndAnEarlierModelIsKept() throws IOException {
        Files.writeString(model(), "earlier");
        assertThat(Printed.refusal("fit", vanDerPol(30), "--output", model())).contains("a fit needs");
        assertThat(model()).hasContent("earlier");
    }

    @Test
    void theRecordingIsNeverOverwritten() throws IOException {
        Path data = vanDerPol(400);
        assertThat(Printed.refusal("fit", data, "--output", data)).contains("it is the input");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --family spline                                 | polynomial, local-polynomial
                    --dimension 0                                   | 'data'
                    --objective kl --dimension 8 --delay 1          | arkov
                    --column x --column y --cells 100000            | arkov
                    --column x --column y --known x1                | dx1/dt = x2
                    --column x --column y --known dx1/dt=z          | 'z'
                    --column x --column y --known dx3/dt=x          | component
                    --output nowhere/model.json                     | there is no folder
                    --plot fit.png                                  | .svg
                    """)
    void choicesThatCannotWorkAreRefusedWithTheFix(String options, String fix) throws IOException {
        assertThat(Printed.refusal(words(vanDerPol(400), options))).contains(fix);
    }

    private Path model() {
        return folder.resolve("model.json");
    }

    private Path vanDerPol(int samples) throws IOException {
        return Printed.by("simulate", "vdp", "--samples", samples).saveAs(folder.resolve("vdp.csv"));
    }

    private Cli fit(Path data, String options) {
        Cli run = Cli.run(words(data, options + " --output " + model()));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private static Object[] words(Path data, String options) {
        return Stream.concat(Stream.of("fit", data), Stream.of(options.split(" ")))
                .toArray();
    }
}

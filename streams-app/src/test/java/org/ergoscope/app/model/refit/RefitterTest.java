package org.ergoscope.app.model.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.model.Fixtures;
import org.ergoscope.app.model.file.ModelFile;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefitterTest {
    private static final FitSettings DEFAULTS = FitSettings.of(Settings.DEFAULTS);

    @Test
    void aModelAfterAChangeSaysHowFarItIsFromTheBaselinesAndARestartChangesNothing() {
        Refitter refitter = new Refitter(DEFAULTS);
        Event baseline = refitter.refit(request(Cause.BASELINE, thruster(1)));
        assertThat(body(baseline).valid()).as(body(baseline).message()).isTrue();
        assertThat(body(baseline).baselineDistance()).isZero();
        assertThat(Json.event(baseline).length).isLessThan(64 << 10);

        Refitter restarted = Refitter.restore(DEFAULTS, refitter.save());
        FitRequest faster = request(Cause.CHANGE, thruster(1.1));
        Event changed = refitter.refit(faster);
        assertThat(body(changed).frequency()).isCloseTo(1.1 * 19_600, withinPercentage(3));
        assertThat(body(changed).baselineDistance()).isBetween(0.05, 0.5);
        assertThat(body(changed).message()).contains("kHz", "from the baseline's");
        assertThat(Json.event(restarted.refit(faster))).isEqualTo(Json.event(changed));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 4.5, Double.NaN})
    void aSignalWithoutMotionGivesAnEventThatSaysWhy(double value) {
        double[] still = new double[5000];
        Arrays.fill(still, value);
        Event.Model model = body(new Refitter(DEFAULTS).refit(request(Cause.PERIODIC, still)));
        assertThat(model.valid()).isFalse();
        assertThat(model.reason()).isNotBlank();
        assertThat(model.model()).isNull();
    }

    @Test
    void settingsThatCannotWorkGiveAnEventThatNamesTheFix() {
        Settings huge = Settings.of(Map.of("fit.objective", "kl", "fit.dimension", "8"));
        Event.Model model = body(new Refitter(FitSettings.of(huge)).refit(request(Cause.BASELINE, thruster(1))));
        assertThat(model.valid()).isFalse();
        assertThat(model.reason()).containsIgnoringCase("markov");
    }

    @Test
    void storedStateOfVersionOneIsReadAndNewerStateIsRefused() throws IOException {
        String saved = Files.readString(Fixtures.path("refitter-state.json"));
        ModelMemory memory = ModelMemory.restore(saved.getBytes(StandardCharsets.UTF_8));
        VelocityModel model = ModelFile.read(Fixtures.path("polynomial.json")).dynamics();
        assertThat(memory.last()).isEqualTo(model);
        assertThat(memory.baseline("baseline")).isEqualTo(model);

        byte[] newer = "{\"version\":3}".getBytes(StandardCharsets.UTF_8);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Refitter.restore(DEFAULTS, newer))
                .withMessageContaining("version 3");
    }

    @Test
    void theBaselinesThatWereUsedLongestAgoMakeWayForNewOnes() throws IOException {
        VelocityModel model = ModelFile.read(Fixtures.THRUSTER).dynamics();
        ModelMemory memory = new ModelMemory();
        for (int regime = 0; regime < 97; regime++) {
            memory.keepBaseline("regime " + regime, model);
            assertThat(memory.baseline("regime 0")).isNotNull();
        }
        assertThat(memory.baseline("regime 1")).isNull();
        assertThat(memory.baseline("regime 2")).isNotNull();
        assertThat(memory.save().length).isLessThan(1 << 20);
    }

    @Test
    void storedStateOfVersionTwoGivesTheDistanceFromItsBaseline() throws IOException {
        Refitter refitter = Refitter.restore(DEFAULTS, Files.readAllBytes(Fixtures.OSCILLATOR_STATE));
        Event.Model quiet = body(refitter.refit(request(Cause.PERIODIC, thrusterAt(0.1))));
        assertThat(quiet.kind()).isEqualTo("damped");
        assertThat(quiet.baselineDistance()).isLessThan(0.1);
        assertThat(body(refitter.refit(request(Cause.CHANGE, thrusterAt(0.16)))).baselineDistance())
                .isGreaterThan(0.3);
    }

    @Test
    void noDistanceIsGivenFromOrToAModelThatIsNotValid() {
        double[] growing = thruster(1);
        Arrays.setAll(growing, i -> growing[i] * Math.exp(i / 4000.0));
        Refitter refitter = new Refitter(DEFAULTS);
        refitter.refit(request(Cause.BASELINE, thruster(1)));
        Event.Model invalid = body(refitter.refit(request(Cause.CHANGE, growing)));
        assertThat(invalid.model()).isNotNull();
        assertThat(invalid.valid()).isFalse();
        assertThat(invalid.baselineDistance()).isNull();

        refitter.refit(request(Cause.BASELINE, growing));
        Event.Model valid = body(refitter.refit(request(Cause.PERIODIC, thruster(1))));
        assertThat(valid.valid()).isTrue();
        assertThat(valid.baselineDistance()).isNull();
    }

    @Test
    void aVersionOneBaselineThatComesToRestIsNotMeasuredAgainst() throws IOException {
        FitSettings field = FitSettings.of(Settings.of(Map.of("fit.form", "field", "fit.iterations", "1")));
        String atRest = body(new Refitter(field).refit(request(Cause.BASELINE, thrusterAt(0.1))))
                .model()
                .path("dynamics")
                .toString();
        String saved = "{\"version\":1,\"last\":null,\"baselines\":{\"baseline\":" + atRest + "}}";
        assertThat(ModelMemory.restore(saved.getBytes(StandardCharsets.UTF_8)).baseline("baseline"))
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\u0000\u0001",
                "[]",
                "{\"version\":2",
                "{\"version\":2}",
                "{\"version\":1,\"baselines\":{\"a\":{}}}"
            })
    void damagedMemoryIsToldOnceAndFailsNoFit(String saved) {
        Refitter refitter = Refitter.restore(DEFAULTS, saved.getBytes(StandardCharsets.UTF_8));
        FitRequest request = request(Cause.PERIODIC, thruster(1));
        assertThat(body(refitter.refit(request)).message()).contains("Fitted a model", "were damaged");
        assertThat(body(Refitter.restore(DEFAULTS, refitter.save()).refit(request))
                        .message())
                .doesNotContain("damaged");
    }

    @Test
    void anInterruptedRefitStopsAndRemembersNothing() {
        Refitter refitter = new Refitter(DEFAULTS);
        FitRequest request = request(Cause.BASELINE, thruster(1));
        Thread.currentThread().interrupt();
        Throwable thrown = catchThrowable(() -> refitter.refit(request));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(thrown).isInstanceOf(CancellationException.class);
        assertThat(refitter.save()).isEqualTo(new Refitter(DEFAULTS).save());
    }

    private static double[] thrusterAt(double a) {
        return ExampleSystem.THRUSTER.start(1, 1e6, Map.of("a", a)).sample(20_000)[0];
    }

    private static double[] thruster(double speed) {
        return ExampleSystem.THRUSTER.start(1, 1e6, Map.of("speed", speed)).sample(20_000)[0];
    }

    private static FitRequest request(Cause cause, double[] signal) {
        return new FitRequest(
                "a/b", Instant.EPOCH, 0, cause, "baseline", 1e6, 13e-6, 3, List.of("value"), "A", new double[][] {signal
                });
    }

    private static Event.Model body(Event event) {
        return (Event.Model) event.body();
    }
}

package org.ergoscope.app.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.event.Event;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.event.FitRequest.Cause;
import org.ergoscope.app.event.Json;
import org.ergoscope.app.input.InputException;
import org.ergoscope.app.settings.Settings;
import org.ergoscope.numerics.model.VelocityModel;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefitterTest {
    private static final Settings BRIEF = Settings.of(Map.of("fit.iterations", "5"));

    @Test
    void aModelAfterAChangeSaysHowFarItIsFromTheBaselinesAndARestartChangesNothing() {
        Refitter refitter = new Refitter(FitSettings.of(BRIEF));
        Event baseline = refitter.refit(request(Cause.BASELINE, thruster(1)));
        assertThat(body(baseline).valid()).as(body(baseline).message()).isTrue();
        assertThat(body(baseline).baselineDistance()).isZero();
        assertThat(Json.event(baseline).length).isLessThan(64 << 10);

        Refitter restarted = Refitter.restore(FitSettings.of(BRIEF), refitter.save());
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
        Event.Model model = body(new Refitter(FitSettings.of(BRIEF)).refit(request(Cause.PERIODIC, still)));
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

        byte[] newer = "{\"version\":2}".getBytes(StandardCharsets.UTF_8);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Refitter.restore(FitSettings.of(BRIEF), newer))
                .withMessageContaining("version 2");
    }

    @Test
    void theBaselinesThatWereUsedLongestAgoMakeWayForNewOnes() throws IOException {
        VelocityModel model = ModelFile.read(Fixtures.THRUSTER).dynamics();
        ModelMemory memory = new ModelMemory();
        for (int regime = 0; regime < 70; regime++) {
            memory.keepBaseline("regime " + regime, model);
            assertThat(memory.baseline("regime 0")).isNotNull();
        }
        assertThat(memory.baseline("regime 1")).isNull();
        assertThat(memory.save().length).isLessThan(1 << 20);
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

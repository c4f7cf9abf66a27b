package org.ergoscope.app.monitor.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.ergoscope.app.event.ModeReport;
import org.ergoscope.app.monitor.stability.StabilityTracker.StabilitySnapshot;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.ergoscope.numerics.systems.Simulator;
import org.junit.jupiter.api.Test;

class StabilityTrackerTest {
    private static final int SLICE = 400;
    private static final int BASELINE = 20_000;

    /** A thruster at 1 MS/s and its tracker, which is judged after each slice. */
    private static final class Stand {
        final Simulator thruster;
        final StabilityTracker tracker;
        final List<InstabilityWarning> warnings = new ArrayList<>();
        InstabilityWarning standing;
        long sample = BASELINE;
        double time = BASELINE / 1e6;

        Stand(long seed, double a) {
            thruster = ExampleSystem.THRUSTER.start(seed, 1e6, Map.of("a", a));
            tracker = new StabilityTracker(1e6, 49, thruster.sample(BASELINE)[0]);
        }

        void run(double seconds) {
            double[] slice = new double[SLICE];
            for (int i = 0; i < Math.round(seconds * 1e6 / SLICE); i++) {
                thruster.fill(slice);
                tracker.add(slice, 0, SLICE);
                sample += SLICE;
                time += SLICE / 1e6;
                InstabilityWarning now = tracker.judge(sample, time);
                if (now != null && standing == null) {
                    warnings.add(now);
                }
                standing = now;
            }
        }

        void ramp(double from, double to, double seconds) {
            for (int i = 1; i <= 100; i++) {
                thruster.set("a", from + (to - from) * i / 100);
                run(seconds / 100);
            }
        }

        ModeReport mode() {
            return tracker.modes().get(0);
        }
    }

    private static double growthRate(double a) {
        return (15_000 * a - 2000) / 0.08;
    }

    @Test
    void aSteadyThrusterHasOneModeAndNoTrend() {
        Stand stand = new Stand(1, 0.10);
        stand.run(2);

        assertThat(stand.tracker.modes()).hasSize(1);
        assertThat(stand.mode().frequency()).isCloseTo(20_500, withinPercentage(1));
        assertThat(stand.mode().growthRate()).isCloseTo(growthRate(0.10), withinPercentage(12));
        assertThat(stand.tracker.margin().baselineGrowthRate()).isCloseTo(growthRate(0.10), withinPercentage(18));
        assertThat(stand.tracker.margin().trend()).isNull();
        assertThat(stand.warnings).isEmpty();
    }

    @Test
    void aCreepIsWarnedOfOnceWithItsTimeToOnsetAndClearsWhenTheDampingIsBack() {
        Stand stand = new Stand(2, 0.10);
        stand.run(0.4);
        stand.ramp(0.10, 0.124, 2.4);

        assertThat(stand.warnings).hasSize(1);
        assertThat(stand.standing.sentence()).contains("20.5 kHz mode has lost", "At this pace");
        assertThat(stand.standing.onset()).isBetween(400_000L, 1_500_000L);
        assertThat(stand.tracker.margin().trend()).isCloseTo(1875, withinPercentage(25));
        assertThat(stand.tracker.margin().timeToOnset()).isCloseTo(0.93, withinPercentage(35));

        stand.ramp(0.124, 0.14, 1.6);
        stand.tracker.regimeChanged();
        stand.run(0.4);
        assertThat(stand.mode().growthRateLow()).isPositive();
        assertThat(stand.standing).isNotNull();

        stand.thruster.set("a", 0.10);
        stand.run(0.02);
        stand.tracker.regimeChanged();
        stand.run(0.6);
        assertThat(stand.standing).isNull();
        assertThat(stand.warnings).hasSize(1);
    }

    @Test
    void aCreepIsWarnedOfInBurstsAndThroughChangesOfRegime() {
        Stand stand = new Stand(3, 0.10);
        for (int second = 0; second < 70; second++) {
            stand.thruster.set("a", 0.10 + Math.max(0, second - 10) * 0.0005);
            stand.thruster.advance(0.005);
            stand.tracker.gap();
            stand.time += 0.99;
            stand.run(0.01);
            if (second == 35) {
                stand.tracker.regimeChanged();
            }
        }
        assertThat(stand.warnings).hasSize(1);
        assertThat(stand.standing.onsetTime()).isBetween(10.0, 40.0);
    }

    @Test
    void moreNoiseIsNoLossOfDamping() {
        Stand stand = new Stand(4, 0.10);
        stand.run(0.4);
        stand.thruster.set(ExampleSystem.DIFFUSION, 9 * 50);
        stand.run(1);

        assertThat(stand.mode().growthRate()).isCloseTo(growthRate(0.10), withinPercentage(20));
        assertThat(stand.warnings).isEmpty();
    }

    @Test
    void aSuddenOnsetIsNoWarningEvenIfNobodyTellsOfIt() {
        Stand stand = new Stand(5, 0.10);
        stand.run(0.4);
        stand.thruster.set("a", 0.143);
        stand.run(1.5);

        assertThat(stand.mode().growthRate()).isPositive();
        assertThat(stand.warnings).isEmpty();
    }

    @Test
    void aForcedLineThatAppearsIsNoLossOfDampingWhereverItLies() {
        for (double hertz : new double[] {20_500, 21_000, 23_000, 50_000}) {
            for (double amplitude : new double[] {0.2, 0.6, 3}) {
                double[] signal =
                        ExampleSystem.THRUSTER.start(6, 1e6, Map.of("a", 0.10)).sample(800_000)[0];
                DoubleUnaryOperator line = i -> amplitude * Math.sin(2 * Math.PI * hertz * i / 1e6);
                Arrays.setAll(signal, i -> signal[i] + (i < 250_000 ? 0 : line.applyAsDouble(i)));

                assertThat(warnings(signal))
                        .as("%s A at %s Hz", amplitude, hertz)
                        .isEmpty();
            }
        }
    }

    @Test
    void aSensorThatStartsToClipIsNoLossOfDamping() {
        double[] signal =
                ExampleSystem.THRUSTER.start(9, 1e6, Map.of("a", 0.10)).sample(1_600_000)[0];
        Arrays.setAll(signal, i -> Math.max(-1, Math.min(1, (signal[i] - 4.5) * (0.3 + i / 4e5))));

        assertThat(warnings(signal)).isEmpty();
    }

    @Test
    void aForcedLineThatGrowsWithinTheModesPeakIsNoLossOfDamping() {
        for (double hertz : new double[] {20_500, 20_700, 20_900}) {
            double[] signal =
                    ExampleSystem.THRUSTER.start(10, 1e6, Map.of("a", 0.12)).sample(2_000_000)[0];
            Arrays.setAll(signal, i -> signal[i] + i / 1e6 * Math.sin(2 * Math.PI * hertz * i / 1e6));

            assertThat(warnings(signal)).as("at %s Hz", hertz).isEmpty();
        }
    }

    private static Set<InstabilityWarning> warnings(double[] signal) {
        StabilityTracker tracker = new StabilityTracker(1e6, 49, new double[0]);
        Set<InstabilityWarning> warnings = new HashSet<>();
        for (int at = 0; at < signal.length; at += SLICE) {
            tracker.add(signal, at, at + SLICE);
            warnings.add(tracker.judge(at + SLICE, (at + SLICE) / 1e6));
        }
        warnings.remove(null);
        return warnings;
    }

    @Test
    void anOversampledModeIsFound() {
        Simulator thruster = ExampleSystem.THRUSTER.start(7, 2e7, Map.of("a", 0.12));
        StabilityTracker tracker = new StabilityTracker(2e7, 980, thruster.sample(400_000)[0]);
        double[] slice = new double[8000];
        for (long sample = 400_000; sample < 3_000_000; sample += slice.length) {
            tracker.judge(sample, sample / 2e7);
            thruster.fill(slice);
            tracker.add(slice, 0, slice.length);
        }
        assertThat(tracker.modes()).hasSize(1);
        assertThat(tracker.modes().get(0).growthRate()).isCloseTo(growthRate(0.12), withinPercentage(25));
    }

    @Test
    void neitherCutsNorRestoresChangeAnything() throws IOException {
        ObjectMapper json = new ObjectMapper();
        SplittableRandom random = new SplittableRandom(8);
        Simulator thruster = ExampleSystem.THRUSTER.start(8, 1e6, Map.of("a", 0.10));
        StabilityTracker whole = new StabilityTracker(1e6, 49, new double[0]);
        StabilityTracker cut = new StabilityTracker(1e6, 49, new double[0]);
        double[] slice = new double[SLICE];
        InstabilityWarning warning = null;
        for (int i = 1; i <= 4000; i++) {
            thruster.set("a", Math.min(0.127, 0.10 + i * 1e-5));
            thruster.fill(slice);
            whole.add(slice, 0, SLICE);
            for (int at = 0, next; at < SLICE; at = next) {
                next = Math.min(SLICE, at + 1 + random.nextInt(250));
                cut.add(slice, at, next);
                if (random.nextInt(40) == 0) {
                    cut = new StabilityTracker(
                            json.readValue(json.writeValueAsBytes(cut.snapshot()), StabilitySnapshot.class));
                }
            }
            for (StabilityTracker tracker : List.of(whole, cut)) {
                if (i % 50 == 0) {
                    tracker.gap();
                }
                if (i == 1500) {
                    tracker.regimeChanged();
                }
            }
            warning = whole.judge((long) i * SLICE, i * 0.01);
            assertThat(cut.judge((long) i * SLICE, i * 0.01)).isEqualTo(warning);
            assertThat(cut.modes()).isEqualTo(whole.modes());
            assertThat(cut.margin()).isEqualTo(whole.margin());
        }
        assertThat(warning).isNotNull();
        assertThat(json.writeValueAsString(cut.snapshot())).isEqualTo(json.writeValueAsString(whole.snapshot()));
    }
}

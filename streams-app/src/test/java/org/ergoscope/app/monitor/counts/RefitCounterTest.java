package org.ergoscope.app.monitor.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.counts.OscillationCounts;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefitCounterTest {
    private static final double RATE = 1e6;

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void slicesAndRestartsChangeNoCount(int decimation) throws IOException {
        FitRequest request = request(quietThruster(RATE, 20_000)[0]);
        double[][] samples = quietThruster(decimation * RATE, 90_000);
        RefitCounter whole = RefitCounter.after(request, decimation * RATE);
        RefitCounter cut = RefitCounter.after(request, decimation * RATE);
        ObjectMapper mapper = new ObjectMapper();
        SplittableRandom random = new SplittableRandom(1);
        for (int start = 0; start < 90_000; start += 30_000) {
            whole.add(samples, start, start + 30_000);
            for (int at = start; at < start + 30_000; ) {
                int end = Math.min(start + 30_000, at + random.nextInt(700));
                cut.add(samples, at, end);
                cut = new RefitCounter(
                        mapper.readValue(mapper.writeValueAsBytes(cut.snapshot()), RefitCounter.CounterSnapshot.class));
                at = end;
            }
            whole.gap();
            cut.gap();
        }
        assertThat(cut.counts()).usingRecursiveComparison().isEqualTo(whole.counts());
        assertThat(whole.counts().heldOut().readings()).isPositive();
    }

    @Test
    void aToneIsCountedAtItsAmplitudeAndPhaseAdvanceAndAQuarterIsHeldOut() {
        double[] tone = IntStream.range(0, 200_000)
                .mapToDouble(i -> 1000 + 3 * Math.sin(2 * Math.PI * i / 51.3))
                .toArray();
        RefitCounter counter = RefitCounter.after(request(Arrays.copyOf(tone, 20_000)), RATE);
        counter.add(new double[][] {tone}, 0, tone.length);
        OscillationCounts counts = counter.counts();
        CountingPlan plan = counts.plan();
        AmplitudeCounts training = counts.training();
        assertThat((plan.low() + plan.high()) / 2).isCloseTo(3, within(0.01));
        assertThat(training.readings() + counts.heldOut().readings()).isEqualTo(tone.length / plan.hop() - 1);
        assertThat(counts.heldOut().readings() / (double) training.readings()).isBetween(0.2, 0.34);
        int middle = CountingPlan.COARSE_CELLS / 2;
        double advance = 2 * Math.PI * plan.lags().get(0) * plan.hop() / 51.3;
        assertThat(training.turns()[2 * middle + 1] / training.departures(0, middle))
                .isCloseTo(Math.sin(advance), within(2e-3));
    }

    @Test
    void noTransitionSpansAGap() {
        double[][] samples = quietThruster(RATE, 20_000);
        RefitCounter counter = RefitCounter.after(request(samples[0]), RATE);
        int twoReadings = 3 * counter.counts().plan().hop();
        for (int at = 0; at + twoReadings <= 20_000; at += twoReadings) {
            counter.add(samples, at, at + twoReadings);
            counter.gap();
        }
        assertThat(counter.counts().training().readings()).isGreaterThan(50);
        assertThat(counter.counts().training().transitions()).containsOnly(0);
    }

    @Test
    void aSignalWithoutAnOscillationGetsNoCounter() {
        assertThat(RefitCounter.after(
                        request(new SplittableRandom(1).doubles(20_000).toArray()), RATE))
                .isNull();
        assertThat(RefitCounter.after(request(new double[20_000]), RATE)).isNull();
    }

    private static double[][] quietThruster(double rate, int samples) {
        return ExampleSystem.THRUSTER.start(1, rate, Map.of("a", 0.1)).sample(samples);
    }

    private static FitRequest request(double[] excerpt) {
        return new FitRequest(
                "a/b",
                Instant.EPOCH,
                0,
                FitRequest.Cause.BASELINE,
                "baseline",
                RATE,
                13e-6,
                3,
                List.of("value"),
                "A",
                new double[][] {excerpt});
    }
}

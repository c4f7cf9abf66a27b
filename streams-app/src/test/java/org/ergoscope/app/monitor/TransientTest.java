package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ergoscope.app.monitor.Signals.breathing;
import static org.ergoscope.app.monitor.Signals.faster;
import static org.ergoscope.app.monitor.Signals.series;

import java.util.Arrays;
import org.ergoscope.app.event.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransientTest {
    @ParameterizedTest
    @CsvSource({"40, 1, spark", "40, 20, spark", "40, 300, spark", "0, 300, dropout", "0, 120, dropout"})
    void aBriefEventIsATransientAndNoAlert(double value, int length, String word) {
        double[] current = breathing(1, 150_000);
        Arrays.fill(current, 100_100, 100_100 + length, value);
        Bench bench = new Bench().feed(current);

        assertThat(bench.alerts()).isEmpty();
        assertThat(bench.all(Event.Transient.class)).singleElement().satisfies(told -> {
            // A dropout lies within the signal's range, and is found by the mean over a cycle.
            int slack = value == 0 ? 60 : 0;
            assertThat(told.onset()).isCloseTo(100_100, within((long) slack));
            assertThat(told.duration()).isCloseTo(length * 1e-6, within(2e-6 * slack + 1e-9));
            assertThat(told.peak()).isEqualTo(value);
            assertThat(told.message()).contains(word);
        });
    }

    @Test
    void manySparksAreAllCountedInFewEventsAndDoNotBlindTheMonitor() {
        double[] current = breathing(1, 1_100_000);
        for (int spark = 0; spark < 100; spark++) {
            Arrays.fill(current, 50_000 + 10_007 * spark, 50_020 + 10_007 * spark, 40);
        }
        Bench bench = new Bench().feed(current);
        bench.monitor.finish(bench);

        assertThat(bench.all(Event.Transient.class))
                .extracting(Event.Transient::count)
                .containsExactly(1L, 1L, 1L, 1L, 1L, 95L);
        assertThat(bench.status().transients()).isEqualTo(100);
        assertThat(bench.feed(faster(2, 6000)).alerts()).containsExactly("regime_change raised");
    }

    @Test
    void sparksThatNeverStopAreAChange() {
        double[] current = breathing(1, 100_000);
        Bench bench = new Bench().feed(series(current.length, i -> i > 60_000 && i % 300 < 5 ? 40 : current[i]));

        assertThat(bench.alerts()).contains("regime_change raised");
    }
}

package org.ergoscope.app.service.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.ergoscope.app.event.FitRequest;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.counts.OscillationCounts;
import org.junit.jupiter.api.Test;

class FitRequestsTest {
    @Test
    void theStoredRequestOfVersionOneOpensAndEveryCutOfItIsRefused() throws IOException {
        byte[] stored;
        try (InputStream in = getClass().getResourceAsStream("fit-request-1.bin")) {
            stored = in.readAllBytes();
        }
        double[][] values = {{1.5, Double.NaN}, {0.1, 1e300}};
        FitRequest expected = new FitRequest(
                "a/b",
                Instant.ofEpochSecond(2, 3),
                5,
                FitRequest.Cause.CHANGE,
                "baseline",
                1e6,
                1e-5,
                3,
                List.of("x", "y"),
                "A",
                values);

        FitRequest opened = FitRequests.decode(stored);
        assertThat(opened).usingRecursiveComparison().ignoringFields("values").isEqualTo(expected);
        assertThat(Arrays.deepToString(opened.values())).isEqualTo("[[1.5, NaN], [0.1, 1.0E300]]");
        assertThat(FitRequests.encode(expected)).isEqualTo(stored);
        for (int length = 0; length < stored.length; length++) {
            byte[] cut = Arrays.copyOf(stored, length);
            assertThatThrownBy(() -> FitRequests.decode(cut)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void theStoredRequestOfVersionTwoOpensWithItsCountsAndEveryCutOfItIsRefused() throws IOException {
        CountingPlan plan = new CountingPlan(1e6, 48.8, 49, 0, 1.5, List.of(2, 6));
        FitRequest expected = new FitRequest(
                "a/b",
                Instant.ofEpochSecond(2, 3),
                5,
                FitRequest.Cause.PERIODIC,
                "baseline",
                1e6,
                1e-5,
                3,
                List.of("x"),
                "A",
                new double[][] {{1.5, 0.1}},
                new OscillationCounts(plan, counts(1L << 40), counts(7)));
        byte[] stored;
        try (InputStream in = getClass().getResourceAsStream("fit-request-2.bin")) {
            stored = in.readAllBytes();
        }
        assertThat(FitRequests.decode(stored)).usingRecursiveComparison().isEqualTo(expected);
        assertThat(FitRequests.encode(expected)).isEqualTo(stored);
        for (int length = 0; length < stored.length; length++) {
            byte[] cut = Arrays.copyOf(stored, length);
            assertThatThrownBy(() -> FitRequests.decode(cut)).isInstanceOf(InputException.class);
        }
    }

    private static AmplitudeCounts counts(long first) {
        return new AmplitudeCounts(
                LongStream.range(first, first + 36).toArray(),
                LongStream.range(first, first + 288).toArray(),
                LongStream.range(0, 48).mapToDouble(i -> i / 10.0 - 2).toArray());
    }
}

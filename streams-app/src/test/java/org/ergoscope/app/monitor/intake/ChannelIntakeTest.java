package org.ergoscope.app.monitor.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ergoscope.app.monitor.intake.Feed.BLOCK_NANOS;
import static org.ergoscope.app.monitor.intake.Feed.LENGTH;
import static org.ergoscope.app.monitor.intake.Feed.block;

import java.util.List;
import org.ergoscope.app.input.Block;
import org.ergoscope.app.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelIntakeTest {
    private static final long SECOND = 1_000_000_000L;
    private static final long NOW = 1_800_000_000 * SECOND;

    private final Feed feed = new Feed();

    @ParameterizedTest
    @ValueSource(longs = {0, -3600, -1, 7, 45})
    void aProducerThatStartsAgainIsTakenWhateverItsClockSays(long shiftSeconds) {
        feed.send(1, NOW, 0, 400).send(2, NOW + shiftSeconds * SECOND, 0, 50);

        assertThat(List.of(feed.intake.repeats(), feed.intake.gaps())).containsExactly(0L, 1L);
        assertThat(feed.judged(400)).isEqualTo(50);
    }

    @Test
    void aRestartAfterOneBlockStampedInTheFutureIsTaken() {
        feed.send(1, NOW, 0, 99).send(1, NOW + 86_400 * SECOND, 99, 100).send(2, NOW + 60 * SECOND, 0, 50);

        assertThat(feed.judged(100)).isEqualTo(50);
    }

    @Test
    void capturesThatEachStartAtIndexAndTimeZeroAreAllJudged() {
        for (int capture = 0; capture < 10; capture++) {
            feed.send(capture, 0, 0, 10);
        }
        assertThat(feed.judged(0)).isEqualTo(100);
    }

    @Test
    void aRestartWhoseFirstBlocksWereLostIsFoundByItsValues() {
        feed.send(1, 0, 0, 400).send(2, 0, 5, 100);

        assertThat(feed.intake.repeats()).isLessThanOrEqualTo(400 / 6 * LENGTH);
        assertThat(feed.judged(400 + 70)).isEqualTo(25);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 137, 390})
    void blocksThatAreSentAgainAreDroppedHoweverFarBack(int from) {
        feed.send(1, NOW, 0, 400).send(1, NOW, from, 410);

        assertThat(feed.intake.repeats()).isEqualTo((400L - from) * LENGTH);
        assertThat(feed.intake.gaps()).isZero();
        assertThat(feed.judged(0)).isEqualTo(410);
    }

    @Test
    void burstsWhoseIndexCountsOnlyTheirOwnSamplesAreDroppedWhenSentAgain() {
        for (int pass = 0; pass < 2; pass++) {
            for (int burst = 3 * pass; burst < 200; burst++) {
                feed.send(block(1, NOW + burst * 5L * SECOND, burst));
            }
        }
        assertThat(feed.judged(0)).isEqualTo(200);
    }

    @Test
    void dropsRaiseInputOnlyWhenTheyLastAndNothingNewComes() {
        feed.send(1, NOW, 0, 50);
        for (int second = 0; second < 20; second++) {
            feed.send(1, NOW, 49 + second, 51 + second).report(0, null, false);
        }
        assertThat(feed.intake.input().stands()).isFalse();
        for (int second = 0; second < 11; second++) {
            feed.send(1, NOW, 60, 61).report(0, null, false);
        }
        assertThat(feed.intake.input().message()).contains("dropped as repeats");

        assertThat(feed.send(1, NOW, 70, 71).intake.input().stands()).isFalse();
    }

    @Test
    void lastingRejectionsRaiseInputWithTheirReasonAndNoSilence() {
        feed.send(1, NOW, 0, 10).report(1, "No rate.", false);
        assertThat(feed.intake.input().stands()).isFalse();
        for (int second = 2; second < 60; second++) {
            feed.report(second, "No rate.", false);
        }
        assertThat(feed.intake.input().message()).endsWith("No rate.");
        assertThat(feed.silences).isZero();

        for (int second = 0; second < 31; second++) {
            feed.send(1, NOW, 10 + second, 11 + second).report(0, null, false);
        }
        assertThat(feed.intake.input().stands()).isFalse();
    }

    @Test
    void onlyTheGapAfterDeletedRecordsCountsAsLost() {
        feed.send(1, NOW, 0, 10).send(1, NOW, 20, 30).report(0, null, true).send(1, NOW, 530, 540);
        feed.send(1, NOW, 550, 560);

        assertThat(feed.intake.lost()).isEqualTo(500 * LENGTH);
        assertThat(feed.intake.input().message()).startsWith("50,000 samples were lost");
        assertThat(feed.pause(31).intake.input().stands()).isFalse();
    }

    /** The second starts while the first is at block 100, with its own count or with the first's count and clock. */
    @ParameterizedTest
    @CsvSource({"0, 1, true", "0, 5, true", "5000, 1, true", "100, 1, true", "100, 3, true", "0, 1, false"})
    void twoProducersRaiseInputAndNoneOfTheSecondsBlocksIsJudged(long first, int turn, boolean indexed) {
        long start = NOW + (100 - first) * BLOCK_NANOS + (first == 100 ? 0 : BLOCK_NANOS / 3);
        for (int number = 0; number < 100; number++) {
            feed.send(strip(block(1, NOW, number), indexed));
        }
        for (int from = 0; from < 60; from += turn) {
            for (int i = from; i < from + turn; i++) {
                feed.send(strip(block(1, NOW, 100 + i), indexed));
            }
            for (int i = from; i < from + turn; i++) {
                assertThat(feed.send(strip(block(2, start, first + i), indexed)).judged())
                        .as("block " + i)
                        .isFalse();
            }
        }
        assertThat(feed.intake.input().message()).startsWith("Two producers");

        for (int number = 160; number < 200; number++) {
            feed.send(strip(block(1, NOW, number), indexed));
        }
        assertThat(feed.intake.input().stands()).isFalse();
        assertThat(feed.judged(feed.placements.size() - 15)).isEqualTo(15);
    }

    private static Block strip(Block block, boolean indexed) {
        return indexed ? block : Block.of(block.time(), block.rate(), Block.NO_INDEX, block.values()[0]);
    }

    @Test
    void aStrayBlockIsNotJudgedAndRaisesNothing() {
        feed.send(1, NOW, 0, 100);
        assertThat(feed.send(block(2, NOW + 100 * BLOCK_NANOS, 0)).judged()).isFalse();

        assertThat(feed.send(block(1, NOW, 100))).extracting("gap", "judged").containsExactly(true, true);
        assertThat(feed.intake.input().stands()).isFalse();
    }

    @Test
    void aTestBlockDaysBeforeTheFeedDoesNotPutOffSilence() {
        feed.send(1, NOW - 3 * 86_400 * SECOND, 0, 1).send(2, NOW, 0, 10);
        assertThat(feed.pause(46).silences).isOne();

        feed.send(2, NOW, 10, 3000);
        assertThat(feed.pause(15).silences).isEqualTo(2);
    }

    @Test
    void outagesAndLeapsOfTheClockDoNotTeachASteadyFeedToWait() {
        int[] outages = {30, 0, 0, 70, 60};
        for (int run = 0; run < outages.length; run++) {
            for (int second = 0; second < 60; second++) {
                feed.send(run, NOW + run * 3600L * SECOND, 10L * second, 10L * second + 10)
                        .report(0, null, false);
            }
            assertThat(feed.pause(outages[run]).intake.silence().stands()).isEqualTo(outages[run] > 0);
        }
    }

    @Test
    void aPauseThatWasUsualIsForgottenInASteadyFeed() {
        for (int burst = 0; burst < 3; burst++) {
            feed.send(block(1, NOW + burst * 600L * SECOND, burst));
        }
        assertThat(feed.pause(2000).silences).isZero();

        feed.send(1, NOW + 1800 * SECOND, 3, 15_000);
        assertThat(feed.pause(20).silences).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 20, 30})
    void aSlowSensorSentInBatchesIsNotSilentUntilABatchFails(int batch) {
        for (int second = 0; second < 600; second++) {
            feed.send(single("p", second));
            if (second % batch == batch - 1) {
                feed.pause(batch);
            }
        }
        assertThat(feed.silences).isZero();
        assertThat(feed.pause(5 * batch + 1).silences).isOne();
    }

    @Test
    void aSecondFieldIsRefusedUntilTheFirstHasLongStayedAway() {
        feed.send(single("p", 0));

        assertThatThrownBy(() -> feed.send(single("t", 1))).isInstanceOf(InputException.class);
        assertThat(feed.send(single("t", 61)).judged()).isTrue();
    }

    private static Block single(String name, long second) {
        double[][] value = {{Math.sin((double) second)}};
        return new Block(NOW + second * SECOND, Block.UNKNOWN_RATE, Block.NO_INDEX, List.of(name), value, null, null);
    }

    @Test
    void aGapHasItsLengthAndMissingSamplesAreCountedOnce() {
        feed.send(1, NOW, 0, 2);
        double[][] values = {{1, Double.NaN, 3, 1e308, 1e308}, {1, Double.NaN, Double.NEGATIVE_INFINITY, 4, 5}};

        Placement placement = feed.send(new Block(NOW + SECOND, 1000, 1000, List.of("a", "b"), values, null, null));

        assertThat(placement.gapSeconds()).isBetween(0.7999, 0.8001);
        assertThat(feed.intake.missing()).isEqualTo(2);
    }
}

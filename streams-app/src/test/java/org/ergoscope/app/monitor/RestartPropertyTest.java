package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RestartPropertyTest {
    @ParameterizedTest
    @MethodSource("seeds")
    void restartsAtAnyBlocksChangeNeitherEventsNorExports(long seed) {
        Bench undisturbed = Story.tell(seed, new Bench());
        SplittableRandom random = new SplittableRandom(seed);
        Bench restarted = new Bench();
        restarted.blockSize = random.nextInt(200, 3000);
        double share = random.nextDouble();
        restarted.restarts = () -> random.nextDouble() < share;
        assertThat(Story.tell(seed, restarted).output()).isEqualTo(undisturbed.output());
        assertThat(restarted.exports).isEqualTo(undisturbed.exports).isNotEmpty();
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("stories", 16));
    }
}

package org.ergoscope.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.ergoscope.app.monitor.saved.In;
import org.ergoscope.app.monitor.saved.Out;
import org.ergoscope.numerics.internal.counting.SparseCounts;
import org.junit.jupiter.api.Test;

class SavedNumbersTest {
    @Test
    void countsOfAnySizeComeBackAsTheyWere() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            int bins = random.nextInt(1, 65 * 65);
            int[] used = random.ints(trial % 50, 0, bins).distinct().toArray();
            SparseCounts counts = new SparseCounts();
            counts.reset(used.length);
            for (int bin : used) {
                counts.append(bin, 1 + random.nextInt(1 << (trial % 26)));
            }

            In in = new In(new Out().counts(counts).whole(7).take(), "Counts");
            SparseCounts read = new SparseCounts();
            in.counts(read, bins);

            assertThat(read.dense(bins)).isEqualTo(counts.dense(bins));
            assertThat(in.whole()).isEqualTo(7);
            assertThat(in.exhausted()).isTrue();
        }
    }

    @Test
    void samplesAreNarrowedOnlyWhenThatLosesNothing() {
        double[] narrow = {0.1f, Double.NaN, -3};
        double[] wide = {0.1f, Double.NaN, 1e-300};
        byte[] narrowed = new Out().samples(narrow, 0, 3).take();
        byte[] kept = new Out().samples(wide, 0, 3).take();

        assertThat(new In(narrowed, "Samples").samples(3)).isEqualTo(narrow);
        assertThat(new In(kept, "Samples").samples(3)).isEqualTo(wide);
        assertThat(kept.length - narrowed.length).isEqualTo(3 * Float.BYTES);
    }
}

package org.ergoscope.app.monitor.counting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ergoscope.numerics.mesh.BoundedMesh;
import org.junit.jupiter.api.Test;

class CountingTest {
    private static SparseCounts counts(int... dense) {
        SparseCounts counts = new SparseCounts();
        counts.reset(dense.length);
        for (int bin = 0; bin < dense.length; bin++) {
            if (dense[bin] > 0) {
                counts.append(bin, dense[bin]);
            }
        }
        return counts;
    }

    private static int lookUp(CellTable table, double newest, double middle, double oldest) {
        int[] levels = new int[3];
        int[] cells = new int[3];
        table.quantise(new double[] {9, oldest + 5, 9, middle + 5, 9, newest + 5}, 1, 2, 3, 5, 1, levels);
        table.lookUp(levels, 1, 3, cells);
        return cells[2];
    }

    @Test
    void aTallyCountsAsAPlainHistogramDoesAndStartsAgainEmpty() {
        int[] cells = new SplittableRandom(1).ints(500, 0, 7).toArray();
        int[] expected = new int[49];
        for (int i = 3; i < cells.length; i++) {
            expected[7 * cells[i - 3] + cells[i]]++;
        }
        Tally tally = new Tally(49);
        SparseCounts counts = new SparseCounts();

        counts.reset(cells.length);
        counts.listTransitions(cells, 3, cells.length, 3, 7);
        tally.add(counts);
        tally.drainTo(counts);
        assertThat(counts.dense(49)).isEqualTo(expected);
        assertThat(counts.total()).isEqualTo(497);

        tally.drainTo(counts);
        assertThat(counts.size()).isZero();
    }

    @Test
    void theHellingerDistanceMatchesItsClosedForm() {
        float[] fair = counts(5, 5, 0).roots(3);

        assertThat(counts(9, 1, 0).hellinger(fair))
                .isCloseTo(Math.sqrt(1 - Math.sqrt(0.45) - Math.sqrt(0.05)), within(1e-6));
        assertThat(counts(0, 0, 4).hellinger(fair)).isEqualTo(1);
    }

    @Test
    void ulamRowsSeeHowTheStateMovesAndNotWhereItIs() {
        UlamRows rows = new UlamRows(3);
        rows.set(counts(90, 10, 0, 50, 50, 0, 0, 0, 0));

        assertThat(rows.hellinger(counts(900, 100, 0, 1, 1, 0, 7, 0, 300))).isCloseTo(0, within(1e-3));
        // Only the second row differs, and it has half of the transitions.
        assertThat(rows.hellinger(counts(9, 1, 0, 10, 0, 0, 0, 0, 0)))
                .isCloseTo(Math.sqrt(0.5 * (1 - Math.sqrt(0.5))), within(1e-6));
    }

    @Test
    void theTableAgreesWithTheNearestCentreAndKnowsTheOutside() {
        SplittableRandom random = new SplittableRandom(2);
        double[] points = new double[3 * 3000];
        Arrays.setAll(points, i -> random.nextGaussian());
        BoundedMesh mesh = BoundedMesh.of(points, 3, 32, 0.4);
        CellTable table = new CellTable(mesh);

        int agreed = 0;
        for (int at = 0; at < points.length; at += 3) {
            int exact = mesh.cellOf(new double[] {points[at], points[at + 1], points[at + 2]});
            assertThat(exact).isLessThan(mesh.outside());
            agreed += lookUp(table, points[at], points[at + 1], points[at + 2]) == exact ? 1 : 0;
        }

        assertThat(agreed).isGreaterThan(2400);
        assertThat(lookUp(table, 1e300, 0, 0)).isEqualTo(mesh.outside());
        assertThat(lookUp(table, 0, -9, 0)).isEqualTo(mesh.outside());
    }
}

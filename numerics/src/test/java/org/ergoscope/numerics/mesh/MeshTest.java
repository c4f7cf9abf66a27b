package org.ergoscope.numerics.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ergoscope.numerics.data.Trajectory;
import org.ergoscope.numerics.systems.ExampleSystem;
import org.junit.jupiter.api.Test;

class MeshTest {
    private static final Trajectory CAT =
            Trajectory.sampled(1, ExampleSystem.CAT_MAP.start(1).sample(60_000));

    private static int[] counts(Mesh mesh, Trajectory data) {
        int[] counts = new int[mesh.cells()];
        IntStream.range(0, data.size()).forEach(i -> counts[mesh.cellOf(data.state(i))]++);
        return counts;
    }

    @Test
    void equalCountCellsHoldEqualShares() {
        assertThat(counts(Mesh.equalCount(CAT, 75), CAT)).hasSize(75).containsOnly(800);
    }

    @Test
    void dataOnFewLevelsGivesFewerCellsAndNoEmptyOne() {
        Trajectory levels = Trajectory.sampled(
                1, new SplittableRandom(1).ints(500, 0, 3).asDoubleStream().toArray());
        assertThat(counts(Mesh.equalCount(levels, 20), levels)).hasSize(3).doesNotContain(0);
        assertThat(counts(Mesh.kMeans(levels, 20, 1), levels)).hasSize(3).doesNotContain(0);
    }

    @Test
    void theWeightsAreThePapersPartitionOfUnity() {
        Mesh mesh = Mesh.kMeans(CAT, 10, 1);
        double[] centres = mesh.centres();
        double[] r = IntStream.range(0, 10)
                .mapToDouble(i ->
                        Math.log1p(Math.exp(-Math.hypot(centres[2 * i] - 0.9, centres[2 * i + 1] - 0.3) / 0.2)))
                .toArray();
        double total = Arrays.stream(r).sum();
        assertThat(mesh.weights(new double[] {0.9, 0.3}, 0.2))
                .containsExactly(Arrays.stream(r).map(x -> x / total).toArray(), within(1e-10));
    }

    @Test
    void theWeightsTendToTheCellsIndicatorEvenFarFromTheData() {
        Mesh mesh = Mesh.kMeans(CAT, 10, 1);
        for (double[] state : new double[][] {{0.9, 0.3}, {-4000, 7000}}) {
            assertThat(mesh.weights(state, 1e-5)[mesh.cellOf(state)]).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void theUlamMatrixOfTheTriplingMapHasThreeEqualEntriesARow() {
        SplittableRandom random = new SplittableRandom(1);
        double[] pairs = new double[90_000];
        for (int i = 0; i < pairs.length; i += 3) {
            pairs[i] = random.nextDouble();
            pairs[i + 1] = 3 * pairs[i] % 1;
            pairs[i + 2] = Double.NaN;
        }
        Trajectory data = Trajectory.sampled(1, pairs);
        UlamMatrix matrix = UlamMatrix.of(Mesh.equalCount(data, 6), data, 1);
        for (int from = 0; from < 6; from++) {
            for (int to = 0; to < 6; to++) {
                assertThat(matrix.probability(from, to)).isCloseTo(to / 3 == from % 2 ? 1.0 / 3 : 0, within(0.05));
            }
        }
    }

    @Test
    void theInvariantMeasureOfATwoStateChainIsItsClosedFormNotTheDatasOccupation() {
        double gap = Double.NaN;
        Trajectory data = Trajectory.sampled(1, new double[] {0, 0, 0, 0, 1, gap, 1, 0, gap, 1, 0, gap, 1, 0});
        Mesh mesh = Mesh.equalCount(data, 2);
        assertThat(UlamMatrix.of(mesh, data, 1).invariantMeasure())
                .containsExactly(new double[] {0.8, 0.2}, within(1e-9));
    }

    @Test
    void theCatMapsInvariantDensityIsTenXToTheNinth() {
        for (Mesh mesh : new Mesh[] {Mesh.kMeans(CAT, 150, 1), Mesh.equalCount(CAT, 150)}) {
            double[] density = UlamMatrix.of(mesh, CAT, 1).invariantDensity(new double[2], new double[] {1, 1});
            SplittableRandom random = new SplittableRandom(2);
            double error = IntStream.range(0, 20_000)
                    .mapToObj(i -> random.doubles(2).toArray())
                    .mapToDouble(x -> Math.abs(density[mesh.cellOf(x)] - 10 * Math.pow(x[0], 9)))
                    .average()
                    .orElseThrow();
            assertThat(error).isLessThan(0.25);
        }
    }

    @Test
    void smoothingSpreadsARowAndKeepsItsSum() {
        Mesh mesh = Mesh.kMeans(CAT, 20, 1);
        UlamMatrix matrix = UlamMatrix.smoothed(mesh, CAT, 1, 0.1);
        double[] row = IntStream.range(0, 20)
                .mapToDouble(to -> matrix.probability(3, to))
                .toArray();
        assertThat(Arrays.stream(row).sum()).isCloseTo(1, within(1e-12));
        assertThat(Arrays.stream(row).min().orElseThrow()).isPositive();
    }

    @Test
    void aLagLongerThanTheDataIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> UlamMatrix.of(Mesh.equalCount(CAT, 2), CAT, CAT.size()))
                .withMessageContaining("without a gap");
    }
}

package org.ergoscope.numerics.internal.transitions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ergoscope.numerics.data.Trajectory;

/**
 * A limit cycle recovered from samples that lie too far apart to show its motion. The invariant measure of a cycle is
 * the time spent along it, so a state's phase is the share of the states that precede it round the curve. That gives
 * the field up to its frequency, and the phase gained in each transition gives the frequency up to aliasing.
 */
public final class PhaseCurve {
    private static final int HARMONICS = 24;
    private static final int POINTS = 1000;
    private static final int PAIRS = 300;
    private static final double LEAST_COHERENCE = 0.7;
    /** The scan covers this many radians in a median step, either way. */
    private static final double WIDEST_TURN = 120;

    private static final double SCAN_STEP = 0.05;

    private final Trajectory data;
    private final double[] phases;
    private final int[] pairs;

    /** The curve must go once round its centre when seen in its principal plane; else it has no frequencies. */
    public PhaseCurve(Trajectory data) {
        this.data = data;
        DMatrixRMaj states = DMatrixRMaj.wrap(data.size(), data.dimension(), data.states());
        DMatrixRMaj axes = new DMatrixRMaj(1, 1);
        SingularOps_DDRM.svd(states, null, new DGrowArray(), axes);
        double[] angles = new double[data.size()];
        Arrays.setAll(angles, i -> Math.atan2(along(i, axes, 1), along(i, axes, 0)));
        List<Integer> order = IntStream.range(0, angles.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> angles[i]))
                .toList();
        phases = new double[angles.length];
        for (int rank = 0; rank < phases.length; rank++) {
            phases[order.get(rank)] = 2 * Math.PI * rank / phases.length;
        }
        pairs = VelocitySamples.spread(IntStream.range(0, phases.length).filter(i -> data.joined(i, 1)), PAIRS);
    }

    private double along(int state, DMatrixRMaj axes, int axis) {
        double sum = 0;
        for (int j = 0; j < data.dimension(); j++) {
            sum += axes.get(axis, j) * data.value(state, j);
        }
        return sum;
    }

    /**
     * The signed angular frequencies that explain the transitions, slowest first: one in each direction for even
     * timing, the true one for random timing, and none if the data is no cycle.
     */
    public List<Double> frequencies() {
        List<Double> found = new ArrayList<>();
        double step = SCAN_STEP / data.step();
        for (int sign = -1; sign <= 1; sign += 2) {
            double best = 0;
            double most = LEAST_COHERENCE;
            for (int k = 1; k * SCAN_STEP < WIDEST_TURN; k++) {
                double coherence = coherence(sign * k * step);
                if (coherence > most + (best == 0 || k * step - Math.abs(best) < 20 * step ? 0 : 0.05)) {
                    most = coherence;
                    best = sign * k * step;
                }
            }
            if (best != 0) {
                double centre = best;
                found.add(IntStream.rangeClosed(-25, 25)
                        .mapToObj(k -> centre + k * step / 50)
                        .max(Comparator.comparingDouble(this::coherence))
                        .orElseThrow());
            }
        }
        found.sort(Comparator.comparingDouble(Math::abs));
        return found;
    }

    /** 1 if every transition gains just the phase that this frequency implies; about 0 for a wrong frequency. */
    private double coherence(double frequency) {
        double sum = 0;
        for (int i : pairs) {
            sum += Math.cos(phases[i + 1] - phases[i] - frequency * (data.time(i + 1) - data.time(i)));
        }
        return sum / pairs.length;
    }

    /** The velocities round the curve, as a Fourier series in the phase, at an angular frequency. */
    public VelocitySamples samples(double frequency) {
        double[][] states = new double[POINTS][data.dimension()];
        double[][] velocities = new double[POINTS][data.dimension()];
        for (int k = 0; k <= Math.min(HARMONICS, phases.length / 8); k++) {
            for (int j = 0; j < data.dimension(); j++) {
                double a = 0;
                double b = 0;
                for (int i = 0; i < phases.length; i++) {
                    a += data.value(i, j) * Math.cos(k * phases[i]) * (k == 0 ? 1 : 2) / phases.length;
                    b += data.value(i, j) * Math.sin(k * phases[i]) * 2 / phases.length;
                }
                for (int p = 0; p < POINTS; p++) {
                    double angle = 2 * Math.PI * k * p / POINTS;
                    states[p][j] += a * Math.cos(angle) + b * Math.sin(angle);
                    velocities[p][j] += frequency * k * (b * Math.cos(angle) - a * Math.sin(angle));
                }
            }
        }
        return new VelocitySamples(states, velocities);
    }
}

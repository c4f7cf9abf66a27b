package org.ergoscope.numerics.internal.amplitude;

import static org.ergoscope.numerics.counts.CountingPlan.CELLS;
import static org.ergoscope.numerics.counts.CountingPlan.COARSE_CELLS;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.ADVANCE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.NOISE;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeChain.SHEAR;
import static org.ergoscope.numerics.internal.amplitude.AmplitudeGrid.RINGS;

import java.util.Arrays;
import org.ergoscope.numerics.counts.AmplitudeCounts;
import org.ergoscope.numerics.counts.CountingPlan;
import org.ergoscope.numerics.internal.amplitude.Propagator.Rates;
import org.ergoscope.numerics.internal.band.BandFilter;

/**
 * The counts that an oscillator would give for each reading, and the adjoint of that map. The Fokker-Planck equation
 * parts into one equation for each harmonic of the phase: the zeroth gives the Ulam matrix of the amplitude, and the
 * first the mean turn of the phase. Both are solved backward, from the cells in which a transition ends.
 */
final class CountsForecast {
    /** Time steps from one lag to the next. The scheme's error is then under 0.1 % for what the lags resolve. */
    private static final int STEPS = 4;

    private static final int FINE_A_COARSE = CELLS / COARSE_CELLS;

    /** Values for each reading, laid out as in {@link AmplitudeCounts}; or a loss's derivatives by them. */
    record Shares(double[] occupation, double[] transitions, double[] turns) {
        static Shares zero(int lags) {
            return new Shares(
                    new double[CELLS],
                    new double[lags * COARSE_CELLS * COARSE_CELLS],
                    new double[lags * COARSE_CELLS * 2]);
        }
    }

    private final AmplitudeGrid grid;
    private final int[] lags;
    private final double[] steps;
    private final AmplitudeChain chain;
    private final ReadingNoise noise;
    private final Propagator radial;
    private final Propagator angular;
    /** The probability of each coarse cell, as {@code [ring][cell]}. */
    private final double[] coarse = new double[RINGS * COARSE_CELLS];
    /** For each lag: the probability of ending in each coarse cell, from each ring. */
    private final double[][] arrivals;
    /** For each lag: the expected phasor of the last reading, from each ring at phase 0, less the mean advance. */
    private final double[][] phasors;
    /** The phasors after each turn by the shear. */
    private final double[][] turned;

    private final double[] turn = new double[2 * RINGS];

    CountsForecast(CountingPlan plan, AmplitudeGrid grid) {
        this.grid = grid;
        lags = plan.lags().stream().mapToInt(lag -> lag).toArray();
        steps = new double[lags.length];
        Arrays.setAll(steps, l -> (lags[l] - (l == 0 ? BandFilter.LAG_LOSS : lags[l - 1])) / STEPS);
        chain = new AmplitudeChain(grid);
        noise = new ReadingNoise(grid);
        radial = new Propagator(RINGS, COARSE_CELLS, lags.length * STEPS);
        angular = new Propagator(RINGS, 2, lags.length * STEPS);
        arrivals = new double[lags.length][RINGS * COARSE_CELLS];
        phasors = new double[lags.length][2 * RINGS];
        turned = new double[2 * STEPS * lags.length][2 * RINGS];
    }

    /** The standard deviation of a reading's real part about the true one. */
    private double readingNoise(double[] parameters) {
        return Math.hypot(ReadingNoise.LEAST * grid.width(), parameters[NOISE] * grid.amplitudeSpread());
    }

    Shares predict(double[] parameters) {
        chain.assemble(parameters);
        noise.tabulate(readingNoise(parameters));
        Shares shares = Shares.zero(lags.length);
        Arrays.fill(coarse, 0);
        double[] phasor = new double[2 * RINGS];
        for (int i = 0; i < noise.cell.length; i++) {
            shares.occupation[i % CELLS] += chain.mass[i / CELLS] * noise.cell[i];
            coarse[i / FINE_A_COARSE] += noise.cell[i];
        }
        for (int i = 0; i < noise.cosine.length; i++) {
            phasor[2 * (i / COARSE_CELLS)] += noise.cosine[i];
        }
        double[] arrival = coarse.clone();
        radial.rewind();
        angular.rewind();
        for (int l = 0, turns = 0; l < lags.length; l++) {
            prepare(l, parameters);
            for (int step = 0; step < STEPS; step++) {
                radial.advance(arrival);
                shear(phasor, turned[turns++]);
                angular.advance(phasor);
                shear(phasor, turned[turns++]);
            }
            System.arraycopy(arrival, 0, arrivals[l], 0, arrival.length);
            System.arraycopy(phasor, 0, phasors[l], 0, phasor.length);
            join(l, parameters[ADVANCE] * lags[l], shares);
        }
        return shares;
    }

    private void prepare(int lag, double[] parameters) {
        radial.factor(chain.radial, steps[lag]);
        angular.factor(chain.angular, steps[lag]);
        for (int a = 0; a < RINGS; a++) {
            double angle = parameters[SHEAR] * chain.energy[a] * steps[lag] / 2;
            turn[2 * a] = Math.cos(angle);
            turn[2 * a + 1] = Math.sin(angle);
        }
    }

    /** Half a step of the turn that depends on the amplitude. It is split from the diffusion, and so is exact. */
    private void shear(double[] phasor, double[] copy) {
        for (int a = 0; a < RINGS; a++) {
            rotate(phasor, 2 * a, turn[2 * a], turn[2 * a + 1]);
        }
        System.arraycopy(phasor, 0, copy, 0, phasor.length);
    }

    private static void rotate(double[] values, int at, double cos, double sin) {
        double real = values[at] * cos - values[at + 1] * sin;
        values[at + 1] = values[at] * sin + values[at + 1] * cos;
        values[at] = real;
    }

    /** Weighs what follows from each ring by its mass, and by the chance that it is read in each cell. */
    private void join(int lag, double advance, Shares shares) {
        for (int from = 0; from < COARSE_CELLS; from++) {
            int row = lag * COARSE_CELLS + from;
            for (int a = 0; a < RINGS; a++) {
                double share = chain.mass[a] * coarse[a * COARSE_CELLS + from];
                for (int to = 0; to < COARSE_CELLS && share > 0; to++) {
                    shares.transitions[row * COARSE_CELLS + to] += share * arrivals[lag][a * COARSE_CELLS + to];
                }
                double aligned = chain.mass[a] * noise.cosine[a * COARSE_CELLS + from];
                shares.turns[2 * row] += aligned * phasors[lag][2 * a];
                shares.turns[2 * row + 1] += aligned * phasors[lag][2 * a + 1];
            }
            rotate(shares.turns, 2 * row, Math.cos(advance), Math.sin(advance));
        }
    }

    /** Adds the gradient of a loss, given its derivatives {@code by} the shares that {@link #predict} last gave. */
    void pullBack(double[] parameters, Shares shares, Shares by, double[] gradient) {
        Adjoint adjoint = new Adjoint();
        for (int l = lags.length - 1, turns = turned.length; l >= 0; l--) {
            for (int row = l * COARSE_CELLS; row < (l + 1) * COARSE_CELLS; row++) {
                gradient[ADVANCE] += lags[l] * cross(shares.turns, by.turns, 2 * row);
            }
            adjoint.join(l, parameters[ADVANCE] * lags[l], by);
            prepare(l, parameters);
            for (int step = 0; step < STEPS; step++) {
                radial.pullBack(adjoint.byArrival, adjoint.byRadialRates);
                gradient[SHEAR] += steps[l] / 2 * adjoint.shear(turned[--turns]);
                angular.pullBack(adjoint.byPhasor, adjoint.byRates);
                gradient[SHEAR] += steps[l] / 2 * adjoint.shear(turned[--turns]);
            }
        }
        double spread = grid.amplitudeSpread();
        gradient[NOISE] += adjoint.readings(by) * parameters[NOISE] * spread * spread / readingNoise(parameters);
        chain.pullBack(parameters, adjoint.byMass, adjoint.byRates, gradient);
    }

    /** The derivative of a loss by the angle through which a complex value has been turned. */
    private static double cross(double[] value, double[] by, int at) {
        return value[at] * by[at + 1] - value[at + 1] * by[at];
    }

    /** A loss's derivatives by the intermediate values, as they are gathered from the longest lag back. */
    private final class Adjoint {
        final double[] byMass = new double[RINGS];
        final double[] byCoarse = new double[RINGS * COARSE_CELLS];
        final double[] byCosine = new double[RINGS * COARSE_CELLS];
        final double[] byArrival = new double[RINGS * COARSE_CELLS];
        final double[] byPhasor = new double[2 * RINGS];
        final Rates byRates = Rates.zero(RINGS);
        final Rates byRadialRates = new Rates(byRates.up(), byRates.down(), new double[RINGS]);

        void join(int lag, double advance, Shares by) {
            for (int from = 0; from < COARSE_CELLS; from++) {
                int row = lag * COARSE_CELLS + from;
                double[] byTurn = {by.turns[2 * row], by.turns[2 * row + 1]};
                rotate(byTurn, 0, Math.cos(advance), -Math.sin(advance));
                for (int a = 0; a < RINGS; a++) {
                    int at = a * COARSE_CELLS + from;
                    double byShare = 0;
                    for (int to = 0; to < COARSE_CELLS && coarse[at] > 0; to++) {
                        double byTransition = by.transitions[row * COARSE_CELLS + to];
                        byShare += byTransition * arrivals[lag][a * COARSE_CELLS + to];
                        byArrival[a * COARSE_CELLS + to] += byTransition * chain.mass[a] * coarse[at];
                    }
                    double byAligned = byTurn[0] * phasors[lag][2 * a] + byTurn[1] * phasors[lag][2 * a + 1];
                    byMass[a] += byShare * coarse[at] + byAligned * noise.cosine[at];
                    byCoarse[at] += byShare * chain.mass[a];
                    byCosine[at] += byAligned * chain.mass[a];
                    byPhasor[2 * a] += byTurn[0] * chain.mass[a] * noise.cosine[at];
                    byPhasor[2 * a + 1] += byTurn[1] * chain.mass[a] * noise.cosine[at];
                }
            }
        }

        /** Undoes half a step's turn, and returns the derivative by the shear for each unit of time. */
        double shear(double[] phasor) {
            double slope = 0;
            for (int a = 0; a < RINGS; a++) {
                slope += chain.energy[a] * cross(phasor, byPhasor, 2 * a);
                rotate(byPhasor, 2 * a, turn[2 * a], -turn[2 * a + 1]);
            }
            return slope;
        }

        /** Completes the derivatives by the masses, and returns that by the readings' noise. */
        double readings(Shares by) {
            double slope = 0;
            for (int i = 0; i < noise.cell.length; i++) {
                double byOccupation = by.occupation[i % CELLS];
                int joined = i / FINE_A_COARSE;
                byMass[i / CELLS] += byOccupation * noise.cell[i];
                slope += noise.cellSlope[i]
                        * (byOccupation * chain.mass[i / CELLS] + byCoarse[joined] + byArrival[joined]);
            }
            for (int i = 0; i < noise.cosine.length; i++) {
                slope += noise.cosineSlope[i] * (byCosine[i] + byPhasor[2 * (i / COARSE_CELLS)]);
            }
            return slope;
        }
    }
}

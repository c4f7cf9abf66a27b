package org.ergoscope.numerics.internal.oscillator;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * An oscillator seen in a model's coordinates, of which number {@code j} is observable {@code j % observables} some lag
 * ago. It finds the hidden amplitude and phase behind a state, and runs on from there. Immutable.
 */
public final class DelayedOscillator {
    /** In radians. */
    private static final double LONGEST_STEP = 0.25;
    /** The steps that a run remembers. Further back, it takes the amplitude as constant. */
    private static final int LONGEST_MEMORY = 4096;

    private static final int SEARCH_AMPLITUDES = 12;
    private static final int SEARCH_PHASES = 96;
    private static final int REFINEMENTS = 30;
    /** In standard deviations of the signal: how far the waveform itself may be off. */
    private static final double LEAST_ERROR = 0.005;
    /** In its own standard deviations. What a state has beyond this is not taken for background. */
    private static final double LARGEST_BACKGROUND = 4;

    private final Oscillator oscillator;
    private final StuartLandau dynamics;
    private final double[] lags;
    private final int stepsASample;
    private final double step;
    private final StuartLandau.Stepper stepper;
    private final List<Background.Autoregression> noises;
    /** The states of a coarse grid of amplitudes and phases, as {@code [amplitude][phase][coordinate]}. */
    private final double[][][] table = new double[SEARCH_AMPLITUDES][SEARCH_PHASES][];

    public DelayedOscillator(Oscillator oscillator, double[] lags) {
        this.oscillator = oscillator;
        this.lags = lags.clone();
        dynamics = oscillator.dynamics();
        stepsASample = (int) Math.ceil(oscillator.step() / LONGEST_STEP);
        step = oscillator.step() / stepsASample;
        stepper = dynamics.new Stepper(step);
        noises = oscillator.backgrounds().stream()
                .map(noise -> noise.new Autoregression())
                .toList();
        for (int a = 0; a < SEARCH_AMPLITUDES; a++) {
            double amplitude = searchAmplitude(a);
            Arrays.setAll(table[a], p -> stateAt(amplitude, 2 * Math.PI * p / SEARCH_PHASES, true));
        }
    }

    private double searchAmplitude(int index) {
        return dynamics.bottom() + (index + 0.5) / SEARCH_AMPLITUDES * (dynamics.top() - dynamics.bottom());
    }

    private double waveform(int coordinate, double amplitude, double phase) {
        return oscillator.waveforms().get(coordinate % noises.size()).at(amplitude, Math.cos(phase), Math.sin(phase));
    }

    private Background background(int coordinate) {
        return oscillator.backgrounds().get(coordinate % noises.size());
    }

    private double[] stateAt(double amplitude, double phase, boolean noisy) {
        double[] state = new double[lags.length];
        Arrays.setAll(
                state,
                j -> waveform(
                        j, earlier(amplitude, lags[j], noisy), phase - dynamics.frequencyAt(amplitude) * lags[j]));
        return state;
    }

    /** The amplitude some time ago. With noise, it is as likely to have risen as to have fallen. */
    private double earlier(double amplitude, double lag, boolean noisy) {
        return noisy ? amplitude : amplitude * Math.exp(Math.max(-1, Math.min(1, -dynamics.growthAt(amplitude) * lag)));
    }

    /** The standard deviation of each coordinate about the waveform: the background, and the noise since its lag. */
    private double[] errors(double[] state) {
        double[] errors = new double[lags.length];
        Arrays.setAll(errors, j -> {
            Waveform waveform = oscillator.waveforms().get(j % noises.size());
            double[] knot = waveform.coefficients()[0];
            double drift =
                    Math.hypot(knot[1], knot[2]) / waveform.first() * Math.sqrt(2 * dynamics.diffusion() * lags[j]);
            return Math.hypot(Math.hypot(background(j).size(state[j]), LEAST_ERROR), drift);
        });
        return errors;
    }

    /**
     * The {@code {A, φ}} whose state is nearest: from the best of the table, by a compass search. For a noisy state the
     * stationary density counts too, so that background is not taken for a large oscillation.
     */
    private double[] locate(double[] state, double[] errors, boolean noisy) {
        double[] best = new double[2];
        double[] between = new double[state.length];
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < SEARCH_AMPLITUDES; a++) {
            double amplitude = searchAmplitude(a);
            for (int p = 0; p < SEARCH_PHASES; p++) {
                double[] from = table[a][p];
                double[] to = table[a][(p + 1) % SEARCH_PHASES];
                double share = nearestShare(state, errors, from, to);
                Arrays.setAll(between, j -> from[j] + share * (to[j] - from[j]));
                double cost = cost(state, errors, between) - (noisy ? dynamics.logDensity(amplitude) : 0);
                if (cost < least) {
                    least = cost;
                    best = new double[] {amplitude, 2 * Math.PI * (p + share) / SEARCH_PHASES};
                }
            }
        }
        least = cost(state, errors, stateAt(best[0], best[1], noisy)) - (noisy ? dynamics.logDensity(best[0]) : 0);
        double[] reach = {(dynamics.top() - dynamics.bottom()) / SEARCH_AMPLITUDES / 2, Math.PI / SEARCH_PHASES};
        for (int trial = 0; trial < 2 * REFINEMENTS; trial++) {
            double[] moved = best.clone();
            moved[trial % 2] += reach[trial % 2];
            moved[0] = dynamics.limit(moved[0]);
            double cost = cost(state, errors, stateAt(moved[0], moved[1], noisy))
                    - (noisy ? dynamics.logDensity(moved[0]) : 0);
            if (cost < least) {
                least = cost;
                best = moved;
            } else {
                reach[trial % 2] *= -0.7;
            }
        }
        return best;
    }

    /** How far along a segment the point nearest to a state lies. A spike passes a state between two table entries. */
    private static double nearestShare(double[] state, double[] errors, double[] from, double[] to) {
        double along = 0;
        double length = Double.MIN_NORMAL;
        for (int j = 0; j < state.length; j++) {
            double move = (to[j] - from[j]) / errors[j];
            along += move * (state[j] - from[j]) / errors[j];
            length += move * move;
        }
        return Math.max(0, Math.min(1, along / length));
    }

    private static double cost(double[] state, double[] errors, double[] expected) {
        double cost = 0;
        for (int j = 0; j < state.length; j++) {
            double miss = (state[j] - expected[j]) / errors[j];
            cost += miss * miss / 2;
        }
        return cost;
    }

    /** The rate at which the oscillation behind a state moves it, without noise. */
    public double[] velocity(double[] state) {
        double[] hidden = locate(state, errors(state), false);
        double instant = 1e-4;
        double[] now = stateAt(hidden[0], hidden[1], false);
        double[] later = stateAt(
                hidden[0] * (1 + instant * dynamics.growthAt(hidden[0])),
                hidden[1] + instant * dynamics.frequencyAt(hidden[0]),
                false);
        Arrays.setAll(later, j -> (later[j] - now[j]) / instant);
        return later;
    }

    /**
     * A run from a state. With noise, its hidden start is drawn from those that the state leaves possible, and its
     * first value is the state's. Without, it is the bare oscillation from the nearest one.
     */
    public OscillatorRun start(double[] state, @Nullable RandomGenerator random) {
        double[] errors = errors(state);
        double[] seen = state.clone();
        for (int j = 0; j < seen.length && random != null; j++) {
            seen[j] += errors[j] * random.nextGaussian();
        }
        return new OscillatorRun(state, locate(seen, errors, random != null), random);
    }

    /** One run, for one thread. It takes steps of its own, so it does not depend on when it is looked at. */
    public final class OscillatorRun {
        private final @Nullable RandomGenerator random;
        private final double[] hidden;
        private final double[][] pasts = new double[noises.size()][];
        /** What the start had beside waveform and background. It fades within a radian or so. */
        private final double[] offsets = new double[noises.size()];
        /** A ring of the latest steps, each as the amplitude, the phase and every background. */
        private final double[][] memory;

        private long steps;
        /** In steps. */
        private double time;

        private OscillatorRun(double[] state, double[] start, @Nullable RandomGenerator random) {
            this.random = random;
            hidden = start;
            double longest = Arrays.stream(lags).max().orElseThrow() / step;
            memory = new double[(int) Math.min(LONGEST_MEMORY, longest + 4)][2 + noises.size()];
            for (int o = 0; o < pasts.length; o++) {
                pasts[o] = new double[1];
                if (random != null) {
                    double level = waveform(o, hidden[0], hidden[1]);
                    double size = background(o).size(level);
                    double standard = (state[o] - level) / (size + LEAST_ERROR / LARGEST_BACKGROUND);
                    pasts[o] = noises.get(o)
                            .past(Math.max(-LARGEST_BACKGROUND, Math.min(LARGEST_BACKGROUND, standard)), random);
                    offsets[o] = state[o] - level - size * pasts[o][0];
                }
            }
            for (int age = 0; age < memory.length; age++) {
                double[] row = row(-age);
                row[0] = earlier(hidden[0], age * step, random != null);
                row[1] = hidden[1] - age * step * dynamics.frequencyAt(hidden[0]);
                for (int o = 0; o < pasts.length; o++) {
                    row[2 + o] = pasts[o][Math.min(age / stepsASample, pasts[o].length - 1)];
                }
            }
        }

        private double[] row(long index) {
            return memory[Math.floorMod(index, memory.length)];
        }

        public void advance(double duration) {
            time += duration / step;
            while (steps < time) {
                stepper.drift(hidden);
                double[] row = row(++steps);
                if (random != null) {
                    stepper.diffuse(hidden, random);
                    for (int o = 0; o < pasts.length; o++) {
                        if (steps % stepsASample == 0) {
                            noises.get(o).advance(pasts[o], random);
                        }
                        row[2 + o] = pasts[o][0];
                    }
                }
                row[0] = hidden[0];
                row[1] = hidden[1];
            }
        }

        public double value(int coordinate) {
            int observable = coordinate % noises.size();
            double then = time - lags[coordinate] / step;
            long index = Math.max(steps - memory.length + 1, Math.min(steps - 1, (long) Math.floor(then)));
            double share = then - index;
            double[] before = row(index);
            double[] after = row(index + 1);
            double level = waveform(
                    coordinate,
                    before[0] + Math.max(0, share) * (after[0] - before[0]),
                    before[1] + share * (after[1] - before[1]));
            double noise = background(coordinate).size(level) * (share < 0.5 ? before : after)[2 + observable];
            double age = Math.abs(then) * step;
            return level + noise + (age < 20 ? offsets[observable] * Math.exp(-age) : 0);
        }
    }
}

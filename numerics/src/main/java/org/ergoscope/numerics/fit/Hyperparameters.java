package org.ergoscope.numerics.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The polynomial degree and the prior of one attempt at a fit.
 *
 * @param degree of the polynomial, or of the polynomial that another family starts from
 * @param strength of the prior that states beside the data return to it
 * @param floor the least prediction error that the prior's weight assumes; a higher one regularises more
 * @param horizon over which the field is fitted to predict, in radians of the cycle
 */
record Hyperparameters(int degree, double strength, double floor, double horizon) {
    private static final double WEAK = 0.005;
    /** Chaos fills a sheet, within which states beside each other part, so a strong prior would distort it. */
    private static final double MODERATE = 0.05;

    private static final double STRONG = 0.3;
    private static final double EXACT = 1e-6;
    private static final double FIRM = 1e-3;
    private static final double RIGID = 3e-2;

    private static final double CYCLE = 2 * Math.PI;

    private Hyperparameters(int degree, double strength, double floor) {
        this(degree, strength, floor, CYCLE);
    }

    /** The attempts in order: for chaos its own, then the previous model's degree, then from simple to flexible. */
    static List<Hyperparameters> schedule(FitProblem problem, int previousDegree) {
        return Stream.concat(forChaos(problem).stream(), forCycles(problem, previousDegree).stream())
                .toList();
    }

    /**
     * Chaos folds in delay coordinates, which takes a high degree. It also magnifies the noise in a run's first state,
     * so a short horizon comes first.
     */
    private static List<Hyperparameters> forChaos(FitProblem problem) {
        FitOptions options = problem.options;
        if (!problem.chaotic
                || options.start() == FitOptions.Start.RANDOM
                || options.family() != FitOptions.Family.POLYNOMIAL) {
            return List.of();
        }
        int dimension = problem.data.dimension();
        int degree = options.degree() > 0 ? options.degree() : dimension <= 3 ? 5 : dimension == 4 ? 4 : 3;
        return List.of(
                new Hyperparameters(degree, MODERATE, FIRM, CYCLE / 2),
                new Hyperparameters(degree, MODERATE, FIRM, CYCLE),
                new Hyperparameters(degree, STRONG, EXACT, CYCLE / 2));
    }

    private static List<Hyperparameters> forCycles(FitProblem problem, int previousDegree) {
        FitOptions options = problem.options;
        int dimension = problem.data.dimension();
        boolean free = options.degree() == 0 && dimension <= 3;
        int plain = options.degree() > 0 ? options.degree() : dimension <= 5 ? 3 : dimension <= 16 ? 2 : 1;
        // A delay embedding has directions in which no data lies, whereas noise explores all of a true state space.
        Hyperparameters first = new Hyperparameters(plain, problem.delayed() ? STRONG : WEAK, EXACT);
        if (options.start() == FitOptions.Start.RANDOM
                || problem.prepared.motions().isEmpty()) {
            return List.of(first);
        }
        if (options.family() != FitOptions.Family.POLYNOMIAL) {
            return List.of(free && problem.delayed() ? new Hyperparameters(5, STRONG, FIRM) : first);
        }
        if (options.degree() == 0 && (dimension == 4 || dimension == 5)) {
            return List.of(first, new Hyperparameters(plain, STRONG, RIGID), new Hyperparameters(4, STRONG, FIRM));
        }
        if (!free) {
            return dimension <= 5 ? List.of(first, new Hyperparameters(plain, STRONG, RIGID)) : List.of(first);
        }
        List<Hyperparameters> schedule = new ArrayList<>(
                List.of(first, new Hyperparameters(5, STRONG, FIRM), new Hyperparameters(5, STRONG, RIGID)));
        schedule.add(new Hyperparameters(7, STRONG, FIRM));
        schedule.sort(Comparator.comparing(hyperparameters -> hyperparameters.degree() != previousDegree));
        return schedule;
    }
}

package org.ergoscope.numerics.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What differs between the attempts at one fit.
 *
 * @param degree of the polynomial, or of the polynomial that another family starts from
 * @param strength with {@code floor}, how firmly states beside the data are taken to return to it
 */
record Recipe(int degree, double strength, double floor) {
    private static final double WEAK = 0.005;
    private static final double STRONG = 0.3;
    private static final double EXACT = 1e-6;
    private static final double FIRM = 1e-3;
    private static final double RIGID = 3e-2;

    /** From the plainest model to those that a spiky or a thin attractor needs; but the previous degree comes first. */
    static List<Recipe> ladder(Problem problem, int previousDegree) {
        FitOptions options = problem.options;
        int dimension = problem.data.dimension();
        boolean free = options.degree() == 0 && dimension <= 3;
        int plain = options.degree() > 0 ? options.degree() : dimension <= 5 ? 3 : dimension <= 16 ? 2 : 1;
        // A delay embedding has directions in which no data lies, whereas noise explores all of a true state space.
        Recipe first = new Recipe(plain, problem.delayed() ? STRONG : WEAK, EXACT);
        if (options.start() == FitOptions.Start.RANDOM
                || problem.survey.motions().isEmpty()) {
            return List.of(first);
        }
        if (options.family() != FitOptions.Family.POLYNOMIAL) {
            return List.of(free && problem.delayed() ? new Recipe(5, STRONG, FIRM) : first);
        }
        if (options.degree() == 0 && (dimension == 4 || dimension == 5)) {
            return List.of(first, new Recipe(plain, STRONG, RIGID), new Recipe(4, STRONG, FIRM));
        }
        if (!free) {
            return dimension <= 5 ? List.of(first, new Recipe(plain, STRONG, RIGID)) : List.of(first);
        }
        List<Recipe> ladder =
                new ArrayList<>(List.of(first, new Recipe(5, STRONG, FIRM), new Recipe(5, STRONG, RIGID)));
        ladder.add(new Recipe(7, STRONG, FIRM));
        ladder.sort(Comparator.comparing(recipe -> recipe.degree() != previousDegree));
        return ladder;
    }
}

package org.ergoscope.numerics.fit;

import java.util.Comparator;
import java.util.List;

/**
 * What differs between the attempts at one fit.
 *
 * @param degree of the polynomial, or of the polynomial that another family starts from
 * @param floor the least prediction error that the start may assume; a higher one gives a firmer field
 */
record Recipe(int degree, double floor, long seed) {
    private static final double EXACT = 1e-6;
    private static final double FIRM = 1e-3;
    private static final double RIGID = 3e-2;

    /** From the plainest model to those that a spiky or a thin attractor needs. */
    static List<Recipe> ladder(Problem problem, int warmDegree) {
        FitOptions options = problem.options;
        int dimension = problem.data.dimension();
        long seed = options.seed();
        boolean polynomial = options.family() == FitOptions.Family.POLYNOMIAL;
        int plain = options.degree() > 0 ? options.degree() : dimension <= 5 ? 3 : dimension <= 16 ? 2 : 1;
        if (options.start() == FitOptions.Start.RANDOM
                || problem.survey.motions().isEmpty()) {
            return List.of(new Recipe(plain, EXACT, seed));
        }
        if (!polynomial && dimension <= 3 && options.degree() == 0) {
            return List.of(new Recipe(5, FIRM, seed));
        }
        if (options.degree() > 0 || dimension > 3) {
            Recipe first = new Recipe(plain, EXACT, seed);
            return polynomial && dimension <= 5 ? List.of(first, new Recipe(plain, RIGID, seed)) : List.of(first);
        }
        List<Recipe> ladder = List.of(
                new Recipe(3, EXACT, seed),
                new Recipe(5, FIRM, seed),
                new Recipe(5, RIGID, seed),
                new Recipe(7, FIRM, seed));
        return ladder.stream()
                .sorted(Comparator.comparing(recipe -> recipe.degree() != warmDegree))
                .toList();
    }
}

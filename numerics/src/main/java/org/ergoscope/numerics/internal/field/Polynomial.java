package org.ergoscope.numerics.internal.field;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** An immutable sparse polynomial. A term is a coefficient times a sorted list of variables: x₀² x₂ is [0, 0, 2]. */
public final class Polynomial {
    private static final Comparator<int[]> BY_DEGREE =
            Comparator.<int[]>comparingInt(term -> term.length).thenComparing(Arrays::compare);

    private final int[][] terms;
    private final double[] coefficients;

    private Polynomial(Map<int[], Double> sum) {
        sum.values().removeIf(coefficient -> coefficient == 0);
        terms = sum.keySet().toArray(int[][]::new);
        coefficients = sum.values().stream().mapToDouble(c -> c).toArray();
    }

    public static Polynomial constant(double value) {
        return term(value);
    }

    public static Polynomial variable(int index) {
        return term(1, index);
    }

    private static Polynomial term(double coefficient, int... variables) {
        Map<int[], Double> sum = new TreeMap<>(BY_DEGREE);
        sum.put(variables, coefficient);
        return new Polynomial(sum);
    }

    public Polynomial plus(Polynomial other) {
        Map<int[], Double> sum = new TreeMap<>(BY_DEGREE);
        for (Polynomial part : List.of(this, other)) {
            for (int t = 0; t < part.terms.length; t++) {
                sum.merge(part.terms[t], part.coefficients[t], Double::sum);
            }
        }
        return new Polynomial(sum);
    }

    public Polynomial times(double factor) {
        return times(constant(factor));
    }

    public Polynomial times(Polynomial other) {
        Map<int[], Double> sum = new TreeMap<>(BY_DEGREE);
        for (int a = 0; a < terms.length; a++) {
            for (int b = 0; b < other.terms.length; b++) {
                int[] product = IntStream.concat(Arrays.stream(terms[a]), Arrays.stream(other.terms[b]))
                        .sorted()
                        .toArray();
                sum.merge(product, coefficients[a] * other.coefficients[b], Double::sum);
            }
        }
        return new Polynomial(sum);
    }

    int termCount() {
        return terms.length;
    }

    int degree() {
        return terms.length == 0 ? 0 : terms[terms.length - 1].length;
    }

    public double value(double[] x) {
        double sum = 0;
        for (int t = 0; t < terms.length; t++) {
            sum += product(t, -1, x);
        }
        return sum;
    }

    /** Adds {@code weight} times the gradient at {@code x}. */
    void addGradient(double[] x, double weight, double[] gradient) {
        for (int t = 0; t < terms.length; t++) {
            for (int f = 0; f < terms[t].length; f++) {
                gradient[terms[t][f]] += weight * product(t, f, x);
            }
        }
    }

    private double product(int term, int omitted, double[] x) {
        double product = coefficients[term];
        int[] variables = terms[term];
        for (int f = 0; f < variables.length; f++) {
            product *= f == omitted ? 1 : x[variables[f]];
        }
        return product;
    }

    /** The polynomial to four significant digits, as {@link PolynomialParser} reads it. */
    public String text(List<String> names) {
        StringBuilder text = new StringBuilder();
        for (int t = 0; t < terms.length; t++) {
            boolean negative = coefficients[t] < 0;
            text.append(t == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
            text.append(number(Math.abs(coefficients[t])));
            int[] variables = terms[t];
            for (int from = 0, to = 0; from < variables.length; from = to) {
                while (to < variables.length && variables[to] == variables[from]) {
                    to++;
                }
                text.append(' ').append(names.get(variables[from])).append(to - from > 1 ? "^" + (to - from) : "");
            }
        }
        return terms.length == 0 ? "0" : text.toString();
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        return value >= 1e-4 && value < 1e6
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}

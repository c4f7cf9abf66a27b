package org.ergoscope.numerics.internal.field;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a polynomial such as {@code x1 (28 - x3) - x2} or {@code x*y - 8/3*z}, by recursive descent. */
public final class PolynomialParser {
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");
    private static final Pattern NUMBERED = Pattern.compile("x[1-9]\\d{0,5}");
    private static final int MAX_LENGTH = 2000;
    private static final int MAX_DEPTH = 50;
    private static final int MAX_DEGREE = 12;
    private static final int MAX_PRODUCTS = 100_000;

    private final String text;
    private final List<String> names;
    private int at;
    private int depth;

    private PolynomialParser(String text, List<String> names) {
        this.text = text;
        this.names = names;
    }

    /** The variables have the given names, and may also be written {@code x1}, {@code x2}, and so on */
    public static Polynomial parse(String text, List<String> names) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("A known component may have at most " + MAX_LENGTH + " characters");
        }
        PolynomialParser parser = new PolynomialParser(text.strip(), names);
        Polynomial sum = parser.sum();
        if (parser.at < parser.text.length()) {
            throw parser.error("an operator is expected");
        }
        return sum;
    }

    private Polynomial sum() {
        Polynomial sum = product();
        while (peek() == '+' || peek() == '-') {
            sum = sum.plus(product());
        }
        return sum;
    }

    private Polynomial product() {
        Polynomial product = signedPower();
        while (true) {
            if (take('/')) {
                Polynomial divisor = signedPower();
                if (divisor.degree() > 0 || divisor.termCount() == 0) {
                    throw error("only a number other than 0 can divide");
                }
                product = product.times(1 / divisor.value(new double[0]));
            } else if (take('*') || peek() == '(' || Character.isLetter(peek())) {
                product = multiply(product, signedPower());
            } else {
                return product;
            }
        }
    }

    private Polynomial signedPower() {
        boolean negative = !take('+') && take('-');
        Polynomial base = atom();
        int exponent = 1;
        if (take('^')) {
            double value = Double.parseDouble(token(NUMBER, "a power is expected"));
            if (value != Math.rint(value) || value > MAX_DEGREE) {
                throw error("a power must be a whole number up to " + MAX_DEGREE);
            }
            exponent = (int) value;
        }
        Polynomial power = Polynomial.constant(negative ? -1 : 1);
        for (int k = 0; k < exponent; k++) {
            power = multiply(power, base);
        }
        return power;
    }

    private Polynomial multiply(Polynomial a, Polynomial b) {
        if (a.degree() + b.degree() > MAX_DEGREE || (long) a.termCount() * b.termCount() > MAX_PRODUCTS) {
            throw error("it is too large, or its degree is above " + MAX_DEGREE);
        }
        return a.times(b);
    }

    private Polynomial atom() {
        if (take('(')) {
            if (++depth > MAX_DEPTH) {
                throw error("brackets nest too deeply");
            }
            Polynomial inner = sum();
            if (!take(')')) {
                throw error("')' is expected");
            }
            depth--;
            return inner;
        }
        if (Character.isDigit(peek()) || peek() == '.') {
            return Polynomial.constant(Double.parseDouble(token(NUMBER, "a number is expected")));
        }
        String name = token(NAME, "a number, a variable or '(' is expected");
        int index = names.indexOf(name);
        if (index < 0 && NUMBERED.matcher(name).matches()) {
            index = Integer.parseInt(name.substring(1)) - 1;
        }
        if (index < 0 || index >= names.size()) {
            throw error("'" + name + "' is not one of the variables x1 to x" + names.size());
        }
        return Polynomial.variable(index);
    }

    private String token(Pattern pattern, String otherwise) {
        skipSpaces();
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            throw error(otherwise);
        }
        at = matcher.end();
        return matcher.group();
    }

    private void skipSpaces() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private char peek() {
        skipSpaces();
        return at < text.length() ? text.charAt(at) : '\0';
    }

    private boolean take(char symbol) {
        boolean found = peek() == symbol;
        at += found ? 1 : 0;
        return found;
    }

    private IllegalArgumentException error(String problem) {
        return new IllegalArgumentException(
                "Cannot read the polynomial '" + text + "' at character " + (at + 1) + ": " + problem);
    }
}

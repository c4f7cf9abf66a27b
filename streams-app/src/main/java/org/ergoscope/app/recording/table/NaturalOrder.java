package org.ergoscope.app.recording.table;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The order in which people number things: run2 comes before run10. Case does not count. */
public final class NaturalOrder {
    private static final Pattern PIECE = Pattern.compile("(\\d++)|\\D");

    private NaturalOrder() {}

    public static int compare(String one, String other) {
        Matcher left = PIECE.matcher(one);
        Matcher right = PIECE.matcher(other);
        while (true) {
            boolean leftGoesOn = left.find();
            boolean rightGoesOn = right.find();
            if (!leftGoesOn || !rightGoesOn) {
                return Boolean.compare(leftGoesOn, rightGoesOn);
            }
            int order = left.group(1) != null && right.group(1) != null
                    ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
                    : left.group().compareToIgnoreCase(right.group());
            if (order != 0) {
                return order;
            }
        }
    }
}

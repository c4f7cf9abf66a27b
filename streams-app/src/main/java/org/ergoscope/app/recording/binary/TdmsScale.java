package org.ergoscope.app.recording.binary;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a channel's stored numbers into its units. The last of its {@code NI_Scale} properties gives the result, and
 * each scale names an earlier one, or the raw data, as its input.
 *
 * @param skipped the type of the first scale that is neither linear nor polynomial; the function stops before it
 */
record TdmsScale(DoubleUnaryOperator function, @Nullable String skipped) {
    private static final int MOST_SCALES = 16;
    private static final int MOST_COEFFICIENTS = 64;

    /** Takes the channel, its group and the file: the first of them that has scales gives them. */
    static TdmsScale of(List<TdmsObject> owners) {
        TdmsObject.Daqmx daqmx = owners.get(0).daqmx;
        int bit = daqmx == null ? -1 : daqmx.bit();
        TdmsScale raw = new TdmsScale(bit < 0 ? value -> value : value -> (double) (((long) value >> bit) & 1), null);
        for (TdmsObject owner : owners) {
            int last = IntStream.range(0, MOST_SCALES)
                    .filter(scale -> !type(owner, scale).isEmpty())
                    .max()
                    .orElse(-1);
            if (last >= 0) {
                return owner.text("NI_Scaling_Status").equals("scaled") ? raw : raw.through(owner, last);
            }
        }
        return raw;
    }

    private TdmsScale through(TdmsObject owner, int scale) {
        String type = type(owner, scale);
        if (type.isEmpty()) {
            return this;
        }
        String prefix = "NI_Scale[" + scale + "]_" + type + "_";
        double from = owner.number(prefix + "Input_Source", -1);
        TdmsScale input = from >= 0 && from < scale ? through(owner, (int) from) : this;
        double[] coefficients = coefficients(owner, type, prefix);
        if (input.skipped != null) {
            return input;
        } else if (coefficients.length == 0 || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            return new TdmsScale(input.function, type);
        }
        return new TdmsScale(input.function.andThen(value -> polynomial(coefficients, value)), null);
    }

    private static String type(TdmsObject owner, int scale) {
        return owner.text("NI_Scale[" + scale + "]_Scale_Type");
    }

    private static double[] coefficients(TdmsObject owner, String type, String prefix) {
        return switch (type) {
            case "Linear" ->
                new double[] {
                    owner.number(prefix + "Y_Intercept", Double.NaN), owner.number(prefix + "Slope", Double.NaN)
                };
            case "Polynomial" ->
                IntStream.range(0, (int) Math.min(MOST_COEFFICIENTS, owner.number(prefix + "Coefficients_Size", 4)))
                        .mapToDouble(power -> owner.number(prefix + "Coefficients[" + power + "]", Double.NaN))
                        .toArray();
            default -> new double[0];
        };
    }

    private static double polynomial(double[] coefficients, double x) {
        double sum = coefficients[coefficients.length - 1];
        for (int power = coefficients.length - 2; power >= 0; power--) {
            sum = sum * x + coefficients[power];
        }
        return sum;
    }
}

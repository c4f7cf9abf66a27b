package org.ergoscope.app.recording.tdms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a channel's stored numbers into its units. The last of its {@code NI_Scale} properties gives the result, and
 * each scale names an earlier one, or the raw data, as its input.
 *
 * @param function null where the numbers are stored in their units
 * @param skipped the type of the first scale that is neither linear nor polynomial; the function stops before it
 */
record TdmsScale(
        @Nullable DoubleUnaryOperator function, @Nullable String skipped) {
    private static final Pattern TYPE = Pattern.compile("NI_Scale\\[(\\d{1,6})]_Scale_Type");
    private static final int MOST_COEFFICIENTS = 64;

    /** Takes the channel, its group and the file: the first of them that has scales gives them. */
    static TdmsScale of(List<TdmsObject> owners) {
        int bit = owners.get(0).scalers.isEmpty() ? -1 : scaler(owners).bit();
        DoubleUnaryOperator function = bit < 0 ? null : value -> (double) (((long) value >> bit) & 1);
        TdmsObject owner = owner(owners);
        for (int scale : chain(owner)) {
            String type = type(owner, scale);
            double[] coefficients = coefficients(owner, type, "NI_Scale[" + scale + "]_" + type + "_");
            if (type.isEmpty() || type.equals("AdvancedAPI")) {
                continue;
            }
            if (coefficients.length == 0 || !Arrays.stream(coefficients).allMatch(Double::isFinite)) {
                return new TdmsScale(function, type);
            }
            DoubleUnaryOperator step = value -> polynomial(coefficients, value);
            function = function == null ? step : function.andThen(step);
        }
        return new TdmsScale(function, null);
    }

    /** Of a DAQmx channel's raw numbers, the one that its scales start from, or else the first. */
    static TdmsObject.DaqmxScaler scaler(List<TdmsObject> owners) {
        List<TdmsObject.DaqmxScaler> all = owners.get(0).scalers;
        List<Integer> chain = all.size() == 1 ? List.of() : chain(owner(owners));
        return all.stream()
                .filter(scaler -> chain.contains(scaler.scale()))
                .findFirst()
                .orElse(all.get(0));
    }

    private static TdmsObject owner(List<TdmsObject> owners) {
        return owners.stream().filter(owner -> last(owner) >= 0).findFirst().orElse(owners.get(0));
    }

    private static int last(TdmsObject owner) {
        return owner.properties.keySet().stream()
                .map(TYPE::matcher)
                .filter(Matcher::matches)
                .mapToInt(name -> Integer.parseInt(name.group(1)))
                .max()
                .orElse(-1);
    }

    /** The numbers of the scales to apply, the first first. */
    private static List<Integer> chain(TdmsObject owner) {
        List<Integer> chain = new ArrayList<>();
        for (int scale = owner.text("NI_Scaling_Status").equals("scaled") ? -1 : last(owner); scale >= 0; ) {
            chain.add(0, scale);
            double from = owner.number("NI_Scale[" + scale + "]_" + type(owner, scale) + "_Input_Source", -1);
            scale = from >= 0 && from < scale ? (int) from : -1;
        }
        return chain;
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

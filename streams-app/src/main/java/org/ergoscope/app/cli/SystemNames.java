package org.ergoscope.app.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ergoscope.app.input.InputException;
import org.ergoscope.numerics.systems.ExampleSystem;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;

/** The example systems' names on the command line. Case, accents and punctuation do not count. */
final class SystemNames {
    private SystemNames() {}

    static ExampleSystem find(String name) {
        String letters = letters(name);
        for (ExampleSystem system : ExampleSystem.values()) {
            if (letters(system.name()).equals(letters) || aliases(system).contains(letters)) {
                return system;
            }
        }
        throw new InputException(
                letters.endsWith("json")
                        ? "To run a fitted model, write: simulate --model " + name
                        : "There is no system '" + name + "'. The systems are " + all() + ".");
    }

    static String all() {
        return Arrays.stream(ExampleSystem.values()).map(SystemNames::spell).collect(Collectors.joining(", "));
    }

    private static String spell(ExampleSystem system) {
        return system.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static List<String> aliases(ExampleSystem system) {
        return switch (system) {
            case THRUSTER -> List.of("demo", "demothruster", "hall", "hallthruster", "het");
            case VAN_DER_POL -> List.of("vdp");
            case LORENZ_63 -> List.of("lorenz", "l63");
            case LORENZ_96 -> List.of("l96");
            case ROSSLER -> List.of("roessler");
            case COLOURED_NOISE -> List.of("colorednoise", "noise", "ou", "ornsteinuhlenbeck");
            case CAT_MAP -> List.of("cat", "arnold", "arnoldcatmap");
            case TORUS_ROTATION -> List.of("torus");
        };
    }

    private static String letters(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]", "");
    }

    /** Lists the systems under the command's options. */
    static final class Help implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            List<String> lines = new ArrayList<>(List.of("", "Systems, with their default rates and parameters:"));
            for (ExampleSystem system : ExampleSystem.values()) {
                String parameters = system.parameters().entrySet().stream()
                        .map(parameter -> parameter.getKey() + "=" + digits(parameter.getValue()))
                        .collect(Collectors.joining(" "));
                lines.add("  %-15s%7s Hz  %s".formatted(spell(system), digits(system.rate()), parameters));
            }
            command.usageMessage().footer(lines.toArray(String[]::new));
            return command;
        }

        private static String digits(double value) {
            return new BigDecimal(value, new MathContext(3))
                    .stripTrailingZeros()
                    .toPlainString();
        }
    }
}

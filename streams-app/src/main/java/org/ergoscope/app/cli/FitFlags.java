package org.ergoscope.app.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ergoscope.app.model.FitSettings;
import org.ergoscope.app.settings.Setting;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives {@code fit} an option for each {@code fit.*} setting, so that each choice is described once. */
final class FitFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        for (Setting<?> setting : FitSettings.ALL) {
            String fallback = setting.fallback().isEmpty() ? "" : " Default: " + setting.fallback() + ".";
            command.addOption(OptionSpec.builder(flag(setting))
                    .paramLabel("VALUE")
                    .type(List.class)
                    .auxiliaryTypes(String.class)
                    .description(setting.description() + fallback)
                    .build());
        }
        return command;
    }

    /** The settings that the options gave, by key. Known components add up; otherwise the last value counts. */
    static Map<String, String> given(CommandSpec command) {
        Map<String, String> given = new LinkedHashMap<>();
        for (Setting<?> setting : FitSettings.ALL) {
            for (String value : command.findOption(flag(setting)).originalStringValues()) {
                boolean adds = setting.equals(FitSettings.KNOWN);
                given.merge(setting.key(), value, (first, second) -> adds ? first + ";" + second : second);
            }
        }
        return given;
    }

    private static String flag(Setting<?> setting) {
        return setting.key().replace("fit.", "--");
    }
}

package org.ergoscope.app.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ergoscope.app.input.InputException;
import org.jspecify.annotations.Nullable;

/** All the settings there are. It reads what a user gave, and refuses any name or value that is wrong. */
public final class Catalogue {
    private static final String VARIABLE_PREFIX = "ERGOSCOPE_";
    private static final String CONFIG_VARIABLE = "ERGOSCOPE_CONFIG";
    private static final Set<String> NOT_SETTINGS =
            Set.of(CONFIG_VARIABLE, "ERGOSCOPE_CLASSPATH", "ERGOSCOPE_REQUIRE_TOOLS");

    /** Kubernetes describes each of its services in such variables, and one may well be named "ergoscope". */
    private static final Pattern SERVICE_LINK =
            Pattern.compile(".*_(SERVICE_(HOST|PORT\\w*)=|PORT_\\d+_(TCP|UDP)\\w*=|PORT=(tcp|udp)://).*");

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(env|file):([^}]+)}");

    private final Map<String, Setting<?>> settings = new LinkedHashMap<>();
    private final PassThrough passThrough;

    public Catalogue(List<Setting<?>> settings, PassThrough passThrough) {
        for (Setting<?> setting : settings) {
            if (this.settings.put(setting.key(), setting) != null) {
                throw new IllegalArgumentException(setting.key() + " is declared twice");
            }
        }
        this.passThrough = passThrough;
    }

    public List<Setting<?>> settings() {
        return List.copyOf(settings.values());
    }

    /** Overrides win over the environment, and that wins over the file. */
    public Settings load(@Nullable Path file, Map<String, String> environment, Map<String, String> overrides) {
        String named = environment.getOrDefault(CONFIG_VARIABLE, "");
        Path config = file == null && !named.isEmpty() ? Path.of(named) : file;
        List<Given> all = new ArrayList<>(config == null ? List.of() : SettingsFile.read(config));
        List<String> texts = new ArrayList<>(environment.values());
        texts.addAll(overrides.values());
        all.forEach(given -> texts.add(given.value()));
        new TreeMap<>(environment).forEach((name, value) -> {
            if (isSetting(name, value) && texts.stream().noneMatch(text -> text.contains("${env:" + name + "}"))) {
                all.add(new Given(keyOf(name), value, name));
            }
        });
        overrides.forEach((key, value) -> all.add(new Given(key.strip(), value, "")));

        Map<String, Given> winners = new LinkedHashMap<>();
        all.forEach(given -> winners.put(given.key(), given));
        Map<String, String> values = new HashMap<>();
        winners.forEach((key, given) -> values.put(key, checked(given, environment)));
        return Settings.of(values);
    }

    private static boolean isSetting(String name, String value) {
        return name.startsWith(VARIABLE_PREFIX)
                && !value.isEmpty()
                && !NOT_SETTINGS.contains(name)
                && !SERVICE_LINK.matcher(name + "=" + value).matches();
    }

    private static String variableOf(String key) {
        return VARIABLE_PREFIX + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    private String keyOf(String variable) {
        for (String key : settings.keySet()) {
            if (variableOf(key).equals(variable)) {
                return key;
            }
        }
        String key = variable.substring(VARIABLE_PREFIX.length())
                .toLowerCase(Locale.ROOT)
                .replace('_', '.');
        if (!passes(key)) {
            throw new InputException("The environment variable %s is not a setting. Did you mean %s?"
                    .formatted(variable, variableOf(nearest(key))));
        }
        return key;
    }

    private boolean passes(String key) {
        return key.startsWith(passThrough.prefix()) && passThrough.knows(key);
    }

    private String nearest(String key) {
        List<String> keys = new ArrayList<>(settings.keySet());
        keys.addAll(passThrough.keys());
        return Spelling.nearest(key, keys);
    }

    private String checked(Given given, Map<String, String> environment) {
        String key =
                given.key().startsWith(ChannelSettings.PREFIX) ? ChannelSettings.settingOf(given.key()) : given.key();
        if (key == null) {
            throw given.refused(
                    "'%s' is not of the form channels.PATTERN.KEY, with a monitor, drift or refit setting as its KEY."
                            .formatted(given.key()));
        }
        Setting<?> setting = settings.get(key);
        if (setting == null && !passes(key)) {
            throw given.refused("There is no setting '%s'. Did you mean '%s'?".formatted(key, nearest(key)));
        }
        String value = PLACEHOLDER
                .matcher(given.value())
                .replaceAll(match -> Matcher.quoteReplacement(lookUp(match, given, environment)));
        try {
            if (setting == null) {
                passThrough.check(given.key(), value);
            } else {
                Object unused = setting.parser().apply(value.strip());
            }
        } catch (IllegalArgumentException e) {
            String shown = setting == null ? "" : " is '" + given.value() + "', but";
            throw given.refused("Setting '%s'%s must be %s.".formatted(given.key(), shown, e.getMessage()));
        }
        return value;
    }

    private static String lookUp(MatchResult placeholder, Given given, Map<String, String> environment) {
        String name = placeholder.group(2);
        if (placeholder.group(1).equals("file")) {
            try {
                return TextFile.read(Path.of(name)).stripTrailing();
            } catch (InputException e) {
                throw given.refused("Setting '%s' needs a file, but %s".formatted(given.key(), e.getMessage()));
            }
        }
        String value = environment.get(name);
        if (value == null) {
            throw given.refused(
                    "Setting '%s' needs the environment variable %s, which is not set.".formatted(given.key(), name));
        }
        return value;
    }
}

package org.ergoscope.app.settings;

import java.util.Map;
import java.util.TreeMap;
import org.ergoscope.app.input.InputException;

/** The values that a user gave, by key. Immutable. It has no {@code toString}, since values may be secrets. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<String, String> given;

    private Settings(Map<String, String> given) {
        this.given = Map.copyOf(given);
    }

    public static Settings of(Map<String, String> given) {
        return new Settings(given);
    }

    public Settings with(String key, String value) {
        Map<String, String> more = new TreeMap<>(given);
        more.put(key, value);
        return new Settings(more);
    }

    Settings without(String prefix) {
        Map<String, String> fewer = new TreeMap<>(given);
        fewer.keySet().removeIf(key -> key.startsWith(prefix));
        return new Settings(fewer);
    }

    public boolean has(Setting<?> setting) {
        return given.containsKey(setting.key());
    }

    /** Parses on every call: read a setting once, not per block. */
    public <T> T get(Setting<T> setting) {
        String text = given.getOrDefault(setting.key(), setting.fallback());
        try {
            return setting.parser().apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "Setting '%s' is '%s', but must be %s.".formatted(setting.key(), text, e.getMessage()), e);
        }
    }

    /** The values whose keys start with {@code prefix}, by the rest of the key. */
    public Map<String, String> under(String prefix) {
        Map<String, String> found = new TreeMap<>();
        given.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), value);
            }
        });
        return found;
    }
}

package org.ergoscope.app.settings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The section {@code channels}: settings for the channels whose names match a pattern, in which {@code *} stands for
 * any text. Its keys are {@code channels.PATTERN.KEY}. Where patterns disagree, the one with more plain text wins.
 */
public final class ChannelSettings {
    public static final Setting<String> SETTING = new Setting<>(
            "channels",
            "",
            "A section of `monitor`, `drift` and `refit` settings for each pattern of channel names, such as `*/pressure`.",
            text -> {
                if (!text.isEmpty()) {
                    throw new IllegalArgumentException("a section of patterns, each with its settings");
                }
                return text;
            });

    static final String PREFIX = "channels.";

    /** A channel's name may hold dots, so the setting's key is the last two parts. */
    private static final Pattern ENTRY = Pattern.compile("(.+)\\.((?:monitor|drift|refit)\\.[^.]+)");

    private ChannelSettings() {}

    /** The key of the setting that a key under {@link #PREFIX} sets; null if it is none that a channel can have. */
    static @Nullable String settingOf(String key) {
        Matcher entry = ENTRY.matcher(key.substring(PREFIX.length()));
        return entry.matches() ? entry.group(2) : null;
    }

    /** The settings as they are for one channel: the same instance if no pattern matches it. */
    public static Settings apply(Settings settings, String channel) {
        record Match(String pattern, String key, String value) {}
        List<Match> matches = new ArrayList<>();
        settings.under(PREFIX).forEach((key, value) -> {
            Matcher entry = ENTRY.matcher(key);
            if (entry.matches() && matches(entry.group(1), channel)) {
                matches.add(new Match(entry.group(1), entry.group(2), value));
            }
        });
        matches.sort(Comparator.comparingInt(
                match -> match.pattern().replace("*", "").length()));
        Settings own = settings;
        for (Match match : matches) {
            own = own.with(match.key(), match.value());
        }
        return own;
    }

    /** The same, with the section left out, so that nothing overrides what is set afterwards. */
    public static Settings settle(Settings settings, String channel) {
        return apply(settings, channel).without(PREFIX);
    }

    private static boolean matches(String pattern, String channel) {
        return channel.matches(
                Arrays.stream(pattern.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }
}

package org.ergoscope.app.wire;

import org.ergoscope.app.input.InputException;

/** {@code STAND/SIGNAL}, split at the first slash. Either part may be any text without control characters. */
public record ChannelName(String stand, String signal) {
    /** Throws an {@link InputException} that says what is wrong with a name that is not valid. */
    public static ChannelName parse(String name) {
        Limits.label("The channel name", name);
        int slash = name.indexOf('/');
        if (slash <= 0 || slash == name.length() - 1) {
            throw new InputException(
                    "The channel name '%s' is not STAND/SIGNAL, such as vf6/discharge-current.".formatted(name));
        }
        return new ChannelName(name.substring(0, slash), name.substring(slash + 1));
    }
}
